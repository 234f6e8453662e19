package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.LayeredGraph;
import dev.neo4jsip.neo4j.cache.Cache;
import dev.neo4jsip.neo4j.cache.DataSource;
import dev.neo4jsip.neo4j.cache.Lease;
import dev.neo4jsip.neo4j.cache.ReadRequest;
import dev.neo4jsip.neo4j.cache.ReadRequest.Form;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.neo4j.read.Needs;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.neo4j.read.Scope;
import dev.neo4jsip.neo4j.read.SnapshotReader;
import dev.neo4jsip.neo4j.read.StoreGraph;
import dev.neo4jsip.neo4j.snapshot.Catalog;
import dev.neo4jsip.neo4j.snapshot.Snapshot;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.parallel.RefundableGuard;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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
    private DataSource source = DataSource.READ;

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

    /** Null unless a cached copy serves the call as it is, without any writes of the caller. */
    @Nullable
    Lease lease() {
        return lease;
    }

    DataSource source() {
        return baseline != null ? DataSource.SNAPSHOT : source;
    }

    /** All that is in scope, as one set with just the properties asked for. */
    GraphSet whole() {
        GraphSet graphs = wholeAsHeld();
        return baseline != null ? graphs : graphs.withOnlyProperties(keys.ofNodes(), keys.ofRelationships());
    }

    /** As {@link #whole}, but a copy's own set, with what it remembers and any further properties. */
    GraphSet wholeAsHeld() {
        return get(Form.MERGED, () -> Needs.everything(keys), () -> null, null)
                .layers()
                .get(0);
    }

    /** At least every match of a pattern. The suppliers are asked only if no copy is at hand. */
    GraphVersion around(
            Pattern pattern, Supplier<Needs> needs, Supplier<@Nullable List<Map<Integer, long[]>>> anchors) {
        return get(Form.OVERLAY, needs, anchors, pattern);
    }

    /** As {@link #around}, without an overlay of changed graphs. */
    GraphSet aroundAsOneSet(
            Pattern pattern, Supplier<Needs> needs, Supplier<@Nullable List<Map<Integer, long[]>>> anchors) {
        return get(Form.MERGED, needs, anchors, pattern).layers().get(0);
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

    /**
     * Runs a search of one graph on a copy with its changes beside it, or else on the store itself if it {@code isNear} a few elements.
     * Null if there is neither.
     *
     * @throws LayeredGraph.TooWide if the search needs more of the store than that
     */
    <T> @Nullable T throughChanges(boolean isNear, Function<GraphVersion, @Nullable T> search) {
        ReadRequest request = new ReadRequest(config.scope, keys, Form.ANY, () -> 0, config.timeoutMs);
        GraphVersion copy = fromACopy(request);
        if (copy != null || !isNear) {
            return copy == null ? null : search.apply(copy);
        }
        try (RefundableGuard reading = new RefundableGuard(timed())) {
            StoreGraph store = new StoreGraph(caller.transaction(), caller.session(), config.scope, reading);
            try {
                while (true) {
                    try {
                        return search.apply(store.asVersion());
                    } catch (StoreGraph.Surprise planAgain) {
                        reading.check();
                    }
                }
            } finally {
                payRent(request, store.work());
            }
        }
    }

    private GraphVersion get(
            Form form,
            Supplier<Needs> needs,
            Supplier<@Nullable List<Map<Integer, long[]>>> anchors,
            @Nullable Pattern pattern) {
        if (baseline != null) {
            return baseline.snapshot.layers();
        }
        Scope scope = config.scope;
        KernelSession session = caller.session();
        LongSupplier foreseen = () -> session == null || scope.graphKeys() != null || anchors.get() != null
                ? 0
                : scope.entities(session, needs.get().projection());
        ReadRequest request = new ReadRequest(scope, keys, form, foreseen, config.timeoutMs);
        GraphVersion copy = fromACopy(request);
        if (copy != null) {
            return copy;
        }
        SnapshotReader reader = new SnapshotReader(caller.transaction(), session, scope, needs.get(), timed());
        try {
            return scope.versionOf(pattern == null ? reader.readAll() : reader.readFor(pattern, anchors.get()));
        } finally {
            payRent(request, reader.work());
        }
    }

    private @Nullable GraphVersion fromACopy(ReadRequest request) {
        KernelSession session = caller.session();
        if (session == null || !config.cache) {
            return null;
        }
        Guard guard = timed();
        guard.check();
        boolean hasWrites = session.hasWrites();
        Lease held = Cache.of(session.store()).lease(session, hasWrites ? request.with(Form.ANY) : request, guard);
        if (held == null) {
            return null;
        }
        caller.atTheEnd(held::close);
        GraphVersion graphs = hasWrites ? held.withWritesOf(session, request, guard) : held.graphs();
        if (graphs != null) {
            lease = hasWrites ? null : held;
            source = hasWrites && held.source() == DataSource.CACHE ? DataSource.PATCHED : held.source();
        }
        return graphs;
    }

    private void payRent(ReadRequest request, long work) {
        KernelSession session = caller.session();
        if (session != null && config.cache) {
            Cache.of(session.store()).payRent(session, request, work);
        }
    }

    private Guard timed() {
        return caller.guard().and(config.deadline);
    }
}
