package dev.neo4jsip.spark.query;

import dev.neo4jsip.config.CallConfig;
import dev.neo4jsip.config.GraphScope;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.scan.Deadline;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.spark.pack.Block;
import dev.neo4jsip.spark.read.IdType;
import dev.neo4jsip.spark.read.TableLayout;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A procedure's config, as it applies to blocks. */
final class SearchConfig extends CallConfig {
    private final GraphScope scope;
    private final Map<String, Set<Object>> bindings = new HashMap<>();

    /** {@code timeoutMs} counts from {@code calledAt}, in whichever process this is read. */
    SearchConfig(Procedure procedure, Map<String, @Nullable Object> map, TableLayout layout, Instant calledAt) {
        super(procedure.keys, map);
        for (String key : List.of("snapshot", "cache")) {
            if (reader.has(key)) {
                throw new IllegalArgumentException(
                        "The config key '" + key + "' does not apply on Spark: cache the blocks instead");
            }
        }
        if (map.containsKey("containing")) {
            throw new IllegalArgumentException("The config key 'containing' does not apply on Spark: use 'bind'");
        }
        scope = new GraphScope(reader, Values::groupingKey);
        layout.requireScope(scope);
        Set<@Nullable Object> graphs = scope.graphKeys();
        if (graphs != null) {
            options.graphs(graphs);
        }
        reader.entries("bind").forEach((variable, ids) -> bind(variable, ids, layout.nodeIdType()));
        if (hasTimeout()) {
            options.deadline(Deadline.after(Duration.ofMillis(reader.integer("timeoutMs", 0, 0)), calledAt));
        }
        // Spark runs a task on each core already.
        if (!reader.has("concurrency")) {
            options.concurrency(1);
        }
    }

    /** The tables have no ids for relationships. */
    void requireNodesToBind(Pattern pattern) {
        bindings.keySet().stream().filter(pattern::namesARelationship).forEach(name -> {
            throw new IllegalArgumentException("Cannot bind '" + name + "': on Spark, only a node can be bound");
        });
    }

    boolean hasTimeout() {
        return reader.has("timeoutMs");
    }

    Options optionsFor(Block block) {
        Options own = options();
        bindings.forEach((variable, ids) -> own.bind(variable, block.idsInSet(ids)));
        return own;
    }

    /** The keys of the graphs that a scan of a block visits. */
    List<Object> keysIn(Block block) {
        return IntStream.range(0, block.graphs.graphCount())
                .mapToObj(block::key)
                .filter(scope::includesGraph)
                .toList();
    }

    /** As in Cypher, a variable that is null matches nothing. */
    private void bind(String variable, @Nullable Object value, IdType idType) {
        Set<Object> ids = new HashSet<>();
        for (Object item : value instanceof List<?> list ? list : Collections.singleton(value)) {
            Object id = Values.groupingKey(item);
            if (id != null && !(idType == IdType.INTEGER ? id instanceof Long : id instanceof String)) {
                throw new IllegalArgumentException("'" + variable + "' in 'bind' must be a node's id, "
                        + (idType == IdType.INTEGER ? "an integer" : "a string") + ", or a list of them, but is "
                        + Values.describe(value));
            }
            if (id != null) {
                ids.add(id);
            }
        }
        bindings.put(variable, ids);
    }
}
