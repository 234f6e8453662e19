package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.Properties;
import dev.neo4jsip.neo4j.cache.Annex;
import dev.neo4jsip.neo4j.cache.Lease;
import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** One property's values on the nodes in scope that have it, in the order of their ids. From a cached copy where one serves. */
public final class NodeValues {
    private static final int BYTES_PER_NODE = 32;

    private final Caller caller;
    private final Column column;
    private final @Nullable Annex annex;

    /** The arrays must not be written to. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Column(long[] ids, Object[] values) {}

    public NodeValues(Caller caller, Config config, String property) {
        this.caller = caller;
        CallData data = new CallData(caller, config, new PropertyKeys(Set.of(property), Set.of()));
        GraphSet nodes = data.wholeAsHeld();
        Lease lease = data.lease();
        annex = lease == null ? null : lease.annex();
        column = nodes.memo()
                .get(List.of(Column.class, property), Column.class, () -> sorted(nodes, property, caller.guard()));
    }

    public Column column() {
        return column;
    }

    /** Null unless a cached copy serves the call. */
    public @Nullable Annex annex() {
        return annex;
    }

    /** Null if the node has been deleted since. */
    public @Nullable Node node(int position) {
        return EntityIds.node(caller.transaction(), column.ids()[position]);
    }

    private static Column sorted(GraphSet nodes, String property, Guard guard) {
        guard.reserve((long) BYTES_PER_NODE * nodes.vertexCount());
        Properties.Column stored = nodes.vertexProperties().column(property);
        int[] vertices = IntStream.range(0, nodes.vertexCount())
                .filter(v -> stored.get(v) != null)
                .toArray();
        // They come in a few ascending runs, which a merge sort passes over quickly.
        IntArrays.stableSort(vertices, (a, b) -> {
            guard.checkAtStep(a);
            return Long.compare(nodes.vertexId(a), nodes.vertexId(b));
        });
        return new Column(
                Arrays.stream(vertices).mapToLong(nodes::vertexId).toArray(),
                Arrays.stream(vertices).mapToObj(stored::get).toArray());
    }
}
