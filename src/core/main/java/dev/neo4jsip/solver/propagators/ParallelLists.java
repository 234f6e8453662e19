package dev.neo4jsip.solver.propagators;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.conditions.Difference;
import dev.neo4jsip.solver.conditions.Difference.Term;
import dev.neo4jsip.solver.model.Links;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stored relationships that can serve a pattern relationship, sorted by a property that a difference bounds. */
final class ParallelLists {
    private static final int SHORTEST_KEPT = 8;
    private static final long MOST_KEPT_BYTES = 1 << 24;
    private static final int BYTES_PER_LIST = 64;

    /** By pattern relationship: what its lists are sorted by, if anything. */
    final @Nullable Term[] sortedBy;
    /** By pattern relationship: its current list, in the first {@code length} places. */
    final int[][] list;

    final int[] length;

    private final Model model;
    private final Meter meter;
    private final int[][] scratch;
    private final Long2ObjectOpenHashMap<int[]> kept = new Long2ObjectOpenHashMap<>();
    private long keptBytes;
    private long reservedBytes;

    ParallelLists(Model model, Meter meter) {
        this.model = model;
        this.meter = meter;
        int relationships = model.pattern.relationships().size();
        sortedBy = new Term[relationships];
        list = new int[relationships][];
        length = new int[relationships];
        scratch = new int[relationships][0];
        for (Difference difference : model.conditions.differences) {
            for (Term term : List.of(difference.plus(), difference.minus())) {
                if (!term.element().isNode() && sortedBy[term.element().position()] == null) {
                    sortedBy[term.element().position()] = term;
                }
            }
        }
    }

    /** Long lists are kept. Making one counts as no graph's work, so that no search depends on what is kept. */
    void load(int r, int[] image) {
        Links.Pair pair = model.links.pairOf(r);
        Adjacency adjacency = model.graphs.adjacency();
        int slot = adjacency.slot(image[pair.first()], image[pair.second()]);
        long key = (long) r << 32 | slot;
        int[] known = kept.isEmpty() ? null : kept.get(key);
        meter.charge(12);
        if (known != null) {
            list[r] = known;
            length[r] = known.length;
            return;
        }
        Term term = sortedBy[r];
        int demand = pair.relationships().indexOf(r);
        int count = 0;
        for (int stored = pair.link().nextStored(demand, slot, -1);
                stored >= 0;
                stored = pair.link().nextStored(demand, slot, stored)) {
            if (term == null || !Double.isNaN(term.of(stored))) {
                scratch[r] = meter.fit(scratch[r], count + 1L);
                scratch[r][count++] = stored;
            }
        }
        if (term != null && count > 1) {
            IntArrays.quickSort(scratch[r], 0, count, (a, b) -> Double.compare(term.of(a), term.of(b)));
        }
        meter.poll(16L * count);
        list[r] = scratch[r];
        length[r] = count;
        if (count >= SHORTEST_KEPT) {
            keep(key, scratch[r], count);
        }
    }

    /** The first place in the list, from {@code from} on, with a key of at least {@code least}. */
    int seek(int r, Term term, int from, double least) {
        int low = from;
        for (int high = length[r]; low < high; ) {
            int middle = low == from ? low : (low + high) >>> 1;
            if (term.of(list[r][middle]) >= least) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private void keep(long key, int[] stored, int count) {
        if (keptBytes > MOST_KEPT_BYTES) {
            kept.clear();
            keptBytes = 0;
        }
        keptBytes += BYTES_PER_LIST + 4L * count;
        if (keptBytes > reservedBytes) {
            meter.reserve(keptBytes - reservedBytes);
            reservedBytes = keptBytes;
        }
        kept.put(key, Arrays.copyOf(stored, count));
    }
}
