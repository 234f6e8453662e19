package dev.neo4jsip.database;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Somewhere to run Cypher. Nodes and relationships come back as {@link StoredNode} and {@link StoredRelationship}. */
public interface Database extends AutoCloseable {
    record StoredNode(List<String> labels, Map<String, Object> properties) {}

    record StoredRelationship(String type, Map<String, Object> properties) {}

    record Table(List<String> columns, List<List<@Nullable Object>> rows) {}

    /**
     * Runs a statement in a transaction of its own, hands over its rows, and returns its columns.
     *
     * @throws DatabaseException with Neo4j's message, if it fails
     */
    List<String> run(String cypher, Map<String, Object> parameters, Consumer<List<@Nullable Object>> rows);

    default Table query(String cypher, Map<String, Object> parameters) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        return new Table(run(cypher, parameters, rows::add), rows);
    }

    default Table query(String cypher) {
        return query(cypher, Map.of());
    }

    @Override
    void close();
}
