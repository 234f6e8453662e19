package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.neo4j.cache.Cache;
import dev.neo4jsip.neo4j.call.Results.CacheRow;
import dev.neo4jsip.neo4j.call.Results.SnapshotRow;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.neo4j.snapshot.Catalog;
import dev.neo4jsip.neo4j.snapshot.Snapshots;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The calls that manage named snapshots and cached copies. Taking a config checks it, even where it has no keys. */
public record HeldCalls(Caller caller, Config config) {
    public Stream<SnapshotRow> createSnapshot(@Nullable String name) {
        if (name == null || name.isBlank()) {
            throw new IllegalArgumentException("A snapshot needs a name");
        }
        return Stream.of(new SnapshotRow(snapshots().create(name, config.scope, config.properties)));
    }

    public Stream<SnapshotRow> refreshSnapshot(String name) {
        return Stream.of(new SnapshotRow(snapshots().refresh(name)));
    }

    public Stream<SnapshotRow> listSnapshots() {
        return Catalog.SHARED.list(caller.owner(), caller.session()).stream().map(SnapshotRow::new);
    }

    public Stream<SnapshotRow> dropSnapshot(String name) {
        return Stream.of(new SnapshotRow(Catalog.SHARED.drop(caller.owner(), caller.session(), name)));
    }

    public Stream<CacheRow> listCopies(boolean drop) {
        KernelSession session = caller.session();
        return session == null
                ? Stream.empty()
                : Cache.of(session.store()).list(session, drop).stream().map(CacheRow::new);
    }

    private Snapshots snapshots() {
        return new Snapshots(
                caller.transaction(),
                caller.session(),
                caller.owner(),
                config.cache,
                caller.guard().and(config.deadline));
    }
}
