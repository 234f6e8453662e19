package dev.neo4jsip.neo4j.cache;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.edit.GraphEdit;
import dev.neo4jsip.graph.edit.Versions;
import dev.neo4jsip.neo4j.read.Scope;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.view.Projection;
import dev.neo4jsip.scan.view.Views;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A version and what calls have derived from it. Its memory counts until its copy and every lease have let go. */
final class ResidentCopy {
    private static final int MOST_PROJECTIONS = 8;
    private static final int LARGEST_KEPT_EDIT = 2000;
    private static final int MOST_VIEWS = 32;
    private static final int LARGEST_KEPT_PATTERN = 256;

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

    /** A projection of this version, or of the one before with the edit that is applied when it is next wanted. */
    private record Kept(GraphSet graphs, @Nullable GraphEdit pending) {}

    final CopyVersion version;
    final Annex annex;
    final OwnWrites ownWrites = new OwnWrites();
    private final boolean isCollection;
    private final CacheMemory memory;
    private final Map<Projection, Kept> projections = new ConcurrentHashMap<>();
    private final Map<ViewsKey, Views> views = new ConcurrentHashMap<>();
    private final AtomicInteger holders = new AtomicInteger(1);

    ResidentCopy(CopyVersion version, boolean isCollection, CacheMemory memory, Annex annex) {
        this.annex = annex;
        annex.retain();
        this.version = version;
        this.isCollection = isCollection;
        this.memory = memory;
        memory.retain(version.graphs().sets());
    }

    /** The same graphs as of a later commit keep what was derived from them. After an edit, projections can be patched too. */
    ResidentCopy followedBy(CopyUpdater.Step step) {
        ResidentCopy later = new ResidentCopy(step.version(), isCollection, memory, annex);
        GraphEdit edit = step.edit();
        if (step.version().graphs().equals(version.graphs())) {
            projections.forEach(later::keep);
            later.views.putAll(views);
        } else if (edit != null && step.version().graphs().changes() == null && edit.size() <= LARGEST_KEPT_EDIT) {
            projections.forEach((projection, kept) -> {
                GraphEdit part = kept.pending() == null ? projection.restrict(edit, whole(), kept.graphs()) : null;
                if (part != null) {
                    later.keep(projection, new Kept(kept.graphs(), part));
                }
            });
        }
        return later;
    }

    long bytes() {
        return version.graphs().bytes() + annex.bytes() + bytesOfProjections();
    }

    long bytesOfProjections() {
        return projections.values().stream()
                .mapToLong(kept -> kept.graphs().bytes())
                .sum();
    }

    Views views(Pattern pattern, boolean induced) {
        int elements = 0;
        for (Pattern fixed : pattern.isOpen() ? List.<Pattern>of() : pattern.expansions()) {
            elements += fixed.nodes().size() + fixed.relationships().size();
        }
        if (elements > LARGEST_KEPT_PATTERN) {
            return new Views(version.graphs(), isCollection, pattern, induced);
        }
        if (views.size() > MOST_VIEWS) {
            views.clear();
        }
        return views.computeIfAbsent(
                new ViewsKey(pattern, induced), unused -> new Views(version.graphs(), isCollection, pattern, induced));
    }

    GraphSet project(Projection projection, Guard guard) {
        Kept kept = projections.get(projection);
        GraphEdit pending = kept == null ? null : kept.pending();
        if (kept != null && pending == null) {
            return kept.graphs();
        }
        GraphSet projected = kept == null || pending == null
                ? projection.applyTo(whole(), guard)
                : Versions.edited(GraphVersion.of(kept.graphs(), false, Scope.KEY_ORDER), pending, guard)
                        .layers()
                        .get(0);
        if (kept != null
                || (!projected.equals(whole())
                        && projections.size() < MOST_PROJECTIONS
                        && memory.hasRoomFor(projected.bytes()))) {
            keep(projection, new Kept(projected, null));
        }
        return projected;
    }

    private GraphSet whole() {
        return version.graphs().layers().get(0);
    }

    private void keep(Projection projection, Kept kept) {
        memory.retain(List.of(kept.graphs()));
        Kept replaced = projections.put(projection, kept);
        if (replaced != null) {
            memory.release(List.of(replaced.graphs()));
        }
    }

    void retain() {
        holders.incrementAndGet();
    }

    void release() {
        if (holders.decrementAndGet() == 0) {
            annex.release();
            memory.release(version.graphs().sets());
            memory.release(projections.values().stream().map(Kept::graphs).toList());
        }
    }
}
