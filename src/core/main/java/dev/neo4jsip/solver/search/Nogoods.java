package dev.neo4jsip.solver.search;

import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.model.Meter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * Sets of assignments under which nothing is left to find, as a trie of the branches that earlier runs took. A
 * <em>prefix</em> has a <em>fork</em> for each node that was branched on under it, and a fork maps vertices to longer
 * prefixes or to "explored".
 *
 * <p>Only the forks of prefixes that hold are ever looked at, each when its node is assigned. So the cost follows the
 * current branch and not the number of nogoods.
 */
public final class Nogoods {
    static final int ROOT = 0;

    private static final int NONE = -1;
    private static final int EXPLORED = -2;
    private static final int BYTES_PER_OUTCOME = 32;

    /** Nogoods of one assignment, as (node, vertex) pairs. They are for the spaces to remove from their root domains. */
    public final IntArrayList units = new IntArrayList();

    private final Assignment assignment;
    private final Meter meter;
    private final boolean[] mentioned;
    private final IntArrayList firstFork = IntArrayList.of(NONE);
    private final IntArrayList forkNode = new IntArrayList();
    private final IntArrayList nextFork = new IntArrayList();
    private final Long2IntOpenHashMap outcomes = new Long2IntOpenHashMap();

    // A stack of the forks that wait for their node, each linked to the one before it that waits for the same.
    private final int[] lastWaiting;
    private final IntArrayList waitingFork = new IntArrayList();
    private final IntArrayList waitingSince = new IntArrayList();
    private final IntArrayList earlierWaiting = new IntArrayList();
    private final LongArrayList waitingBlame = new LongArrayList();
    // Prefixes that have just come to hold, each followed by the depths that make it hold.
    private final LongArrayList reached = new LongArrayList();
    private long blame;
    private long reserved;

    Nogoods(Assignment assignment, Meter meter) {
        this.assignment = assignment;
        this.meter = meter;
        mentioned = new boolean[assignment.nodes.length];
        lastWaiting = new int[assignment.nodes.length];
        Arrays.fill(lastWaiting, NONE);
        outcomes.defaultReturnValue(NONE);
    }

    void clear() {
        units.clear();
        if (!forkNode.isEmpty()) {
            stopWaiting(NONE);
            Arrays.fill(mentioned, false);
            firstFork.size(1);
            firstFork.set(ROOT, NONE);
            forkNode.clear();
            nextFork.clear();
            outcomes.clear();
            outcomes.trim();
        }
    }

    /**
     * Adds the branch that a run ended on. For each depth the trace has the node, the number of explored vertices, those
     * vertices, and, except at the last, the vertex assigned. The search must return to its root before it assigns again.
     */
    void learn(int[] trace, int length) {
        int prefix = ROOT;
        for (int at = 0; at < length && prefix != EXPLORED; ) {
            int u = trace[at++];
            for (int left = trace[at++]; left > 0; left--) {
                forbid(prefix, u, trace[at++]);
            }
            if (at < length) {
                prefix = extend(prefix, u, trace[at++]);
            }
        }
    }

    /** Adds a unit. */
    public void exclude(int u, int vertex) {
        forbid(ROOT, u, vertex);
    }

    /** A copy for other searches to {@link #copyFrom}. */
    public Nogoods copy() {
        Nogoods copy = new Nogoods(assignment, meter);
        copy.copyFrom(this);
        return copy;
    }

    /** Becomes the same as another, which it only reads. The search must be at its root. */
    public void copyFrom(Nogoods other) {
        clear();
        reserveFor(other);
        units.addAll(other.units);
        firstFork.clear();
        firstFork.addAll(other.firstFork);
        forkNode.addAll(other.forkNode);
        nextFork.addAll(other.nextFork);
        outcomes.putAll(other.outcomes);
        System.arraycopy(other.mentioned, 0, mentioned, 0, mentioned.length);
        for (int fork = firstFork.getInt(ROOT); fork != NONE; fork = nextFork.getInt(fork)) {
            await(fork, NONE, 0);
        }
    }

