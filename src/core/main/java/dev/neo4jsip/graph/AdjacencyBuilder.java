package dev.neo4jsip.graph;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns a list of relationships into {@link Adjacency}, and renumbers them so that those of one pair are together. */
final class AdjacencyBuilder {
    private final int[] from;
    private final int[] to;
    private final int[] type;
    private final @Nullable LongArrayList ids;
    private final int[] renumbered;
    private final Guard guard;
    private final Interner<Bundle> bundles = new Interner<>();
    private final Int2IntOpenHashMap singleBundles = new Int2IntOpenHashMap();

    // Every relationship, filed under its lower end as (higher end, old number).
    private final int[] filedStart;
    private final long[] filed;

    /** The ends are old vertex numbers, which {@code renumbered} maps to new ones. Any {@code ids} order each run. */
    AdjacencyBuilder(
            IntArrayList from,
            IntArrayList to,
            int[] type,
            @Nullable LongArrayList ids,
            int[] renumbered,
            Guard guard) {
        this.from = from.elements();
        this.to = to.elements();
        this.type = type;
        this.ids = ids;
        this.renumbered = renumbered;
        this.guard = guard;
        this.filedStart = new int[renumbered.length + 1];
        this.filed = new long[from.size()];
        singleBundles.defaultReturnValue(-1);
    }

    Adjacency build() {
        fileUnderLowerEnds();
        int[] start = sortAndCountNeighbours();
        int vertexCount = renumbered.length;
        int[] neighbour = new int[start[vertexCount]];
        int[] edgeKind = new int[neighbour.length];
        int[] firstRelationship = new int[neighbour.length];
        int[] next = start.clone();
        // Lower ends ascend, so every list fills in order.
        for (int lower = 0; lower < vertexCount; lower++) {
            guard.checkAtStep(lower);
            int first = filedStart[lower];
            while (first < filedStart[lower + 1]) {
                int higher = (int) (filed[first] >>> 32);
                int end = first + 1;
                while (end < filedStart[lower + 1] && (int) (filed[end] >>> 32) == higher) {
                    end++;
                }
                int kind = 2 * bundleOf(lower, first, end);
                int slot = next[lower]++;
                neighbour[slot] = higher;
                edgeKind[slot] = kind;
                firstRelationship[slot] = first;
                if (higher != lower) {
                    slot = next[higher]++;
                    neighbour[slot] = lower;
                    edgeKind[slot] = kind + 1;
                    firstRelationship[slot] = first;
                }
                first = end;
            }
        }
        return new Adjacency(start, neighbour, edgeKind, firstRelationship, bundles.values(), filed.length);
    }

    /** After {@link #build}: the old number of each relationship. */
    int[] relationshipOrder() {
        int[] order = new int[filed.length];
        for (int i = 0; i < order.length; i++) {
            order[i] = (int) filed[i];
        }
        return order;
    }

    private void fileUnderLowerEnds() {
        for (int r = 0; r < filed.length; r++) {
            guard.checkAtStep(r);
            filedStart[Math.min(renumbered[from[r]], renumbered[to[r]]) + 1]++;
        }
        CountingSort.accumulate(filedStart);
        int[] next = filedStart.clone();
        for (int r = 0; r < filed.length; r++) {
            guard.checkAtStep(r);
            int a = renumbered[from[r]];
            int b = renumbered[to[r]];
            filed[next[Math.min(a, b)]++] = (long) Math.max(a, b) << 32 | r;
        }
    }

    private int[] sortAndCountNeighbours() {
        int[] start = new int[renumbered.length + 1];
        for (int lower = 0; lower < renumbered.length; lower++) {
            guard.checkAtStep(lower);
            if (filedStart[lower + 1] - filedStart[lower] > 1) {
                Arrays.sort(filed, filedStart[lower], filedStart[lower + 1]);
            }
            int previous = -1;
            for (int i = filedStart[lower]; i < filedStart[lower + 1]; i++) {
                int higher = (int) (filed[i] >>> 32);
                if (higher != previous) {
                    start[lower + 1]++;
                    start[higher + 1] += higher == lower ? 0 : 1;
                    previous = higher;
                }
            }
        }
        CountingSort.accumulate(start);
        return start;
    }

    private int bundleOf(int lower, int first, int end) {
        if (end - first == 1) {
            int code = code(lower, (int) filed[first]);
            int bundle = singleBundles.get(code);
            if (bundle < 0) {
                bundle = bundles.intern(new Bundle(new int[] {code, 1}));
                singleBundles.put(code, bundle);
            }
            return bundle;
        }
        for (int i = first; i < end; i++) {
            int relationship = (int) filed[i];
            filed[i] = (long) code(lower, relationship) << 32 | relationship;
        }
        Arrays.sort(filed, first, end);
        IntArrayList runs = new IntArrayList(4);
        int runStart = first;
        for (int i = first + 1; i <= end; i++) {
            if (i == end || filed[i] >>> 32 != filed[runStart] >>> 32) {
                runs.add((int) (filed[runStart] >>> 32));
                runs.add(i - runStart);
                sortById(runStart, i);
                runStart = i;
            }
        }
        return bundles.intern(new Bundle(runs.toIntArray()));
    }

    private void sortById(int first, int end) {
        LongArrayList known = ids;
        for (int i = first + 1; known != null && i < end; i++) {
            if (known.getLong((int) filed[i - 1]) > known.getLong((int) filed[i])) {
                LongArrays.quickSort(
                        filed, first, end, (a, b) -> Long.compare(known.getLong((int) a), known.getLong((int) b)));
                return;
            }
        }
    }

    private int code(int lower, int relationship) {
        int direction = (renumbered[from[relationship]] == lower ? Bundle.OUTGOING : 0)
                | (renumbered[to[relationship]] == lower ? Bundle.INCOMING : 0);
        return Bundle.code(type[relationship], direction);
    }
}
