package dev.neo4jsip.graph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Each graph's number of vertices, in all and with each label, and which vertex kinds it has, packed so that a few words
 * compare them all. The size and the seven most common labels have a byte each, which stops counting at 127. Every kind has a
 * bit that says it occurs; where there are very many, the rare ones share. Both only make the test weaker.
 */
public final class LabelCounts implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int COUNTED_LABELS = 7;
    private static final int FULL = 127;
    private static final long TOP_BITS = 0x8080808080808080L;
    private static final int MOST_WORDS = 4;
    // Kinds with so many vertices in the mean graph rule too few graphs out to be worth a pass.
    private static final int VERTICES_OF_A_COMMON_KIND = 4;

    private final LabelGroups groups;
    // By counted label: the lowest bit of its byte.
    private final Map<String, Long> lanes = new HashMap<>();
    private final long[] counts;
    private final int[] bitOfKind;
    private final int words;
    private final long[] occurring;

    /** The bits of which a graph needs one, and how many vertices of the set have those kinds. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Need(long[] mask, long population) {}

    public LabelCounts(LabelGroups groups, Guard guard) {
        this.groups = groups;
        Map<String, Long> frequency = groups.labelFrequencies();
        frequency.keySet().stream()
                .sorted(Comparator.comparing(frequency::get).reversed())
                .limit(COUNTED_LABELS)
                .forEachOrdered(label -> lanes.put(label, 1L << (Byte.SIZE * (lanes.size() + 1))));
        words = Math.min(MOST_WORDS, 1 + Math.max(0, groups.kindCount() - 1) / Long.SIZE);
        bitOfKind = allotBits();
        long[] lanesOfKind = new long[groups.kindCount()];
        Arrays.setAll(lanesOfKind, kind -> lanesOf(groups.labels(kind)));
        counts = new long[groups.firstGroup.length - 1];
        occurring = new long[Math.multiplyExact(counts.length, words)];
        for (int graph = 0; graph < counts.length; graph++) {
            guard.checkAtStep(graph);
            for (int group = groups.firstGroup[graph]; group < groups.firstGroup[graph + 1]; group++) {
                int kind = groups.groupKind[group];
                counts[graph] = add(
                        counts[graph], lanesOfKind[kind], groups.firstVertex[group + 1] - groups.firstVertex[group]);
                occurring[graph * words + bitOfKind[kind] / Long.SIZE] |= 1L << bitOfKind[kind];
            }
        }
    }

    /** Common kinds get a bit each. The rest share the last word with their neighbours in kind order, which are most alike. */
    private int[] allotBits() {
        int[] byPopulation = CountingSort.identity(groups.kindCount());
        IntArrays.stableSort(byPopulation, (a, b) -> Integer.compare(groups.population(b), groups.population(a)));
        int own = byPopulation.length <= words * Long.SIZE ? byPopulation.length : (words - 1) * Long.SIZE;
        Arrays.sort(byPopulation, own, byPopulation.length);
        int[] bits = new int[byPopulation.length];
        for (int rank = 0; rank < bits.length; rank++) {
            bits[byPopulation[rank]] =
                    rank < own ? rank : own + (int) ((long) (rank - own) * Long.SIZE / (bits.length - own));
        }
        return bits;
    }

    /**
     * The graphs, ascending, that may have a vertex with each of some sets of labels, and one among each of some sets of kinds.
     *
     * @param distinct whether the sets of labels need different vertices
     */
    public int[] graphsWithRoomFor(List<Set<String>> wanted, boolean distinct, List<BitSet> wantedKinds) {
        long needed = 0;
        for (Set<String> labels : wanted) {
            needed = distinct ? add(needed, lanesOf(labels), 1) : 0;
        }
        long neededBits = 0;
        List<Need> choices = new ArrayList<>();
        for (BitSet kinds : wantedKinds) {
            Need need = needOf(kinds);
            if (kinds.cardinality() == 1 && need.mask()[0] != 0) {
                neededBits |= need.mask()[0];
            } else if (need.population() < (long) VERTICES_OF_A_COMMON_KIND * counts.length) {
                choices.add(need);
            }
        }
        int[] graphs = new int[counts.length];
        int found = listWith(needed, neededBits, graphs);
        choices.sort(Comparator.comparingLong(Need::population));
        for (Need need : choices) {
            found = keepWithOneOf(need.mask(), graphs, found);
        }
        return Arrays.copyOf(graphs, found);
    }

    private int listWith(long needed, long neededBits, int[] graphs) {
        int found = 0;
        for (int graph = 0; graph < counts.length; graph++) {
            // A byte borrows its top bit exactly if it is below the need.
            long missing =
                    (~((counts[graph] | TOP_BITS) - needed) & TOP_BITS) | (neededBits & ~occurring[graph * words]);
            // Branch-free, since the outcome is a coin toss.
            graphs[found] = graph;
            found += 1 - (int) ((missing | -missing) >>> 63);
        }
        return found;
    }

    private int keepWithOneOf(long[] mask, int[] graphs, int count) {
        // With fewer words, the last is read again, against a mask of 0.
        int second = Math.min(1, words - 1);
        int third = Math.min(2, words - 1);
        int found = 0;
        for (int i = 0; i < count; i++) {
            int at = graphs[i] * words;
            long present = (occurring[at] & mask[0])
                    | (occurring[at + second] & mask[1])
                    | (occurring[at + third] & mask[2])
                    | (occurring[at + words - 1] & mask[3]);
            graphs[found] = graphs[i];
            found += (int) ((present | -present) >>> 63);
        }
        return found;
    }

    private Need needOf(BitSet kinds) {
        long[] mask = new long[MOST_WORDS];
        long population = 0;
        for (int kind = kinds.nextSetBit(0); kind >= 0; kind = kinds.nextSetBit(kind + 1)) {
            mask[bitOfKind[kind] / Long.SIZE] |= 1L << bitOfKind[kind];
            population += groups.population(kind);
        }
        return new Need(mask, population);
    }

    long bytes() {
        return 8L * counts.length + 8L * occurring.length + 4L * bitOfKind.length + 48L * lanes.size();
    }

    /** The lowest bit of each byte that counts a vertex with some labels. */
    private long lanesOf(Set<String> labels) {
        long lowest = 1;
        for (String label : labels) {
            lowest |= lanes.getOrDefault(label, 0L);
        }
        return lowest;
    }

    private static long add(long packed, long lowestBits, int vertices) {
        // No byte overflows into the next. One that passes 127 is set back to it.
        long sum = packed + lowestBits * Math.min(FULL, vertices);
        long over = sum & TOP_BITS;
        return (sum | (over - (over >>> 7))) & ~TOP_BITS;
    }
}
