package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.call.Results.SnapshotRow;
import dev.neo4jsip.neo4j.held.Catalog;
import dev.neo4jsip.neo4j.held.Owner;
import dev.neo4jsip.neo4j.held.Snapshot;
import dev.neo4jsip.neo4j.read.Needs;
import dev.neo4jsip.neo4j.read.SnapshotReader;
import dev.neo4jsip.pattern.Limits;
import dev.neo4jsip.pattern.Pattern;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.security.SecurityContext;

/** The transaction and the user behind one call, and that user's snapshots. */
public record Caller(Transaction transaction, SecurityContext security, CallGuard guard) {
    // While a text is parsed, each character may be a token.
    private static final long BYTES_PER_CHARACTER = 100;

    /** Runs a call, and frees its memory when it fails or its rows are closed. */
    public <T> Stream<T> run(Function<Caller, Stream<T>> call) {
        try {
            return call.apply(this).onClose(guard::close);
        } catch (RuntimeException | Error e) {
            guard.close();
            throw e;
        }
    }

    /** A guard for work so small and short-lived that it is not charged. */
    @SuppressWarnings("UnnecessaryMethodReference") // It leaves reserve behind.
    Guard termination() {
        return guard::check;
    }

    Pattern pattern(@Nullable Object argument, Config config) {
        long parsing =
                argument instanceof String text ? BYTES_PER_CHARACTER * Math.min(text.length(), Limits.TEXT_LENGTH) : 0;
        guard.reserve(parsing);
        Pattern pattern = Patterns.read(argument, config.params, transaction);
        guard.reserve(-parsing);
        return pattern;
    }

    SnapshotReader reader(Config config, Needs needs) {
        return new SnapshotReader(transaction, config.scope, needs, guard.and(config.deadline));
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

    /** As {@link #snapshot}, refusing one that lacks a property which the pattern tests. */
    @Nullable
    Snapshot snapshotFor(Pattern pattern, Config config) {
        Snapshot snapshot = snapshot(config);
        if (snapshot != null) {
            snapshot.requirePropertiesOf(pattern);
        }
        return snapshot;
    }

    /** The snapshot's graphs, or else all that is in scope, with the properties that the pattern tests. */
    GraphSet wholeGraphs(@Nullable Snapshot snapshot, Pattern pattern, Config config) {
        if (snapshot != null) {
            return snapshot.graphs();
        }
        return reader(config, Needs.everything(pattern.nodePropertyKeys(), pattern.relationshipPropertyKeys()))
                .readAll();
    }

    public Stream<SnapshotRow> createSnapshot(@Nullable String name, Config config) {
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
    public Stream<SnapshotRow> listSnapshots(Config unused) {
        return Catalog.SHARED.list(owner()).stream().map(SnapshotRow::new);
    }

    public Stream<SnapshotRow> dropSnapshot(String name, Config unused) {
        return Stream.of(new SnapshotRow(Catalog.SHARED.drop(owner(), name)));
    }

    private Owner owner() {
        return Owner.of(transaction, security);
    }
}
