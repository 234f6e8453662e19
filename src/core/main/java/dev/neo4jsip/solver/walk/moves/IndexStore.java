package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.graph.GraphSet;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** What searches have derived from one set of graphs. The set keeps it while memory lasts. */
public final class IndexStore {
    private static final int MOST_ENTRIES = 1024;

    private final Map<Object, Object> entries = new ConcurrentHashMap<>();

    private IndexStore() {}

    static IndexStore of(GraphSet graphs) {
        return of(graphs, IndexStore.class);
    }

    /** Another store, which fills without emptying that of the indexes. */
    public static IndexStore of(GraphSet graphs, Object purpose) {
        return graphs.memo().get(purpose, IndexStore.class, IndexStore::new);
    }

    public <T> T get(Object key, Class<T> type, Supplier<T> derive) {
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
