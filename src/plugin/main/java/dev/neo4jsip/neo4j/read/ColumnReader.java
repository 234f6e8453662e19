package dev.neo4jsip.neo4j.read;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.Properties;
import dev.neo4jsip.pattern.values.Values;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;

/** Reads further properties of the nodes and relationships that a copy holds. */
public record ColumnReader(Transaction transaction, Guard guard) {
    public GraphSet add(GraphSet graphs, PropertyKeys keys) {
        GraphSet wider = graphs;
        for (String key : keys.ofNodes()) {
            wider = wider.withVertexProperty(
                    key, column(key, graphs.vertexCount(), v -> EntityIds.node(transaction, graphs.vertexId(v))));
        }
        for (String key : keys.ofRelationships()) {
            wider = wider.withRelationshipProperty(
                    key,
                    column(
                            key,
                            graphs.relationshipCount(),
                            r -> EntityIds.relationship(transaction, graphs.relationshipId(r))));
        }
        return wider;
    }

    private @Nullable Object[] column(String key, int size, IntFunction<@Nullable Entity> entityAt) {
        guard.reserve(4L * size);
        @Nullable Object[] values = new Object[size];
        for (int i = 0; i < size; i++) {
            guard.checkAtStep(i);
            Entity entity = entityAt.apply(i);
            try {
                values[i] = entity == null ? null : Values.normalise(entity.getProperty(key, null));
            } catch (NotFoundException deletedMeanwhile) {
                // The commit that deleted it will remove it.
            }
            guard.reserve(Properties.bytesOf(values[i]));
        }
        return values;
    }
}
