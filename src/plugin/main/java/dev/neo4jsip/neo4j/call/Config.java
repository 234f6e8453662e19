package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.config.CallConfig;
import dev.neo4jsip.config.ConfigKeys;
import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.neo4j.read.OwnerKey;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.neo4j.read.Scope;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.scan.Options;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** A procedure's config map, checked in full before anything is read. */
public final class Config extends CallConfig {
    final Scope scope;
    final @Nullable String snapshot;
    final boolean cache;
    final PropertyKeys properties;
    final long timeoutMs;
    final Map<String, long[]> bindings = new HashMap<>();

    public Config(ConfigKeys procedure, @Nullable Map<String, Object> given) {
        super(procedure, given == null ? Map.of() : given);
        snapshot = reader.text("snapshot");
        scope = procedure.readsRelationships()
                ? readScope()
                : new Scope(reader.names("nodeLabels"), Set.of(), null, null, null);
        // An explanation rests on statistics of just the graphs that were picked.
        cache = reader.flag("cache", true) && (procedure != ConfigKeys.EXPLAIN || scope.graphKeys() == null);
        properties = new PropertyKeys(
                Set.copyOf(reader.texts("nodeProperties")), Set.copyOf(reader.texts("relationshipProperties")));
        timeoutMs = reader.integer("timeoutMs", 0, Options.NONE);
        reader.entries("bind").forEach(this::bind);
        if (scope.graphKeys() != null) {
            options.graphs(scope.graphKeys());
        }
    }

    /** As in Cypher, a variable that is null matches nothing. Nor does a node that is not stored. */
    private void bind(String variable, @Nullable Object value) {
        LongArrayList ids = new LongArrayList(1);
        for (Object item : value instanceof List<?> list ? list : Collections.singleton(value)) {
            if (item instanceof Node node) {
                ids.add(EntityIds.of(node));
            } else if (item != null) {
                throw new IllegalArgumentException("'" + variable
                        + "' in 'bind' must be a node or a list of nodes, but is " + Values.describe(value));
            }
        }
        bindings.put(variable, ids.toLongArray());
        options.bind(variable, ids);
    }

    private Scope readScope() {
        Scope read = new Scope(reader);
        Set<@Nullable Object> graphKeys = read.graphKeys();
        if (read.graphRelationship() != null
                && graphKeys != null
                && !graphKeys.stream().allMatch(OwnerKey.class::isInstance)) {
            throw reader.wrongType("graphs", "a list of owner nodes");
        }
        if (graphKeys != null && !read.isCollection() && !reader.has("snapshot")) {
            throw new IllegalArgumentException(
                    "'graphs' picks from a collection: set 'graphProperty' or 'graphRelationship' too");
        }
        return read;
    }
}
