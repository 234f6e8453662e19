package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.pattern.condition.Expression;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2ObjectLinkedOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives a leg's end each vertex that a walk can reach, once. That is enough where the route is not read, and repeats make no
 * difference. Unless a shortest walk is sure to be a route, a {@link Confirm} has to follow.
 */
public final class Reach extends Move {
    private static final long MOST_KEPT_BYTES = 1 << 24;

    /**
     * What the move is planned to do.
     *
     * @param back the other direction, if the end has its vertex already
     * @param context the variables that the leg's conditions take from outside it
     * @param roundTrip for a leg without a direction, whose walk back to the start may be one relationship twice
     */
    public record Plan(
            Traversal traversal,
            Kinds end,
            @Nullable Traversal back,
            List<Expression> context,
            Repeat.@Nullable Plan roundTrip,
            List<Check> onArrival) {}

    private record Key(boolean isBackwards, int source, List<@Nullable Object> context) {}

    private final Plan plan;
    private final Traversal traversal;
    private final Frame frame;
    private final Reachable.Explorer forwards;
    private final Reachable.@Nullable Explorer backwards;
    private final List<Supplier<@Nullable Object>> context = new ArrayList<>(0);
    private final @Nullable Repeat roundTrip;
    private final Filter onArrival;
    // The search around this one often comes back to a vertex. The newest is last, and may still grow.
    private final Object2ObjectLinkedOpenHashMap<Key, Reachable> kept = new Object2ObjectLinkedOpenHashMap<>(2);
    private long olderBytes;
    private int lastTarget = -1;
    private boolean metAFailure;

    private @Nullable Reachable set;
    private int position;
    private boolean isOver;

    public Reach(Plan plan, Frame frame) {
        this.plan = plan;
        this.frame = frame;
        traversal = plan.traversal();
        forwards = new Reachable.Explorer(traversal, frame);
        backwards = plan.back() == null ? null : new Reachable.Explorer(plan.back(), frame);
        plan.context().forEach(variable -> context.add(frame.compile(variable)));
        roundTrip = plan.roundTrip() == null ? null : new Repeat(plan.roundTrip(), frame);
        onArrival = new Filter(plan.onArrival(), frame);
    }

    @Override
    public void start() {
        frame.reaches[traversal.number()] = this;
        List<@Nullable Object> values = new ArrayList<>(context.size());
        context.forEach(value -> values.add(value.get()));
        Key key = new Key(false, frame.nodes[traversal.from()], values);
        if (backwards != null) {
            int target = frame.nodes[traversal.to()];
            Key other = new Key(true, target, values);
            key = !kept.containsKey(key) && (target == lastTarget || kept.containsKey(other)) ? other : key;
            lastTarget = target;
        }
        set = setFor(key);
        position = traversal.leg().least() == 0 ? -1 : 0;
        isOver = false;
    }

    private Reachable setFor(Key key) {
        olderBytes += set == null ? 0 : set.bytes();
        // A set would not tell a later search that a condition had no value.
        while (!kept.isEmpty() && (olderBytes > MOST_KEPT_BYTES || metAFailure) && (kept.size() > 1 || metAFailure)) {
            Reachable oldest = kept.removeFirst();
            olderBytes -= oldest.bytes();
            oldest.release();
        }
        metAFailure = false;
        Reachable known = kept.getAndMoveToLast(key);
        if (known != null) {
            olderBytes -= known.bytes();
            return known;
        }
        Reachable made = new Reachable(
                key.isBackwards() ? Objects.requireNonNull(backwards) : forwards,
                IntList.of(key.source()),
                traversal.leg().most());
        kept.put(key, made);
        return made;
    }

    @Override
    public boolean next() {
        boolean found = !isOver
                && (backwards == null ? nextEnd(Objects.requireNonNull(set)) : meets(Objects.requireNonNull(set)));
        metAFailure |= frame.failure != null;
        return found;
    }

    private boolean nextEnd(Reachable reachable) {
        while (reachable.has(++position)) {
            frame.spend(1);
            int vertex = reachable.vertex(position);
            boolean isRepeat = position > 0
                    && vertex == reachable.vertex(0)
                    && traversal.leg().least() == 0;
            frame.nodes[traversal.to()] = vertex;
            if (!isRepeat && frame.fits(plan.end(), vertex) && arrives()) {
                return true;
            }
        }
        return false;
    }

    private boolean meets(Reachable reachable) {
        isOver = true;
        int other = frame.nodes[reachable.isBackwards() == traversal.isBackwards() ? traversal.to() : traversal.from()];
        position = other == reachable.vertex(0) && traversal.leg().least() == 0 ? 0 : reachable.find(other);
        return position >= 0 && arrives();
    }

    private boolean arrives() {
        return (onArrival.isEmpty || onArrival.passes())
                && (roundTrip == null
                        || position == 0
                        || frame.nodes[traversal.from()] != frame.nodes[traversal.to()]
                        || roundTrip.ways(1) > 0);
    }

    /** Whether a move takes the shortest walk to the present end for its route. */
    boolean offersItsWalk(Repeat taker, boolean isBackwards) {
        Reachable reachable = Objects.requireNonNull(set);
        return taker.takes(reachable.walkTo(position), reachable.isBackwards() != isBackwards);
    }
}
