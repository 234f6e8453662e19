package dev.neo4jsip.solver.search;

import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.Candidates;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Shape;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The backtracking loop of every matching algorithm. It can stop at a match or after any amount of work, and go on. A
 * branch that is exhausted jumps back to the deepest assignment that is to blame. A restart turns the explored part of the
 * tree into {@link Nogoods}, so later runs, in any space, neither repeat nor lose a match.
 */
public final class Search {
    final Assignment assignment;
    final Meter meter;
    final Statistics statistics;
    final Branches branches;
    final Nogoods nogoods;

    private final @Nullable Tally tally;
    private final int nodes;
    private @Nullable Space space;
    private long budgetEnd;
    private long matchCredit;
    private double shareClosed;
    private @Nullable Claims claims;
    private int number;
    private int[] firstNodes = {};

    /** With a tally, matches are counted and not handed back. */
    public Search(Assignment assignment, Meter meter, Statistics statistics, @Nullable Tally tally) {
        this.assignment = assignment;
        this.meter = meter;
        this.statistics = statistics;
        this.tally = tally;
        nodes = assignment.nodes.length;
        branches = new Branches(nodes);
        nogoods = new Nogoods(assignment, meter);
    }

    /** Forgets the last graph. */
    public void reset() {
        unwind();
        nogoods.clear();
    }

    /** Makes this one of several searches of the same graph, each with its own {@code ownNumber}. */
    public void share(Claims shared, int ownNumber) {
        claims = shared;
        number = ownNumber;
    }

    boolean isShared() {
        return claims != null;
    }

    void agreeOnFirstNodes(Shape shape, Candidates candidates) {
        if (claims != null) {
            firstNodes = claims.firstNodes(shape, candidates);
        }
    }

    /** The node that has to be assigned at a depth, or -1 if the space may choose. */
    int prescribedNode(int depth) {
        return depth < firstNodes.length ? firstNodes[depth] : -1;
    }

    public long work() {
        return meter.work();
    }

    /** The share of the tree that the last run left behind it, if a node's branches are taken to be equally large. */
    public double shareClosedByLastRun() {
        return shareClosed;
    }

    void begin(Space next) {
        space = next;
        next.branch(0);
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
            leaveMatch(current);
        }
        while (meter.work() < pauseAt && meter.work() < budgetEnd) {
            int depth = assignment.depth();
            if (branches.next[depth] == branches.end[depth]) {
                if (!jumpBack(current, depth)) {
                    return Step.EXHAUSTED;
                }
            } else if (tryNextValue(current, depth)) {
                if (depth + 1 < nodes) {
                    current.branch(depth + 1);
                } else if (reportsMatch()) {
                    return Step.MATCH;
                } else {
                    leaveMatch(current);
                }
            }
        }
        return Step.PAUSED;
    }

    private boolean tryNextValue(Space current, int depth) {
        int u = branches.node[depth];
        int value = branches.values[branches.next[depth]++];
        if (depth + 1 == firstNodes.length && !owns(current.vertexOf(value))) {
            branches.blame[depth] = Assignment.EVERYTHING;
            return false;
        }
        statistics.nodes++;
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
        branches.blame[depth] |= blame;
        current.undo();
        return false;
    }

    private boolean reportsMatch() {
        budgetEnd += matchCredit;
        if (tally == null) {
            return true;
        }
        tally.add(1);
        return tally.reachedLimit();
    }

    /** No depth above a match may be jumped over, since its other values can give other matches. */
    private void leaveMatch(Space current) {
        current.undo();
        branches.blame[nodes - 1] = Assignment.EVERYTHING;
    }

    private boolean jumpBack(Space current, int from) {
        long blame = branches.blame[from];
        for (int depth = from - 1; depth >= 0; depth--) {
            current.undo();
            if ((blame & 1L << depth) != 0) {
                branches.blame[depth] |= blame;
                return true;
            }
        }
        return false;
    }

    /** After {@link Step#PAUSED}: ends the run and records what it has explored. */
    public void restart() {
        Space current = Objects.requireNonNull(space);
        int prefix = Nogoods.ROOT;
        double branchShare = 1;
        shareClosed = 0;
        for (int depth = 0; depth <= assignment.depth(); depth++) {
            int u = branches.node[depth];
            boolean isAssigned = depth < assignment.depth();
            int explored = isAssigned ? branches.next[depth] - 1 : branches.next[depth];
            for (int i = branches.first[depth]; i < explored; i++) {
                nogoods.forbid(prefix, u, current.vertexOf(branches.values[i]));
            }
            branchShare /= Math.max(1, branches.end[depth] - branches.first[depth]);
            shareClosed += branchShare * (explored - branches.first[depth]);
            if (isAssigned) {
                prefix = nogoods.extend(prefix, u, assignment.image[u]);
            }
        }
        unwind();
    }

    private void unwind() {
        while (space != null && assignment.depth() > 0) {
            space.undo();
        }
    }
}
