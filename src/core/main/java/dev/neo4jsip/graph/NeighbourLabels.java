package dev.neo4jsip.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * For each vertex, how many of its neighbours carry each label, packed into 64 bits. A label has a lane of a few bits
 * that fills from the bottom, so one mask compares all counts at once. Rare labels share lanes, and a full lane stops
 * counting; both only make the test weaker.
 */
public final class NeighbourLabels implements Serializable {
    private static final long serialVersionUID = 1;

    private static final int SHARED_BITS = 4;
    private static final int WIDEST_LANE = 8;
    private static final int SAMPLES_PER_KIND = 128;

    /** Open for the solver's inner loops; must not be written to. */
    public final long[] counts;

    private final Map<String, Long> lanes;
    private final long[][] samples;

    /** What one neighbour adds to a vertex's counts: the lowest bit of each of its lanes, and the bits above. */
    public record Increment(long lowest, long upper) {
        public long addTo(long counts) {
            return counts | lowest | (counts << 1 & upper);
        }
    }

    public NeighbourLabels(LabelGroups groups, Adjacency adjacency, Guard guard) {
        lanes = allotLanes(groups);
        counts = new long[groups.vertexKind.length];
        countRange(0, counts.length, groups, adjacency, increments(groups), guard);
        samples = sample(groups);
    }

    /** After a patch, in which only the {@code changed} vertices have other neighbours. */
    public NeighbourLabels(
            LabelGroups groups, Adjacency adjacency, NeighbourLabels old, CopyPlan moves, int[] changed, Guard guard) {
        lanes = allotLanes(groups);
        counts = new long[groups.vertexKind.length];
        if (lanes.equals(old.lanes)) {
            moves.gather(unused -> old.counts, counts);
            Increment[] increments = increments(groups);
            for (int i = 0; i < changed.length; i++) {
                guard.checkAtStep(i);
                counts[changed[i]] = count(changed[i], groups, adjacency, increments);
            }
        } else {
            countRange(0, counts.length, groups, adjacency, increments(groups), guard);
        }
        samples = sample(groups);
    }

    /** For a splice of some parts. Those that had the same lanes keep their counts. */
    public NeighbourLabels(LabelGroups groups, Adjacency adjacency, List<GraphRange> parts, Guard guard) {
        lanes = allotLanes(groups);
        counts = new long[groups.vertexKind.length];
        Increment[] increments = increments(groups);
        Map<NeighbourLabels, Boolean> hasSameLanes = new HashMap<>();
        int first = 0;
        for (GraphRange part : parts) {
            NeighbourLabels old = part.set().neighbourLabels();
            if (hasSameLanes.computeIfAbsent(old, source -> source.lanes.equals(lanes))) {
                System.arraycopy(old.counts, part.firstVertex(), counts, first, part.vertexCount());
            } else {
                countRange(first, first + part.vertexCount(), groups, adjacency, increments, guard);
            }
            first += part.vertexCount();
        }
        samples = sample(groups);
    }

    private void countRange(
            int first, int end, LabelGroups groups, Adjacency adjacency, Increment[] increments, Guard guard) {
        for (int v = first; v < end; v++) {
            guard.checkAtStep(v);
            counts[v] = count(v, groups, adjacency, increments);
        }
    }

    private static long count(int vertex, LabelGroups groups, Adjacency adjacency, Increment[] increments) {
        long packed = 0;
        for (int slot = adjacency.start[vertex]; slot < adjacency.start[vertex + 1]; slot++) {
            packed = increments[groups.vertexKind[adjacency.neighbour[slot]]].addTo(packed);
        }
        return packed;
    }

    private Increment[] increments(LabelGroups groups) {
        Increment[] increments = new Increment[groups.kindCount()];
        Arrays.setAll(increments, kind -> increment(groups.labels(kind)));
        return increments;
    }

    /** For each kind, the counts of evenly spaced vertices. */
    private long[][] sample(LabelGroups groups) {
        long[][] taken = new long[groups.kindCount()][];
        Arrays.setAll(taken, kind -> new long[Math.min(SAMPLES_PER_KIND, groups.population(kind))]);
        int[] sampled = new int[taken.length];
        // How many more vertices of the kind come before its next sample.
        int[] skip = new int[taken.length];
        int[] next = new int[taken.length];
        for (int group = 0; group < groups.groupKind.length; group++) {
            int kind = groups.groupKind[group];
            int size = groups.firstVertex[group + 1] - groups.firstVertex[group];
            while (skip[kind] < size) {
                taken[kind][sampled[kind]++] = counts[groups.firstVertex[group] + skip[kind]];
                int following = (int) (((long) sampled[kind] * groups.population(kind) - 1) / taken[kind].length + 1);
                skip[kind] += following - next[kind];
                next[kind] = following;
            }
            skip[kind] -= size;
        }
        return taken;
    }

    public Increment increment(Set<String> labels) {
        long lowest = 0;
        long upper = 0;
        for (String label : labels) {
            long lane = lanes.getOrDefault(label, 0L);
            lowest |= Long.lowestOneBit(lane);
            upper |= lane & (lane - 1);
        }
        return new Increment(lowest, upper);
    }

    /** An estimate, never 0, of the share of a kind's vertices that have at least the {@code needed} counts. */
    public double shareWith(int kind, long needed) {
        int hits = 0;
        for (long sample : samples[kind]) {
            hits += (needed & ~sample) == 0 ? 1 : 0;
        }
        return (hits + 1.0 / (1 + Long.bitCount(needed))) / (samples[kind].length + 1);
    }

    long bytes() {
        long bytes = 8L * counts.length;
        for (long[] sample : samples) {
            bytes += 16 + 8L * sample.length;
        }
        return bytes;
    }

    /** Hands out bits one at a time; each further bit for a label needs it to be several times more common. */
    private static Map<String, Long> allotLanes(LabelGroups groups) {
        Map<String, Long> frequency = groups.labelFrequencies();
        double[] claims = new double[frequency.size()];
        int label = 0;
        for (long count : frequency.values()) {
            claims[label++] = (double) count;
        }
        int[] widths = new int[claims.length];
        for (int bit = SHARED_BITS; bit < Long.SIZE; bit++) {
            int strongest = -1;
            for (int i = 0; i < claims.length; i++) {
                if (widths[i] < WIDEST_LANE && (strongest < 0 || claims[i] > claims[strongest])) {
                    strongest = i;
                }
            }
            if (strongest < 0) {
                break;
            }
            widths[strongest]++;
            claims[strongest] /= 6;
        }
        Map<String, Long> lanes = new HashMap<>();
        int nextBit = SHARED_BITS;
        int sharers = 0;
        for (String name : frequency.keySet()) {
            int width = widths[lanes.size()];
            lanes.put(name, width == 0 ? 1L << (sharers++ % SHARED_BITS) : ((1L << width) - 1) << nextBit);
            nextBit += width;
        }
        return lanes;
    }
}
