package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.graph.GraphSet;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** What searches have derived from one set of graphs, whatever their constants. The set keeps it while memory lasts. */
final class IndexStore {
    private static final int MOST_ENTRIES = 512;

    private final Map<Object, Object> entries = new ConcurrentHashMap<>();

    static IndexStore of(GraphSet graphs) {
        return graphs.memo().get(IndexStore.class, IndexStore.class, IndexStore::new);
    }

    <T> T get(Object key, Class<T> type, Supplier<T> derive) {
        Object known = entries.get(key);
        if (known == null) {
            if (entries.size() >= MOST_ENTRIES) {
                entries.clear();
            }
            T derived = derive.get();
            known = Objects.requireNonNullElse(entries.putIfAbsent(key, derived), derived);
        }
        return type.cast(known);
    }
}
