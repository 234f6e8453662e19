package dev.neo4jsip.bench;

import dev.neo4jsip.database.EmbeddedDatabase;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.TransactionTerminatedException;

/** Times statements that return one value, each in its own transaction. */
record TimedCypher(EmbeddedDatabase database, double limitSeconds) {
    private static final int MOST_CALLS_BEFORE_A_COPY = 50;

    /** Repeats a call until a cached copy serves it. False if none comes to. */
    boolean warmCache(String pattern, Map<String, Object> config) {
        Map<String, Object> limited = new HashMap<>(config);
        limited.put("limit", 1);
        for (int call = 0; call < MOST_CALLS_BEFORE_A_COPY; call++) {
            Object source = value(
                    "CALL sip.count($pattern, $config) YIELD stats RETURN stats.source",
                    Map.of("pattern", pattern, "config", limited));
            if ("cache".equals(source)) {
                return true;
            }
        }
        return false;
    }

    /** The median of several runs. A statement that runs out of time counts as the limit. */
    Timing time(int runs, String cypher, Map<String, Object> parameters) {
        Timing timing = Timing.of(runs, () -> value(cypher, parameters));
        return timing.finished() ? timing : new Timing(limitSeconds * 1000, null);
    }

    /** Null if the statement runs out of time. */
    @Nullable
    Object value(String cypher, Map<String, Object> parameters) {
        try (Transaction transaction = database.service().beginTx()) {
            CompletableFuture<Boolean> alarm = new CompletableFuture<Boolean>()
                    .completeOnTimeout(true, (long) (limitSeconds * 1000), TimeUnit.MILLISECONDS);
            CompletableFuture<Void> unused = alarm.thenAccept(rang -> {
                if (rang) {
                    transaction.terminate();
                }
            });
            try (Result result = transaction.execute(cypher, parameters)) {
                return result.next().values().iterator().next();
            } catch (QueryExecutionException | TransactionTerminatedException e) {
                if (alarm.isDone()) {
                    return null;
                }
                throw e;
            } finally {
                alarm.complete(false);
            }
        }
    }
}
