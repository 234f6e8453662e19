package dev.neo4jsip.database;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Somewhere to run Cypher. Nodes and relationships come back as {@link StoredNode} and {@link StoredRelationship}. */
public interface Database extends AutoCloseable {
    record StoredNode(List<String> labels, Map<String, Object> properties) {}

    record StoredRelationship(String type, Map<String, Object> properties) {}

    record Table(List<String> columns, List<List<@Nullable Object>> rows) {}

    /** An open transaction. */
    interface Transaction {
        Table query(String cypher, Map<String, Object> parameters);

        /** The result of a statement that gives one value. */
        default Object value(String cypher, Map<String, Object> parameters) {
            return Objects.requireNonNull(
                    query(cypher, parameters).rows().get(0).get(0));
        }
    }

    /**
     * Does some work in one transaction, and commits it.
     *
     * @throws DatabaseException if it fails, which after a lost connection does not prove that it was not committed
     */
    <T> T inTransaction(Function<Transaction, T> work);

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
