package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.neo4j.read.OwnerKey;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;

/** Fills the column that names the graph. Where the key is an owner node that no longer owns the graph, there is no row. */
record GraphKeys(Transaction transaction, @Nullable Baseline baseline) {
    /** Hands on the row for a graph's key, if it has one. */
    <R> void emit(GraphVersion graphs, int graph, Consumer<R> rows, Function<@Nullable Object, R> withKey) {
        Object key = graphs.key(graph);
        if (!(key instanceof OwnerKey)
                || baseline == null
                || baseline.equalsSnapshot()
                || stillOwnsAMember(baseline, graph)) {
            emit(key, rows, withKey);
        }
    }

    /** For a key whose graph is known to exist. */
    <R> void emit(@Nullable Object key, Consumer<R> rows, Function<@Nullable Object, R> withKey) {
        Object column = key instanceof OwnerKey owner ? EntityIds.node(transaction, owner.id()) : key;
        if (column != null || key == null) {
            rows.accept(withKey.apply(column));
        }
    }

    /** An id may have been reused since a named snapshot was made. */
    private static boolean stillOwnsAMember(Baseline live, int graph) {
        GraphSet graphs = live.snapshot.graphs();
        for (int v = graphs.firstVertex(graph); v < graphs.firstVertex(graph + 1); v++) {
            Node member = EntityIds.node(live.transaction(), graphs.vertexId(v));
            try {
                if (member != null && live.snapshot.scope().places(member, graphs.key(graph))) {
                    return true;
                }
            } catch (NotFoundException deletedMeanwhile) {
                // Another member may still tell.
            }
        }
        return false;
    }
}
