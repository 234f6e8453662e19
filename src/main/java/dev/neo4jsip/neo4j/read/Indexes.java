package dev.neo4jsip.neo4j.read;

import java.time.temporal.Temporal;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.IndexDefinition;
import org.neo4j.graphdb.schema.IndexType;
import org.neo4j.graphdb.schema.Schema;
import org.neo4j.graphdb.security.AuthorizationViolationException;

/** What Neo4j can find without a full scan. The answers steer how a snapshot is read, and never what is in it. */
final class Indexes {
    private final Transaction transaction;

    Indexes(Transaction transaction) {
        this.transaction = transaction;
    }

    /** Those of the wanted properties that one index on the label can seek; empty if none can. */
    Map<String, Object> seekable(String label, Map<String, ? extends @Nullable Object> wanted) {
        try {
            Schema schema = transaction.schema();
            for (IndexDefinition index : schema.getIndexes(Label.label(label))) {
                Map<String, Object> values = new HashMap<>();
                boolean usable = index.getIndexType() == IndexType.RANGE;
                for (String key : index.getPropertyKeys()) {
                    Object value = wanted.get(key);
                    usable &= value != null && isSeekable(value) && values.put(key, value) == null;
                }
                if (usable && schema.getIndexState(index) == Schema.IndexState.ONLINE) {
                    return values;
                }
            }
            return Map.of();
        } catch (AuthorizationViolationException mayNotSeeIndexes) {
            return Map.of();
        }
    }

    /** Whether nodes can be listed by label, or else relationships by type. */
    boolean hasLookup(boolean ofNodes) {
        try {
            Schema schema = transaction.schema();
            for (IndexDefinition index : schema.getIndexes()) {
                if (index.getIndexType() == IndexType.LOOKUP && index.isNodeIndex() == ofNodes) {
                    return schema.getIndexState(index) == Schema.IndexState.ONLINE;
                }
            }
            return false;
        } catch (AuthorizationViolationException mayNotSeeIndexes) {
            return false;
        }
    }

    long nodeCount() {
        return count("MATCH (n) RETURN count(n) AS count");
    }

    long relationshipCount() {
        return count("MATCH ()-[r]->() RETURN count(r) AS count");
    }

    private long count(String query) {
        try (Result result = transaction.execute(query)) {
            return result.next().get("count") instanceof Number count ? count.longValue() : 0;
        }
    }

    static boolean isSeekable(Object value) {
        return value instanceof Number
                || value instanceof String
                || value instanceof Boolean
                || value instanceof Temporal;
    }
}
