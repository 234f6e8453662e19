package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.config.CallConfig;
import dev.neo4jsip.config.ConfigKeys;
import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.neo4j.read.OwnerKey;
import dev.neo4jsip.neo4j.read.Scope;
import dev.neo4jsip.pattern.values.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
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
    final Set<String> nodeProperties;
    final Set<String> relationshipProperties;
    final Map<String, List<Node>> bindings = new HashMap<>();

    public Config(ConfigKeys procedure, @Nullable Map<String, Object> given) {
        super(procedure, given == null ? Map.of() : given);
        snapshot = reader.text("snapshot");
        cache = reader.flag("cache", true);
        scope = readScope();
        nodeProperties = Set.copyOf(reader.texts("nodeProperties"));
        relationshipProperties = Set.copyOf(reader.texts("relationshipProperties"));
        reader.entries("bind").forEach(this::bind);
        if (scope.graphKeys() != null) {
            options.graphs(scope.graphKeys());
        }
    }

    /** As in Cypher, a variable that is null matches nothing. */
    private void bind(String variable, @Nullable Object value) {
        List<Node> nodes = new ArrayList<>();
        for (Object item : value instanceof List<?> list ? list : Collections.singleton(value)) {
            if (item instanceof Node node) {
                nodes.add(node);
            } else if (item != null) {
                throw new IllegalArgumentException("'" + variable
                        + "' in 'bind' must be a node or a list of nodes, but is " + Values.describe(value));
            }
        }
        bindings.put(variable, nodes);
        options.bind(variable, nodes.stream().map(EntityIds::of).toList());
    }

    private Scope readScope() {
        Set<@Nullable Object> graphKeys = null;
        if (reader.has("graphs")) {
            graphKeys = new HashSet<>();
            for (Object key : reader.list("graphs")) {
                graphKeys.add(Scope.keyOf(key));
            }
        }
        Scope read = new Scope(
                reader.names("nodeLabels"),
                reader.names("relationshipTypes"),
                reader.text("graphProperty"),
                reader.text("graphRelationship"),
                graphKeys);
        ConfigKeys.requireOneDivision(read.graphProperty(), read.graphRelationship());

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
