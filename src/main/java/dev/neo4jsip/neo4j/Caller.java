package dev.neo4jsip.neo4j;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.Results.SnapshotRow;
import dev.neo4jsip.neo4j.read.Needs;
import dev.neo4jsip.neo4j.read.SnapshotReader;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.security.SecurityContext;

/** The transaction and the user behind one call, and that user's snapshots. */
record Caller(Transaction transaction, SecurityContext security, Guard termination) {
    SnapshotReader reader(Config config, Needs needs) {
        return new SnapshotReader(transaction, config.scope, needs, termination.and(config.deadline));
    }

    /** The snapshot that a config names, if it names one. */
    @Nullable
    Snapshot snapshot(Config config) {
        if (config.snapshot == null) {
            return null;
        }
        Snapshot snapshot = Catalog.SHARED.get(owner(), config.snapshot);
        snapshot.requireScope(config.scope);
        return snapshot;
    }

    Stream<SnapshotRow> createSnapshot(@Nullable String name, Config config) {
        if (name == null || name.isBlank()) {
            throw new IllegalArgumentException("A snapshot needs a name");
        }
        Owner owner = owner();
        Catalog.SHARED.requireUnused(owner, name);
        ZonedDateTime createdAt = ZonedDateTime.now(ZoneOffset.UTC);
        Needs needs = Needs.everything(config.nodeProperties, config.relationshipProperties);
        GraphSet graphs = reader(config, needs).readAll();
        Snapshot snapshot = new Snapshot(name, graphs, config.scope, needs, graphs.bytes(), createdAt);
        Catalog.SHARED.add(owner, snapshot);
        return Stream.of(new SnapshotRow(snapshot));
    }

    /** The config has no keys to read; taking it checks that it has none. */
    Stream<SnapshotRow> listSnapshots(Config unused) {
        return Catalog.SHARED.list(owner()).stream().map(SnapshotRow::new);
    }

    Stream<SnapshotRow> dropSnapshot(String name, Config unused) {
        return Stream.of(new SnapshotRow(Catalog.SHARED.drop(owner(), name)));
    }

    private Owner owner() {
        return Owner.of(transaction, security);
    }
}
