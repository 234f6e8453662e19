package dev.neo4jsip.graph;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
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

    NeighbourLabels(LabelGroups groups, Adjacency adjacency, Guard guard) {
        lanes = allotLanes(groups);
        Increment[] increments = new Increment[groups.kindCount()];
        samples = new long[groups.kindCount()][];
        for (int kind = 0; kind < increments.length; kind++) {
            increments[kind] = increment(groups.labels(kind));
            samples[kind] = new long[Math.min(SAMPLES_PER_KIND, groups.population(kind))];
        }
        counts = new long[groups.vertexKind.length];
        int[] seen = new int[groups.kindCount()];
        int[] sampled = new int[groups.kindCount()];
        for (int v = 0; v < counts.length; v++) {
            guard.checkAtStep(v);
            long packed = 0;
            for (int slot = adjacency.start[v]; slot < adjacency.start[v + 1]; slot++) {
                packed = increments[groups.vertexKind[adjacency.neighbour[slot]]].addTo(packed);
            }
            counts[v] = packed;
            int kind = groups.vertexKind[v];
            if ((long) seen[kind]++ * samples[kind].length >= (long) sampled[kind] * groups.population(kind)) {
                samples[kind][sampled[kind]++] = packed;
            }
        }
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

    private record Claim(String label, double strength) {}

    /** Hands out bits one at a time; each further bit for a label needs it to be several times more common. */
    private static Map<String, Long> allotLanes(LabelGroups groups) {
        Map<String, Long> frequency = groups.labelFrequencies();

        PriorityQueue<Claim> claims = new PriorityQueue<>(
                Comparator.comparingDouble(Claim::strength).reversed().thenComparing(Claim::label));
        frequency.forEach((label, count) -> claims.add(new Claim(label, (double) count)));
        Map<String, Integer> widths = new HashMap<>();
        for (int bit = SHARED_BITS; bit < Long.SIZE && !claims.isEmpty(); bit++) {
            Claim claim = claims.remove();
            if (widths.merge(claim.label(), 1, Integer::sum) < WIDEST_LANE) {
                claims.add(new Claim(claim.label(), claim.strength() / 6));
            }
        }
        Map<String, Long> lanes = new HashMap<>();
        int nextBit = SHARED_BITS;
        int sharers = 0;
        for (String label : frequency.keySet()) {
            int width = widths.getOrDefault(label, 0);
            lanes.put(label, width == 0 ? 1L << (sharers++ % SHARED_BITS) : ((1L << width) - 1) << nextBit);
            nextBit += width;
        }
        return lanes;
    }
}
