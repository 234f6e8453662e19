package dev.neo4jsip.solver.common;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.Bits;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Target;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * McSplit's branch and bound, with an explicit stack so that it can pause. At each depth it takes a node from the smallest
 * class, maps it to each of the class's values in turn, and then leaves it out and takes another.
 */
public final class CommonSubgraphSearch {
    private static final int NONE = -1;
    // Most graphs of a collection are settled in less work than finding their twins would take.
    private static final long WORK_BEFORE_TWINS = 10_000;

    private final PatternSide pattern;
    private final CommonAlgorithm algorithm;
    private final boolean connected;
    private final boolean usesShortcuts;
    private final Meter meter;
    private final Target graph;
    private final TargetSide target;
    private final LabelClassStack classes;
    private final Rewards rewards;
    private final Reachability reachability;
    private final @Nullable BranchEnds branchEnds;
    private final @Nullable TriangleCheck triangles;

    // By depth: the pairs so far, the most that can follow, the class and node branched on, and the value being tried.
    private final int[] pairsAt;
    private final int[] boundAt;
    private final int[] classAt;
    private final int[] rankAt;
    private final int[] valueAt;
    private long[] untried = {};
    private final int[] pairRank;
    private final int[] pairValue;
    private int depth;

    private final int[] bestImage;
    private int bestSize;
    private int ceiling;
    private boolean loaded;
    private long twinsDueAt;

    public CommonSubgraphSearch(PatternSide pattern, CommonAlgorithm algorithm, boolean connected, Guard guard) {
        this.pattern = pattern;
        this.algorithm = algorithm;
        this.connected = connected;
        usesShortcuts = algorithm.usesShortcuts();
        meter = new Meter(guard);
        graph = new Target(pattern.model);
        target = new TargetSide(pattern, graph, meter);
        classes = new LabelClassStack(pattern, target, meter);
        rewards = new Rewards(algorithm, pattern.size, meter);
        reachability = new Reachability(pattern, target, classes, meter);
        branchEnds = algorithm == CommonAlgorithm.DEAD_ENDS ? new BranchEnds(pattern, target, classes, meter) : null;
        triangles = pattern.triangles.isEmpty() ? null : new TriangleCheck(pattern, target, meter);
        pairsAt = new int[pattern.size + 1];
        boundAt = new int[pattern.size + 1];
        classAt = new int[pattern.size + 1];
        rankAt = new int[pattern.size + 1];
        valueAt = new int[pattern.size + 1];
        pairRank = new int[pattern.size];
        pairValue = new int[pattern.size];
        bestImage = new int[pattern.size];
    }

    /** Turns to a graph, in a few nanoseconds, and returns a bound on the size from its label counts. */
    public int start(int next) {
        meter.chargeWithoutPolling(8);
        graph.openAnySize(next);
        ceiling = graph.mostNodesPlaced();
        bestSize = 0;
        loaded = false;
        return ceiling;
    }

    /**
     * Searches until the meter reaches {@code pauseAt}. True when it is over: the best size is then the largest there is,
     * unless that is no more than {@code floor}. The floor may rise from call to call.
     */
    public boolean advance(int floor, long pauseAt) {
        if (!loaded && ceiling > floor) {
            load();
        }
        while (ceiling > Math.max(floor, bestSize)) {
            if (meter.work() >= pauseAt) {
                return false;
            }
            if (meter.work() >= twinsDueAt) {
                twinsDueAt = Long.MAX_VALUE;
                target.findTwins();
            }
            int toBeat = algorithm == CommonAlgorithm.MCSPLIT_RL_DOWN ? ceiling - 1 : Math.max(floor, bestSize);
            if (pairsAt[depth] + boundAt[depth] > toBeat && (rankAt[depth] != NONE || chooseNode())) {
                step(toBeat);
            } else if (--depth < 0) {
                ceiling = toBeat;
                openRoot();
            }
        }
        return true;
    }

    /** After {@link #start}: ends the search at a size that is known to be the largest. */
    public void stopAt(int size) {
        ceiling = Math.min(ceiling, size);
    }

    public int bestSize() {
        return bestSize;
    }

    /** If the best size is not 0: each node's vertex, or {@link Assignment#FREE}. Valid until the next call. */
    public int[] bestImage() {
        return bestImage;
    }

    public long work() {
        return meter.work();
    }

    private void load() {
        loaded = true;
        if (!target.load()) {
            ceiling = 0;
            return;
        }
        rewards.reset(target.graph.size());
        reachability.reset();
        untried = meter.fit(untried, (pattern.size + 1L) * target.words);
        twinsDueAt = usesShortcuts ? meter.work() + WORK_BEFORE_TWINS : Long.MAX_VALUE;
        openRoot();
        ceiling = Math.min(ceiling, boundAt[0]);
    }

    private void openRoot() {
        classes.reset();
        depth = 0;
        boundAt[0] = classes.bound(0);
        rankAt[0] = NONE;
    }

