package dev.neo4jsip.neo4j.read;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.pattern.LabelExpression;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.ResourceIterator;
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

    /** Whether a label has an index on just one key. */
    boolean canSeek(String label, String key) {
        return session != null && session.rangeIndexes(label).contains(List.of(key));
    }

    /** The ids of the nodes that one index has for some labels and, for each key, one of its values. Null if none can tell, or they are many. */
    long @Nullable [] seek(LabelExpression labels, Map<String, List<?>> wanted, int most, Guard guard) {
        for (String label : new TreeSet<>(labels.required())) {
            for (List<String> keys : session == null ? List.<List<String>>of() : session.rangeIndexes(label)) {
                List<Map<String, Object>> combinations = combinations(keys, wanted, most);
                long[] found = combinations == null ? null : seek(label, combinations, most, guard);
                if (found != null) {
                    return found;
                }
            }
        }
        return null;
    }

    private static @Nullable List<Map<String, Object>> combinations(
            List<String> keys, Map<String, List<?>> wanted, int most) {
        List<Map<String, Object>> all = List.of(Map.of());
        for (String key : keys) {
            List<?> values = wanted.get(key);
            if (values == null
                    || (long) all.size() * values.size() > most
                    || !values.stream().allMatch(value -> value != null && isSeekable(value))) {
                return null;
            }
            List<Map<String, Object>> longer = new ArrayList<>();
            for (Map<String, Object> shorter : all) {
                for (Object value : values) {
                    longer.add(new HashMap<>(shorter));
                    longer.get(longer.size() - 1).put(key, value);
                }
            }
            all = longer;
        }
        return all;
    }

    private long @Nullable [] seek(String label, List<Map<String, Object>> combinations, int most, Guard guard) {
        LongSet found = new LongLinkedOpenHashSet();
        for (Map<String, Object> values : combinations) {
            guard.check();
            try (ResourceIterator<Node> nodes = transaction.findNodes(Label.label(label), values)) {
                while (nodes.hasNext()) {
                    if (found.add(EntityIds.of(nodes.next())) && found.size() > most) {
                        return null;
                    }
                }
            }
        }
        guard.reserve((long) Long.BYTES * found.size());
        return found.toLongArray();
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
