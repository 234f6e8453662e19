package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.graph.CurrentGuard;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.Properties;
import dev.neo4jsip.pattern.values.Values;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The vertices of some kinds, by a hash of one property. It narrows the candidates of an equality, which is still tested. */
public final class ValueIndex {
    // Sorting costs about as much as so many scans.
    private static final int PRICE_IN_SCANS = 4;

    // The hash, and then the vertex.
    final Rented<long[]> entries;

    private ValueIndex(Properties.Column column, Kinds kinds) {
        entries = new Rented<>((long) PRICE_IN_SCANS * kinds.population, () -> {
            Guard guard = CurrentGuard.get();
            guard.reserve((long) Long.BYTES * kinds.population);
            long[] all = new long[kinds.population];
            for (int v = kinds.first, count = 0; v < kinds.end; v++) {
                guard.checkAtStep(v);
                if (kinds.accepts(v)) {
                    all[count++] = hashOf(column.get(v)) | v;
                }
            }
            Arrays.sort(all);
            return all;
        });
    }

    public static ValueIndex of(GraphSet graphs, Kinds kinds, String key) {
        return IndexStore.of(graphs)
                .get(
                        List.of(kinds, key),
                        ValueIndex.class,
                        () -> new ValueIndex(graphs.vertexProperties().column(key), kinds));
    }

    private static long hashOf(@Nullable Object value) {
        return HashCommon.murmurHash3(Values.hash(value)) << Integer.SIZE;
    }

    /** Adds the vertices of a range that may have a value. */
    static void find(long[] entries, Object value, int first, int end, IntArrayList into) {
        long hash = hashOf(value);
        int at = Arrays.binarySearch(entries, hash | first);
        for (at = at < 0 ? ~at : at; at < entries.length && entries[at] < (hash | end); at++) {
            into.add((int) entries[at]);
        }
    }
}
