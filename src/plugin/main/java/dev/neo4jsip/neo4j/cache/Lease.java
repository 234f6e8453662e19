package dev.neo4jsip.neo4j.cache;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.view.Projection;
import dev.neo4jsip.scan.view.Views;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One call's hold on a version of a cached copy. */
public final class Lease implements AutoCloseable {
    private final ResidentCopy resident;
    private final DataSource source;
    private final AtomicBoolean isClosed = new AtomicBoolean();

    Lease(ResidentCopy resident, DataSource source) {
        this.resident = resident;
        this.source = source;
        resident.retain();
    }

    public GraphVersion graphs() {
        return resident.version.graphs();
    }

    /** The graphs as a caller with uncommitted writes sees them; null if it had better read afresh. */
    public @Nullable GraphVersion withWritesOf(KernelSession caller, ReadRequest request, Guard guard) {
        return resident.ownWrites.over(resident.version, caller, request, guard);
    }

    public DataSource source() {
        return source;
    }

    public Annex annex() {
        return resident.annex;
    }

    /** The pattern's views of these graphs, kept for its next call. */
    public Views views(Pattern pattern, boolean induced) {
        return resident.views(pattern, induced);
    }

    /** The projection of a scope that is one graph, kept for the next call if there is room. */
    public GraphSet project(Projection projection, Guard guard) {
        return resident.project(projection, guard);
    }

    @Override
    public void close() {
        if (!isClosed.getAndSet(true)) {
            resident.release();
        }
    }
}