    /** A prefix made of another and one more assignment, or {@link #EXPLORED}. */
    private int extend(int prefix, int u, int vertex) {
        long key = key(fork(prefix, u), vertex);
        if (outcomes.get(key) == NONE) {
            outcomes.put(key, firstFork.size());
            firstFork.add(NONE);
            reserveForGrowth();
        }
        return outcomes.get(key);
    }

    private void forbid(int prefix, int u, int vertex) {
        if (prefix == ROOT) {
            units.add(u);
            units.add(vertex);
        } else {
            outcomes.put(key(fork(prefix, u), vertex), EXPLORED);
        }
        meter.charge(16);
        reserveForGrowth();
    }

    /** Called after each assignment that propagation accepts: false if it completes a nogood. */
    boolean allow(int u) {
        return forkNode.isEmpty() || followForks(u);
    }

    /** Whether a node is in a nogood other than a unit. */
    public boolean mentions(int u) {
        return mentioned[u];
    }

    long blame() {
        return blame;
    }

    private void reserveForGrowth() {
        reserveFor(this);
    }

    private void reserveFor(Nogoods contents) {
        long bytes = (long) BYTES_PER_OUTCOME * contents.outcomes.size() + 8L * contents.units.size();
        if (bytes > reserved) {
            meter.reserve(2 * bytes - reserved);
            reserved = 2 * bytes;
        }
    }

    private boolean followForks(int u) {
        int depth = assignment.position[u];
        stopWaiting(depth);
        reached.clear();
        for (int at = lastWaiting[u]; at != NONE; at = earlierWaiting.getInt(at)) {
            if (!follow(waitingFork.getInt(at), waitingBlame.getLong(at))) {
                return false;
            }
        }
        while (!reached.isEmpty()) {
            long causes = reached.popLong();
            for (int fork = firstFork.getInt((int) reached.popLong()); fork != NONE; fork = nextFork.getInt(fork)) {
                if (assignment.isFree(forkNode.getInt(fork))) {
                    await(fork, depth, causes);
                } else if (!follow(fork, causes)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean follow(int fork, long causes) {
        int u = forkNode.getInt(fork);
        int outcome = outcomes.get(key(fork, assignment.image[u]));
        blame = causes | assignment.blame(u);
        if (outcome >= 0) {
            reached.add(outcome);
            reached.add(blame);
        }
        meter.charge(6);
        return outcome != EXPLORED;
    }

    private int fork(int prefix, int u) {
        int fork = firstFork.getInt(prefix);
        while (fork != NONE && forkNode.getInt(fork) != u) {
            fork = nextFork.getInt(fork);
        }
        if (fork == NONE) {
            fork = forkNode.size();
            forkNode.add(u);
            nextFork.add(firstFork.set(prefix, fork));
            mentioned[u] = true;
            if (prefix == ROOT) {
                stopWaiting(0);
                await(fork, NONE, 0);
            }
        }
        return fork;
    }

    private void await(int fork, int depth, long causes) {
        int u = forkNode.getInt(fork);
        earlierWaiting.add(lastWaiting[u]);
        lastWaiting[u] = waitingFork.size();
        waitingFork.add(fork);
        waitingSince.add(depth);
        waitingBlame.add(causes);
    }

    /** Drops the forks that began to wait at a depth or below it, in branches that the search has since left. */
    private void stopWaiting(int depth) {
        while (!waitingSince.isEmpty() && waitingSince.topInt() >= depth) {
            waitingSince.popInt();
            waitingBlame.popLong();
            lastWaiting[forkNode.getInt(waitingFork.popInt())] = earlierWaiting.popInt();
        }
    }

    private static long key(int fork, int vertex) {
        return (long) fork << 32 | vertex;
    }
}
