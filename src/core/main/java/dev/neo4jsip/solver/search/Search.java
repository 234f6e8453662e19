package dev.neo4jsip.solver.search;

import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.Candidates;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.propagators.CrossConditions;
import dev.neo4jsip.solver.reduction.ImageOrder;
import dev.neo4jsip.solver.reduction.Reduction;
import dev.neo4jsip.solver.reduction.Tail;
import dev.neo4jsip.solver.sharing.NogoodExchange;
import dev.neo4jsip.solver.sharing.SubtreeClaims;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The backtracking loop of every matching algorithm. It can stop at a match or after any amount of work, and go on. A
 * branch that is exhausted jumps back to the deepest assignment that is to blame. A restart turns the explored part of the
 * tree into {@link Nogoods}, so later runs, in any space, neither repeat nor lose a match.
 */
public final class Search {
    private static final int DEPTHS_BETWEEN_SIZE_CHECKS = 16;
    public final Assignment assignment;
    public final Meter meter;
    public final Statistics statistics;
    public final Branches branches;
    public final Nogoods nogoods;
    public final Tail tail;

    private final Model model;

    public final CrossConditions conditions;
    private final ImageBounds bounds;
    private final FailingSets failingSets;
    private final int nodes;
    private final IntArrayList trace = new IntArrayList();
    private @Nullable MatchCounter counter;
    private @Nullable BranchFilter filter;
    private @Nullable Space space;
    private @Nullable ImageOrder order;
    private long budgetEnd;
    private long matchCredit;
    private double shareClosed;
    private @Nullable SubtreeClaims claims;
    private @Nullable NogoodExchange exchange;
    private int number;
    private int[] firstNodes = {};
    private long mostHeldWords = Long.MAX_VALUE;
    private boolean hasOutgrownSpace;
    private boolean isUntouched;

    public Search(Model model, Reduction reduction, Meter meter, Statistics statistics) {
        this.model = model;
        this.meter = meter;
        this.statistics = statistics;
        nodes = model.shape.size;
        tail = reduction.tail();
        order = reduction.order();
        assignment = new Assignment(nodes);
        branches = new Branches(nodes);
        nogoods = new Nogoods(assignment, meter);
        conditions = new CrossConditions(model, assignment, meter);
        bounds = new ImageBounds(assignment, branches, meter);
        failingSets = new FailingSets(nodes, meter);
    }

    /** From now on matches are counted, and not handed back. */
    public void countWith(MatchCounter matchCounter) {
        counter = matchCounter;
    }

    public void filterWith(BranchFilter branchFilter) {
        filter = branchFilter;
    }

    /** After {@link Step#MATCH}: the vertex of each pattern node. Valid until the search goes on. */
    public int[] image() {
        return assignment.image;
    }

    /** After {@link Step#MATCH}: a stored relationship for each pattern relationship. */
    public int[] relationships() {
        return conditions.relationships();
    }

    /** Between runs, and only where one match is enough: keeps to the matches in an order, or lets go of it. */
    public void obey(@Nullable ImageOrder next) {
        order = next;
    }

    /** Forgets the last graph, and the others that searched it. */
    public void reset() {
        unwind();
        nogoods.clear();
        isUntouched = true;
        if (filter != null) {
            filter.reset();
        }
        failingSets.forgetGraph();
        hasOutgrownSpace = false;
        if (claims != null || exchange != null) {
            claims = null;
            exchange = null;
            firstNodes = new int[0];
        }
    }

    /** Ends any run whose space comes to hold more than this. */
    public void limitHeldWords(long most) {
        mostHeldWords = most;
    }

    /** Whether a run on this graph has ended for that reason. */
    public boolean hasOutgrownSpace() {
        return hasOutgrownSpace;
    }

    /** Makes this one of several searches of the same graph, each with its own {@code ownNumber}. */
    public void share(SubtreeClaims shared, int ownNumber) {
        claims = shared;
        exchange = null;
        number = ownNumber;
    }

