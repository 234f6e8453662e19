package dev.neo4jsip.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Each graph's number of vertices, in all and with each label, packed so that two words compare them all. The size and the
 * seven most common labels have a byte each, which stops counting at 127. Every label has a bit that says it occurs; beyond
 * 64 labels, they share. Both only make the test weaker.
 */
public final class LabelCounts implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int COUNTED_LABELS = 7;
    private static final int FULL = 127;
    private static final long TOP_BITS = 0x8080808080808080L;

    private final Map<String, Integer> ranks = new HashMap<>();
    private final long[] counts;
    private final long[] occurring;

    /** Some vertices that have the same labels: which bits they set, and the lowest bit of each byte that counts them. */
    private record Mark(long bits, long lanes) {
        long addTo(long packed, int vertices) {
            // No byte overflows into the next. One that passes 127 is set back to it.
            long sum = packed + lanes * Math.min(FULL, vertices);
            long over = sum & TOP_BITS;
            return (sum | (over - (over >>> 7))) & ~TOP_BITS;
        }
    }

    LabelCounts(LabelGroups groups, Guard guard) {
        Map<String, Long> frequency = groups.labelFrequencies();
        frequency.keySet().stream()
                .sorted(Comparator.comparing(frequency::get).reversed())
                .forEachOrdered(label -> ranks.put(label, ranks.size()));
        Mark[] marks = new Mark[groups.kindCount()];
        Arrays.setAll(marks, kind -> mark(groups.labels(kind)));
        counts = new long[groups.firstGroup.length - 1];
        occurring = new long[counts.length];
        for (int graph = 0; graph < counts.length; graph++) {
            guard.checkAtStep(graph);
            for (int group = groups.firstGroup[graph]; group < groups.firstGroup[graph + 1]; group++) {
                Mark mark = marks[groups.groupKind[group]];
                counts[graph] = mark.addTo(counts[graph], groups.firstVertex[group + 1] - groups.firstVertex[group]);
                occurring[graph] |= mark.bits();
            }
        }
    }

    /**
     * The graphs, ascending, that may have a vertex with each of some sets of labels.
     *
     * @param distinct whether those must be different vertices
     */
    public int[] graphsWithRoomFor(List<Set<String>> wanted, boolean distinct) {
        long needed = 0;
        long neededBits = 0;
        for (Set<String> labels : wanted) {
            Mark mark = mark(labels);
            needed = distinct ? mark.addTo(needed, 1) : 0;
            neededBits |= mark.bits();
        }
        int[] graphs = new int[counts.length];
        int found = 0;
        for (int graph = 0; graph < counts.length; graph++) {
            // A byte borrows its top bit exactly if it is below the need.
            long missing = (~((counts[graph] | TOP_BITS) - needed) & TOP_BITS) | (neededBits & ~occurring[graph]);
            // Branch-free, since the outcome is a coin toss.
            graphs[found] = graph;
            found += 1 - (int) ((missing | -missing) >>> 63);
        }
        return Arrays.copyOf(graphs, found);
    }

    long bytes() {
        return 16L * counts.length + 48L * ranks.size();
    }

    private Mark mark(Set<String> labels) {
        long bits = 0;
        long lanes = 1;
        for (String label : labels) {
            Integer rank = ranks.get(label);
            if (rank != null) {
                bits |= 1L << (rank % Long.SIZE);
                lanes |= rank < COUNTED_LABELS ? 1L << (Byte.SIZE * (rank + 1)) : 0;
            }
        }
        return new Mark(bits, lanes);
    }
}