    /** False if no class can be branched on. */
    private boolean chooseNode() {
        int best = NONE;
        int bestSpread = Integer.MAX_VALUE;
        for (int labelClass = classes.start[depth];
                labelClass < classes.start[depth + 1];
                labelClass += classes.stride) {
            int nodes = classes.nodeCount(labelClass);
            int values = classes.valueCount(labelClass);
            if (Math.max(nodes, values) < bestSpread
                    && nodes > 0
                    && values > 0
                    && (!connected || depth == 0 || classes.touchesMapping(labelClass))) {
                best = labelClass;
                bestSpread = Math.max(nodes, values);
            }
        }
        if (best == NONE) {
            return false;
        }
        int rank = rewards.bestNode(classes.pool, best, pattern.words);
        classAt[depth] = best;
        rankAt[depth] = rank;
        valueAt[depth] = NONE;
        for (int i = 0; i < target.words; i++) {
            untried[depth * target.words + i] = classes.pool[classes.values(best) + i];
        }
        if (usesShortcuts && pattern.nextTwin[rank] != rank) {
            skipValuesThatTwinsHaveHad(rank);
        }
        return true;
    }

    /** Swapping the two nodes turns such a mapping into one that has been looked at. */
    private void skipValuesThatTwinsHaveHad(int rank) {
        for (int earlier = 0; earlier < depth; earlier++) {
            if (pattern.twinRing[rankAt[earlier]] == pattern.twinRing[rank]) {
                for (int i = 0; i < target.words; i++) {
                    long had =
                            classes.pool[classes.values(classAt[earlier]) + i] & ~untried[earlier * target.words + i];
                    untried[depth * target.words + i] &= ~had;
                }
            }
        }
    }

    private void step(int toBeat) {
        int offset = depth * target.words;
        int finished = valueAt[depth];
        // Only now: while a value's branch is still open, its twins must not count as had.
        for (int twin = finished == NONE ? NONE : target.nextTwin[finished];
                twin != finished;
                twin = target.nextTwin[twin]) {
            Bits.clear(untried, offset, twin);
        }
        int value = rewards.bestValue(rankAt[depth], untried, offset, target.words);
        if (value == NONE) {
            leaveNodeOut();
        } else {
            Bits.clear(untried, offset, value);
            valueAt[depth] = value;
            map(rankAt[depth], value, toBeat);
        }
    }

    private void map(int rank, int value, int toBeat) {
        int pairs = pairsAt[depth];
        pairRank[pairs] = rank;
        pairValue[pairs++] = value;
        if (triangles != null && !triangles.allowsLast(pairRank, pairValue, pairs)) {
            return;
        }
        int bound = classes.split(depth, rank, value);
        rewards.learn(rank, value, boundAt[depth], bound);
        if (usesShortcuts && pairs + bound > toBeat) {
            int added = pattern.linksExcludeEachOther && target.coloursExcludeEachOther ? matchLeaves(rank, pairs) : 0;
            pairs += added;
            bound = connected && reachability.prune(depth + 1) ? classes.bound(depth + 1) : bound - added;
        }
        if (pairs > bestSize) {
            keepBest(pairs);
        }
        if (pairs + bound > toBeat) {
            pairsAt[++depth] = pairs;
            boundAt[depth] = bound;
            rankAt[depth] = NONE;
        }
    }

    /** Some best mapping pairs the leaves of a node with the leaves of its value, as far as they share a class. */
    private int matchLeaves(int rank, int pairs) {
        if (branchEnds != null) {
            return branchEnds.match(depth + 1, pairRank, pairValue, pairs);
        }
        int added = 0;
        boolean hasLeaves = firstLeaf(pattern.neighbours, rank * pattern.words, pattern.leaves, pattern.words) != NONE;
        for (int labelClass = classes.start[depth + 1];
                hasLeaves && labelClass < classes.start[depth + 2];
                labelClass += classes.stride) {
            // A leaf that touches the mapping has no other neighbour, so pairing two such leaves splits nothing.
            while (classes.touchesMapping(labelClass)) {
                int leaf = firstLeaf(classes.pool, labelClass, pattern.leaves, pattern.words);
                int image = firstLeaf(classes.pool, classes.values(labelClass), target.leaves, target.words);
                if (leaf == NONE || image == NONE) {
                    break;
                }
                pairRank[pairs + added] = leaf;
                pairValue[pairs + added++] = image;
                Bits.clear(classes.pool, labelClass, leaf);
                Bits.clear(classes.pool, classes.values(labelClass), image);
                classes.recount(labelClass);
            }
        }
        return added;
    }

    private static int firstLeaf(long[] set, int offset, long[] leaves, int words) {
        for (int i = 0; i < words; i++) {
            if ((set[offset + i] & leaves[i]) != 0) {
                return Bits.lowest(i, set[offset + i] & leaves[i]);
            }
        }
        return NONE;
    }

    /** Its twins go too: a mapping with one of them and without the node mirrors one that has been looked at. */
    private void leaveNodeOut() {
        int rank = rankAt[depth];
        int twin = rank;
        do {
            Bits.clear(classes.pool, classAt[depth], twin);
            twin = usesShortcuts ? pattern.nextTwin[twin] : rank;
        } while (twin != rank);
        classes.recount(classAt[depth]);
        if (usesShortcuts && connected && depth > 0) {
            reachability.prune(depth);
        }
        boundAt[depth] = classes.bound(depth);
        rankAt[depth] = NONE;
        meter.charge(8);
    }

    private void keepBest(int pairs) {
        bestSize = pairs;
        Arrays.fill(bestImage, Assignment.FREE);
        for (int i = 0; i < pairs; i++) {
            bestImage[pattern.nodeOf[pairRank[i]]] = target.graph.vertexOf(pairValue[i]);
        }
    }
}
