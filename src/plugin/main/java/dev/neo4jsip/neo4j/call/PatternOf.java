package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.pattern.MapReader;
import dev.neo4jsip.pattern.values.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.ResourceIterable;

/** {@code sip.patternOf}: the map form of the subgraph that stored nodes span. */
public final class PatternOf {
    private static final List<String> KEYS =
            List.of("nodeProperties", "relationshipProperties", "relationshipTypes", "directed");

    private final MapReader config;
    private final Guard guard;
    private final Map<Node, String> names = new LinkedHashMap<>();

    public PatternOf(@Nullable Map<String, Object> given, Guard guard) {
        this.guard = guard;
        config = new MapReader(
                        "the config of sip.patternOf", given == null ? Map.of() : given, IllegalArgumentException::new)
                .allowOnly(KEYS);
    }

    /** Null for null, as with Cypher's own functions. Nulls in a list are skipped, as {@code collect} skips them. */
    public @Nullable Map<String, Object> of(@Nullable Object entities) {
        if (entities == null) {
            return null;
        }
        gather(entities);
        List<String> nodeKeys = config.texts("nodeProperties");
        List<String> relationshipKeys = config.texts("relationshipProperties");
        List<String> types = config.texts("relationshipTypes");
        boolean directed = config.flag("directed", true);
        List<Map<String, Object>> nodes = new ArrayList<>();
        List<Map<String, Object>> relationships = new ArrayList<>();
        names.forEach((node, name) -> {
            TreeSet<String> labels = new TreeSet<>();
            node.getLabels().forEach(label -> labels.add(label.name()));
            nodes.add(Map.of("name", name, "labels", List.copyOf(labels), "properties", properties(node, nodeKeys)));
            try (ResourceIterable<Relationship> outgoing = node.getRelationships(Direction.OUTGOING)) {
                for (Relationship relationship : outgoing) {
                    guard.check();
                    String to = names.get(relationship.getEndNode());
                    String type = relationship.getType().name();
                    if (to != null && (!config.has("relationshipTypes") || types.contains(type))) {
                        relationships.add(Map.of(
                                "name",
                                "r" + relationships.size(),
                                "from",
                                name,
                                "to",
                                to,
                                "type",
                                type,
                                "directed",
                                directed,
                                "properties",
                                properties(relationship, relationshipKeys)));
                    }
                }
            }
        });
        return Map.of("nodes", nodes, "relationships", relationships);
    }

    private void gather(@Nullable Object value) {
        if (value instanceof Node node) {
            if (EntityIds.of(node) < 0) {
                throw new IllegalArgumentException(
                        "sip.patternOf takes stored nodes, but got a virtual one: write the pattern as a map instead");
            }
            names.putIfAbsent(node, "n" + names.size());
        } else if (value instanceof Path path) {
            path.nodes().forEach(this::gather);
        } else if (value instanceof List<?> list) {
            list.forEach(this::gather);
        } else if (value != null) {
            throw new IllegalArgumentException("sip.patternOf takes nodes or paths, but got " + Values.describe(value));
        }
    }

    private static Map<String, Object> properties(Entity entity, List<String> keys) {
        return keys.isEmpty() ? Map.of() : new HashMap<>(entity.getProperties(keys.toArray(String[]::new)));
    }
}
