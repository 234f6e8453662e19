package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.neo4j.held.Snapshot;
import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.neo4j.read.OwnerKey;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;

/** Fills the column that names the graph. Where the key is an owner node that no longer owns the graph, there is no row. */
record GraphKeys(
        Transaction transaction, GraphSet graphs, @Nullable Snapshot snapshot) {
    /** Hands on the row for a graph's key, if it has one. */
    <R> void emit(int graph, Consumer<R> rows, Function<@Nullable Object, R> withKey) {
        if (!(graphs.key(graph) instanceof OwnerKey key)) {
            rows.accept(withKey.apply(graphs.key(graph)));
            return;
        }
        Node owner = EntityIds.node(transaction, key.id());
        if (owner != null && (snapshot == null || stillOwnsAMember(snapshot, graph))) {
            rows.accept(withKey.apply(owner));
        }
    }

    /** An id may have been reused since a named snapshot was made. */
    private boolean stillOwnsAMember(Snapshot held, int graph) {
        for (int v = graphs.firstVertex(graph); v < graphs.firstVertex(graph + 1); v++) {
            Node member = EntityIds.node(transaction, graphs.vertexId(v));
            try {
                if (member != null && held.scope().places(member, graphs.key(graph))) {
                    return true;
                }
            } catch (NotFoundException deletedMeanwhile) {
                // Another member may still tell.
            }
        }
        return false;
    }
}