    /** Makes this one of several searches that each cover the whole graph, and learn from each other. */
    public void join(NogoodExchange shared, int ownNumber) {
        exchange = shared;
        number = ownNumber;
    }

    public boolean isShared() {
        return claims != null;
    }

    public void agreeOnFirstNodes(Candidates candidates) {
        if (claims != null) {
            firstNodes = claims.firstNodes(model, tail, candidates);
        }
    }

    /** The node that has to be assigned at a depth, or -1 if the space may choose. */
    public int prescribedNode(int depth) {
        return depth < firstNodes.length ? firstNodes[depth] : -1;
    }

    /** An assigned node whose image a free node's must lie above, or -1. */
    public int floorOf(int u) {
        int parent = order == null ? -1 : order.parent[u];
        return parent < 0 || assignment.isFree(parent) ? -1 : parent;
    }

    public long finds() {
        return statistics.finds;
    }

    public long work() {
        return meter.work();
    }

    /** The share of the tree that the last run left behind it, if a node's branches are taken to be equally large. */
    public double shareClosedByLastRun() {
        return shareClosed;
    }

    public void begin(Space next) {
        space = next;
        failingSets.beginRun();
        open(next, 0);
        next.sort(0);
    }

    /** Sets the run's budget. Each match earns {@code credit} more, so a run that yields well is left alone. */
    public void allow(long work, long credit) {
        budgetEnd = meter.work() + work;
        matchCredit = credit;
    }

    public boolean isOverBudget() {
        return meter.work() >= budgetEnd;
    }

    public Step run(long pauseAt) {
        Space current = Objects.requireNonNull(space);
        if (assignment.depth() == nodes) {
            if (counter == null && movesLastNode(current)) {
                return Step.MATCH;
            }
            leaveMatches(current);
        }
        // A pattern that is all tail is counted at once, or not at all.
        boolean mayCountWhole = isUntouched && claims == null && tail.coreSize() == 0;
        isUntouched = false;
        if (mayCountWhole && counter != null && counter.countsTail(current)) {
            statistics.finds++;
            return counter.reachedLimit() ? Step.MATCH : Step.EXHAUSTED;
        }
        while (meter.work() < pauseAt && meter.work() < budgetEnd) {
            int depth = assignment.depth();
            if (branches.next[depth] == branches.end[depth]) {
                if (!jumpBack(current, depth)) {
                    return Step.EXHAUSTED;
                }
            } else if (tryNextValue(current, depth) && !descend(current, depth + 1)) {
                budgetEnd += matchCredit;
                statistics.finds++;
                if (counter == null) {
                    return Step.MATCH;
                }
                leaveMatches(current);
                if (counter.reachedLimit()) {
                    return Step.MATCH;
                }
            }
        }

        return Step.PAUSED;
    }

    /** After a match: turns it into the next one where only the last node's image differs, and nothing needs propagating. */
    private boolean movesLastNode(Space current) {
        int depth = nodes - 1;
        int u = branches.node[depth];
        int at = branches.next[depth];
        if (at == branches.end[depth]
                || depth < firstNodes.length
                || nogoods.mentions(u)
                || model.conditions.entangles(u)
                || model.conditions.sawFailure()
                || !current.acceptsInstead(branches.values[at])) {
            return false;
        }
        assignment.image[u] = current.vertexOf(branches.values[at]);
        branches.next[depth]++;
        meter.charge(8);
        budgetEnd += matchCredit;
        statistics.nodes++;
        statistics.finds++;
        return true;
    }

    /** Opens the next branch. False if there is no need: the assignment is a match, or its matches have been counted. */
    private boolean descend(Space current, int depth) {
        if (depth == nodes) {
            if (model.conditions.sawFailure()) {
                model.conditions.requireNoFailure(model.pattern.conditions(), image(), relationships());
            }
            if (counter != null) {
                counter.countMatch();
            }
            return false;
        }
        if (counter != null && counter.countsTail(current)) {
            if (!counter.isTailBlocked()) {
                return false;
            }
            // A dead end like any other, from which the search jumps back.
            branches.open(depth, assignment.nodes[depth], 0, 0, counter.tailBlame(current));
            return true;
        }
        if (depth % DEPTHS_BETWEEN_SIZE_CHECKS == 0 && current.heldWords() > mostHeldWords) {
            hasOutgrownSpace = true;
            budgetEnd = 0;
        }
        open(current, depth);
        if (counter != null && counter.countsBranch(current, depth)) {
            return false;
        }
        current.sort(depth);
        return true;
    }

