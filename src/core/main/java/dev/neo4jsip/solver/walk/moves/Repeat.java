package dev.neo4jsip.solver.walk.moves;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists a leg's routes depth first, of all lengths in one search. */
public final class Repeat extends Move {
    private static final int BYTES_PER_STEP = 600;
    private static final int WORK_BEFORE_DISTANCES = 1000;

    /**
     * What the move is planned to do.
     *
     * @param closes whether the end has its vertex already
     * @param back for a leg of one step that closes: the way back from its end, to leave out what is too far from there
     * @param isGiven whether the frame has the vertices of the route
     * @param needsOnlyOne whether the steps beyond the least may be any that reach the end, so that no others are tried
     * @param onArrival what must hold for a whole route
     */
    public record Plan(
            Traversal traversal,
            Kinds end,
            boolean closes,
            @Nullable Traversal back,
            boolean isGiven,
            boolean needsOnlyOne,
            List<Check> onArrival) {}

    private final Plan plan;
    private final Traversal traversal;
    private final Frame frame;
    private final Route route;
    private final int width;
    private final long fewestSteps;
    private final int origin;
    private final Filter ofPrefixes;
    private final Filter ofPassed;
    private final Filter onArrival;
    // By step of the route.
    private final List<Expand> cursors = new ArrayList<>();
    private final GrowingReservation memory = new GrowingReservation();
    private final Reachable.@Nullable Explorer backwards;
    private Reachable.@Nullable Explorer onwards;
    private @Nullable Reachable distances;
    private long workOnDistances;
    private long startedAt;

    private long mostSteps;
    private int open;
    private boolean isFresh;
    private boolean mayExtend;

    public Repeat(Plan plan, Frame frame) {
        this.plan = plan;
        this.frame = frame;
        traversal = plan.traversal();
        route = frame.route(traversal.number());
        width = traversal.later().size();
        fewestSteps = (long) traversal.leg().least() * width;
        origin = traversal.isBackwards() ? frame.slots.last(traversal.number()) : frame.slots.first(traversal.number());
        ofPrefixes = new Filter(traversal.ofPrefixes(), frame);
        ofPassed = new Filter(traversal.ofPassed(), frame);
        onArrival = new Filter(plan.onArrival(), frame);
        backwards = plan.back() == null ? null : new Reachable.Explorer(plan.back(), frame);
    }

    @Override
    public void start() {
        route.begin(frame.nodes[traversal.from()], traversal.isBackwards());
        mostSteps = plan.isGiven()
                ? frame.givenRoutes[traversal.number()].length - 1
                : (long) width
                        * Math.min(
                                traversal.leg().most(),
                                traversal.leg().block() == 0 ? frame.mostRepetitions : Integer.MAX_VALUE);
        open = 0;
        isFresh = true;
        mayExtend = true;
        startedAt = frame.work();
        workOnDistances = 0;
        if (distances != null && distances.vertex(0) != frame.nodes[traversal.to()]) {
            distances.release();
            distances = null;
        }
    }

    @Override
    public boolean next() {
        if (isFresh) {
            isFresh = false;
            if (arrives()) {
                return true;
            }
        }
        while (true) {
            if (mayExtend) {
                mayExtend = false;
                if (plan.needsOnlyOne() && route.length() >= fewestSteps) {
                    if (finishes()) {
                        return true;
                    }
                } else if (mayGoOn()) {
                    open = route.length() + 1;
                    restore();
                    cursor(open - 1).start();
                }
            }
            if (open == 0) {
                return false;
            }
            route.truncate(open - 1);
            restore();
            if (!cursors.get(open - 1).next()) {
                open--;
                continue;
            }
            Hop hop = traversal.later().get((open - 1) % width);
            route.add(frame.relationships[hop.relationship()], frame.nodes[hop.to()]);
            frame.relationships[origin] = route.relationship(0);
            mayExtend = open % width != 0 || ofPrefixes.isEmpty || ofPrefixes.passes();
            if (mayExtend && arrives()) {
                return true;
            }
        }
    }

    /** Deeper repetitions, and checks of whole routes, have used the same slots since. */
    private void restore() {
        int length = route.length();
        for (int step = length - length % width; step <= length; step++) {
            Hop hop = traversal.later().get(step % width);
            frame.nodes[hop.from()] = route.vertex(step);
            if (step < length) {
                frame.relationships[hop.relationship()] = route.relationship(step);
            } else if (isPinned(step)) {
                frame.nodes[hop.to()] =
                        plan.isGiven() ? frame.givenRoutes[traversal.number()][step + 1] : frame.nodes[traversal.to()];
            }
        }
        if (length > 0) {
            frame.relationships[frame.slots.previous(traversal.number())] = route.relationship(length - 1);
        }
    }

    /** Whether it is known where a step leads. */
    private boolean isPinned(int step) {
        return plan.isGiven()
                || (plan.closes() && width == 1 && step + 1L == traversal.leg().most());
    }

