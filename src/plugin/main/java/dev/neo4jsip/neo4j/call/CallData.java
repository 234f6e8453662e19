package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.cache.Cache;
import dev.neo4jsip.neo4j.cache.DataSource;
import dev.neo4jsip.neo4j.cache.Lease;
import dev.neo4jsip.neo4j.cache.ReadRequest;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.neo4j.read.Needs;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.neo4j.read.Scope;
import dev.neo4jsip.neo4j.read.SnapshotReader;
import dev.neo4jsip.neo4j.snapshot.Catalog;
import dev.neo4jsip.neo4j.snapshot.Snapshot;
import dev.neo4jsip.pattern.Pattern;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** Where one call gets its graphs: the snapshot that it names, else a cached copy, else a fresh read. */
final class CallData {
    private final Caller caller;
    private final Config config;
    private final PropertyKeys keys;
    private final @Nullable Baseline baseline;
    private @Nullable Lease lease;

    /** Refuses a snapshot that has another scope, or lacks one of the properties. */
    CallData(Caller caller, Config config, PropertyKeys keys) {
        this.caller = caller;
        this.config = config;
        this.keys = keys;
        if (config.snapshot == null) {
            baseline = null;
        } else {
            Snapshot snapshot = Catalog.SHARED.get(caller.owner(), caller.session(), config.snapshot);
            snapshot.requireScope(config.scope);
            snapshot.requireProperties(keys);
            baseline = new Baseline(caller, snapshot);
        }
    }

    /** Null unless the call names a snapshot. */
    @Nullable
    Baseline baseline() {
        return baseline;
    }

    /** Null unless a cached copy serves the call. */
    @Nullable
    Lease lease() {
        return lease;
    }

    DataSource source() {
        return baseline != null ? DataSource.SNAPSHOT : lease != null ? lease.source() : DataSource.READ;
    }

    /** All that is in scope, as one set with just the properties asked for. */
    GraphSet whole() {
        GraphSet graphs = wholeAsHeld();
        return lease == null ? graphs : graphs.withOnlyProperties(keys.ofNodes(), keys.ofRelationships());
    }

    /** As {@link #whole}, but a copy's own set, with what it remembers and any further properties. */
    GraphSet wholeAsHeld() {
        return get(true, () -> Needs.everything(keys), () -> null, null)
                .layers()
                .get(0);
    }

    /** At least every match of a pattern. The suppliers are asked only if no copy is at hand. */
    GraphVersion around(
            Pattern pattern, Supplier<Needs> needs, Supplier<@Nullable List<Map<Integer, long[]>>> anchors) {
        return get(false, needs, anchors, pattern);
    }

    /** As {@link #around}, without an overlay of changed graphs. */
    GraphSet aroundAsOneSet(
            Pattern pattern, Supplier<Needs> needs, Supplier<@Nullable List<Map<Integer, long[]>>> anchors) {
        return get(true, needs, anchors, pattern).layers().get(0);
    }

    /** Null if it has been deleted, or has left its graph since a named snapshot was made. */
    @Nullable
    Node node(GraphSet graphs, int graph, int vertex) {
        Node node = EntityIds.node(caller.transaction(), graphs.vertexId(vertex));
        return node == null
                        || baseline == null
                        || baseline.equalsSnapshot()
                        || baseline.among(List.of(node), graphs.key(graph), Needs.everything(PropertyKeys.NONE))
                                        .vertexCount()
                                > 0
                ? node
                : null;
    }

    /** Rows of a snapshot that a later clause could spoil by writing are checked before the first is given. */
    <T> Stream<T> checked(Stream<T> rows) {
        return baseline == null ? rows : baseline.checkAhead(rows, Integer.MAX_VALUE);
    }

    GraphKeys keys() {
        return new GraphKeys(caller.transaction(), baseline);
    }

    private GraphVersion get(
            boolean asOneLayer,
            Supplier<Needs> needs,
            Supplier<@Nullable List<Map<Integer, long[]>>> anchors,
            @Nullable Pattern pattern) {
        if (baseline != null) {
            return baseline.snapshot.layers();
        }
        Guard guard = caller.guard().and(config.deadline);
        Scope scope = config.scope;
        KernelSession session = config.cache ? caller.session() : null;
        ReadRequest request = null;
        if (session != null) {
            guard.check();
            LongSupplier foreseen = () -> scope.graphKeys() != null || anchors.get() != null
                    ? 0
                    : scope.entities(session, needs.get().projection());
            request = new ReadRequest(scope, keys, asOneLayer, foreseen, config.timeoutMs);
            lease = Cache.of(session.store()).lease(session, request, guard);
        }
        if (lease != null) {
            caller.atTheEnd(lease::close);
            return lease.graphs();
        }
        SnapshotReader reader = new SnapshotReader(caller.transaction(), caller.session(), scope, needs.get(), guard);
        try {
            return scope.versionOf(pattern == null ? reader.readAll() : reader.readFor(pattern, anchors.get()));
        } finally {
            if (session != null && request != null) {
                Cache.of(session.store()).payRent(session, request, reader.work());
            }
        }
    }
}