    private void open(Space current, int depth) {
        current.branch(depth);
        if (filter != null) {
            filter.filter(current, depth);
        }
        if (order != null) {
            bounds.trim(order, current, depth);
        }
    }

    private boolean tryNextValue(Space current, int depth) {
        int u = branches.node[depth];
        int value = branches.values[branches.next[depth]++];
        if (depth + 1 == firstNodes.length && !owns(current.vertexOf(value))) {
            branches.blame[depth] = Assignment.EVERYTHING;
            return false;
        }
        if (failingSets.has(depth, u, current.vertexOf(value))) {
            meter.charge(2);
            branches.blame[depth] |= failingSets.blame();
            return false;
        }
        failingSets.assigned(depth);
        statistics.nodes++;
        if (model.conditions.entangles(u) && !conditions.allow(u, current.vertexOf(value))) {
            statistics.failures++;
            branches.blame[depth] |= conditions.blame();
            return false;
        }
        if (!current.assign(u, value)) {
            return reject(current, depth, current.blame());
        }
        return nogoods.allow(u) || reject(current, depth, nogoods.blame());
    }

    private boolean owns(int lastVertex) {
        return claims == null || claims.take(number, firstNodes, assignment.image, lastVertex);
    }

    private boolean reject(Space current, int depth, long blame) {
        statistics.failures++;
        current.undo();
        refute(current, depth, blame);
        return false;
    }

    /** The value last tried at a depth has failed. */
    private void refute(Space current, int depth, long blame) {
        branches.blame[depth] |= blame;
        failingSets.add(
                depth, branches.node[depth], current.vertexOf(branches.values[branches.next[depth] - 1]), blame);
    }

    /** No depth above a match may be jumped over, since its other values can give other matches. */
    private void leaveMatches(Space current) {
        current.undo();
        branches.blame[assignment.depth()] = Assignment.EVERYTHING;
    }

    private boolean jumpBack(Space current, int from) {
        long blame = branches.blame[from];
        for (int depth = from - 1; depth >= 0; depth--) {
            current.undo();
            if ((blame & 1L << depth) != 0) {
                refute(current, depth, blame);
                return true;
            }
        }
        return false;
    }

    /** After {@link Step#PAUSED}: ends the run and records what it has explored. */
    public void restart() {
        Space current = Objects.requireNonNull(space);
        // The pause may have been another settler's, straight after a match.
        if (assignment.depth() == nodes) {
            leaveMatches(current);
        }
        trace.clear();
        double branchShare = 1;
        shareClosed = 0;
        for (int depth = 0; depth <= assignment.depth(); depth++) {
            int u = branches.node[depth];
            boolean isAssigned = depth < assignment.depth();
            int explored = isAssigned ? branches.next[depth] - 1 : branches.next[depth];
            trace.add(u);
            trace.add(explored - branches.first[depth]);
            for (int i = branches.first[depth]; i < explored; i++) {
                trace.add(current.vertexOf(branches.values[i]));
            }
            branchShare /= Math.max(1, branches.end[depth] - branches.first[depth]);
            shareClosed += branchShare * (explored - branches.first[depth]);
            if (isAssigned) {
                trace.add(assignment.image[u]);
            }
        }
        nogoods.learn(trace.elements(), trace.size());
        if (exchange != null) {
            exchange.send(number, trace.toIntArray());
            for (int[] other = exchange.receive(number); other != null; other = exchange.receive(number)) {
                nogoods.learn(other, other.length);
            }
        }
        current.abandon();
        unwind();
    }

    private void unwind() {
        while (space != null && assignment.depth() > 0) {
            space.undo();
        }
    }
}
