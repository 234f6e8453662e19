package dev.neo4jsip.solver.walk;

import dev.neo4jsip.graph.CurrentGuard;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A subquery's answers by vertex, in pages that are made when they are needed. Threads that race only repeat one. */
final class Answers {
    private static final int PAGE = 32;
    private static final long BYTES_PER_PAGE = 80 + 20L * PAGE;

    private final Map<Integer, @Nullable Object[]> pages = new ConcurrentHashMap<>();

    @Nullable
    Object get(int vertex) {
        @Nullable Object[] page = pages.get(vertex / PAGE);
        return page == null ? null : page[vertex % PAGE];
    }

    /** The answer must be immutable. */
    void put(int vertex, Object answer) {
        if (!pages.containsKey(vertex / PAGE)) {
            CurrentGuard.get().reserve(BYTES_PER_PAGE);
        }
        pages.computeIfAbsent(vertex / PAGE, unused -> new Object[PAGE])[vertex % PAGE] = answer;
    }
}