    private Expand cursor(int step) {
        if (step == cursors.size()) {
            memory.add(BYTES_PER_STEP);
            Hop hop = (step < width ? traversal.first() : traversal.later()).get(step % width);
            if (isPinned(step) && !hop.closes()) {
                List<Check> checks = new ArrayList<>(hop.checks());
                checks.add(Check.fits(hop.to(), hop.edges().far));
                hop = hop.closing(checks);
            }
            cursors.add(new Expand(hop, frame));
            cursors.get(step).step = step;
        }
        return cursors.get(step);
    }

    private boolean mayGoOn() {
        int length = route.length();
        int vertex = route.end();
        if (!hasRoomFor(1)) {
            return false;
        }
        frame.nodes[traversal.entryNode()] = vertex;
        return (length % width != 0 || frame.fits(traversal.entry(), vertex))
                && (length == 0 || ofPassed.isEmpty || ofPassed.passes())
                && (backwards == null || length == 0 || isNearEnough(backwards, vertex));
    }

    /** The search back from the end gets as much work as the search towards it has had. */
    private boolean isNearEnough(Reachable.Explorer explorer, int vertex) {
        if (distances == null) {
            if (frame.work() - startedAt
                    < Math.min(
                            WORK_BEFORE_DISTANCES,
                            frame.graphs.vertexCount() == 0
                                    ? WORK_BEFORE_DISTANCES
                                    : frame.graphs.relationshipCount())) {
                return true;
            }
            distances = new Reachable(
                    explorer,
                    IntList.of(frame.nodes[traversal.to()]),
                    traversal.leg().most());
        }
        for (long before = frame.work();
                4 * workOnDistances < before - startedAt && distances.expand();
                before = frame.work()) {
            workOnDistances += frame.work() - before + 1;
        }
        int distance = distances.leastLength(vertex);
        return distance < Integer.MAX_VALUE && hasRoomFor(vertex == distances.vertex(0) ? 1 : distance);
    }

    private boolean hasRoomFor(long steps) {
        long length = route.length() + steps;
        if (length > mostSteps
                && !plan.isGiven()
                && length <= (long) traversal.leg().most() * width) {
            frame.hasLongerRoutes = true;
        }
        return length <= mostSteps;
    }

    /** After the steps that it must have, a route may as well go on by a shortest way that avoids them. */
    private boolean finishes() {
        if (!mayGoOn()) {
            return false;
        }
        onwards = onwards == null ? new Reachable.Explorer(traversal, frame) : onwards;
        Reachable rest = new Reachable(
                onwards, IntList.of(route.end()), (int) Math.min(Integer.MAX_VALUE, mostSteps - route.length()));
        int position = rest.find(frame.nodes[traversal.to()]);
        IntList walk = position < 0 ? IntList.of() : rest.walkTo(position);
        rest.release();
        for (int i = 1; i < walk.size(); i += 2) {
            route.add(walk.getInt(i), walk.getInt(i + 1));
        }
        return position >= 0 && arrives();
    }

    /** Takes a walk between the ends, as vertices and relationships in turn, if it breaks no rule of a route. */
    boolean takes(IntList walk, boolean isReversed) {
        route.begin(frame.nodes[traversal.from()], traversal.isBackwards());
        Filter[] ofSteps = new Filter[width];
        for (int i = 1; i < walk.size(); i += 2) {
            int step = route.length();
            Hop hop = traversal.later().get(step % width);
            frame.nodes[traversal.entryNode()] = route.end();
            if (step > 0 && !ofPassed.passes()) {
                return false;
            }
            restore();
            int relationship = walk.getInt(isReversed ? walk.size() - 1 - i : i);
            int vertex = walk.getInt(isReversed ? walk.size() - 2 - i : i + 1);
            frame.relationships[hop.relationship()] = relationship;
            frame.nodes[hop.to()] = vertex;
            ofSteps[step % width] = step < width ? new Filter(hop.checks(), frame) : ofSteps[step % width];
            if (!ofSteps[step % width].passes()) {
                return false;
            }
            route.add(relationship, vertex);
        }
        return arrives();
    }

    private boolean arrives() {
        int length = route.length();
        int vertex = route.end();
        if (length < (plan.isGiven() ? mostSteps : fewestSteps)
                || length % width != 0
                || (plan.closes() ? vertex != frame.nodes[traversal.to()] : !frame.fits(plan.end(), vertex))) {
            return false;
        }
        frame.nodes[traversal.to()] = vertex;
        frame.relationships[frame.slots.first(traversal.number())] = length == 0 ? -1 : route.writtenRelationship(0);
        frame.relationships[frame.slots.last(traversal.number())] =
                length == 0 ? -1 : route.writtenRelationship(length - 1);
        return onArrival.isEmpty || onArrival.passes();
    }
}
