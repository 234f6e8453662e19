package dev.neo4jsip.neo4j.read;

import dev.neo4jsip.neo4j.kernel.KernelSession;
import java.time.temporal.Temporal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/** What Neo4j can find without a full scan. The answers steer how a snapshot is read, and never what is in it. */
final class Indexes {
    private final Transaction transaction;
    // The public schema API would lock what it lists until the transaction ends. Without a session, no index is known.
    private final @Nullable KernelSession session;

    Indexes(Transaction transaction, @Nullable KernelSession session) {
        this.transaction = transaction;
        this.session = session;
    }

    /** Those of the wanted properties that one index on the label can seek; empty if none can. */
    Map<String, Object> seekable(String label, Map<String, ? extends @Nullable Object> wanted) {
        for (List<String> keys : session == null ? List.<List<String>>of() : session.rangeIndexes(label)) {
            Map<String, Object> values = new HashMap<>();
            for (String key : keys) {
                Object value = wanted.get(key);
                if (value != null && isSeekable(value)) {
                    values.put(key, value);
                }
            }
            if (values.size() == keys.size()) {
                return values;
            }
        }
        return Map.of();
    }

    /** Whether nodes can be listed by label, or else relationships by type. */
    boolean hasLookup(boolean ofNodes) {
        return session != null && session.hasLookupIndex(ofNodes);
    }

    long nodeCount() {
        return session != null ? session.nodeCount(null) : count("MATCH (n) RETURN count(n) AS count");
    }

    long relationshipCount() {
        return session != null ? session.relationshipCount(null) : count("MATCH ()-[r]->() RETURN count(r) AS count");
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
