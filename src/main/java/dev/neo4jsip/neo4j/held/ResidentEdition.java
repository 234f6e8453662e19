package dev.neo4jsip.neo4j.held;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.view.Projection;
import dev.neo4jsip.scan.view.Views;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** An edition and what calls have derived from it. Its memory counts until its copy and every lease have let go. */
final class ResidentEdition {
    private static final int MOST_PROJECTIONS = 8;
    private static final int MOST_VIEWS = 32;
    private static final int LARGEST_KEPT_PATTERN = 64;

    /** Calls with the same text share one pattern object, so identity is enough. */
    private record ViewsKey(Pattern pattern, boolean induced) {
        @Override
        @SuppressWarnings("ReferenceEquality")
        public boolean equals(@Nullable Object other) {
            return other instanceof ViewsKey key && key.pattern == pattern && key.induced == induced;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(pattern);
        }
    }

    final Edition edition;
    private final boolean isCollection;
    private final CacheMemory memory;
    private final Map<Projection, GraphSet> projections = new ConcurrentHashMap<>();
    private final Map<ViewsKey, Views> views = new ConcurrentHashMap<>();
    private final AtomicInteger holders = new AtomicInteger(1);

    ResidentEdition(Edition edition, boolean isCollection, CacheMemory memory) {
        this.edition = edition;
        this.isCollection = isCollection;
        this.memory = memory;
        memory.retain(edition.graphs().layers());
    }

    /** The same graphs as of a later commit keep what was derived from them. */
    ResidentEdition followedBy(Edition next) {
        ResidentEdition later = new ResidentEdition(next, isCollection, memory);
        if (next.graphs().equals(edition.graphs())) {
            projections.forEach(later::keep);
            later.views.putAll(views);
        }
        return later;
    }

    long bytes() {
        return edition.graphs().bytes()
                + projections.values().stream().mapToLong(GraphSet::bytes).sum();
    }

    Views views(Pattern pattern, boolean induced) {
        if (pattern.nodes().size() + pattern.relationships().size() > LARGEST_KEPT_PATTERN) {
            return new Views(edition.graphs(), isCollection, pattern, induced);
        }
        if (views.size() > MOST_VIEWS) {
            views.clear();
        }
        return views.computeIfAbsent(
                new ViewsKey(pattern, induced), unused -> new Views(edition.graphs(), isCollection, pattern, induced));
    }

    GraphSet project(Projection projection, Guard guard) {
        GraphSet projected = projections.get(projection);
        if (projected == null) {
            GraphSet whole = edition.graphs().layers().get(0);
            projected = projection.applyTo(whole, guard);
            if (!projected.equals(whole)
                    && projections.size() < MOST_PROJECTIONS
                    && memory.hasRoomFor(projected.bytes())) {
                keep(projection, projected);
            }
        }
        return projected;
    }

    private void keep(Projection projection, GraphSet projected) {
        projections.computeIfAbsent(projection, unused -> {
            memory.retain(List.of(projected));
            return projected;
        });
    }

    void retain() {
        holders.incrementAndGet();
    }

    void release() {
        if (holders.decrementAndGet() == 0) {
            memory.release(edition.graphs().layers());
            memory.release(List.copyOf(projections.values()));
        }
    }
}
