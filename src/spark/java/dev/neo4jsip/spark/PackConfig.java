package dev.neo4jsip.spark;

import dev.neo4jsip.config.ConfigKeys;
import dev.neo4jsip.pattern.MapReader;
import dev.neo4jsip.pattern.values.Values;
import java.io.Serializable;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to pack. A null set restricts nothing.
 *
 * @param graphs the keys wanted, in the form of {@link Values#groupingKey}
 * @param partitions 0 leaves the number to Spark
 */
record PackConfig(
        @Nullable Set<String> nodeLabels,
        @Nullable Set<String> relationshipTypes,
        String graphProperty,
        @Nullable String graphRelationship,
        @Nullable Set<@Nullable Object> graphs,
        List<String> nodeProperties,
        List<String> relationshipProperties,
        int partitions)
        implements Serializable {
    private static final List<String> KEYS = Stream.concat(
                    ConfigKeys.scopeKeys().stream(),
                    Stream.of("nodeProperties", "relationshipProperties", "partitions"))
            .toList();

    static PackConfig read(Map<String, ?> config) {
        MapReader reader =
                new MapReader("the config of packing", config, IllegalArgumentException::new).allowOnly(KEYS);
        String graphProperty = reader.text("graphProperty");
        String graphRelationship = reader.text("graphRelationship");
        ConfigKeys.requireOneDivision(graphProperty, graphRelationship);

        return new PackConfig(
                reader.names("nodeLabels"),
                reader.names("relationshipTypes"),
                graphProperty == null ? "graph" : graphProperty,
                graphRelationship,
                graphKeys(reader),
                reader.texts("nodeProperties").stream().distinct().toList(),
                reader.texts("relationshipProperties").stream().distinct().toList(),
                (int) Math.min(Integer.MAX_VALUE, reader.integer("partitions", 1, 0)));
    }

    static @Nullable Set<@Nullable Object> graphKeys(MapReader reader) {
        if (!reader.has("graphs")) {
            return null;
        }
        Set<@Nullable Object> keys = new HashSet<>();
        reader.list("graphs").forEach(key -> keys.add(Values.groupingKey(key)));
        return keys;
    }

    boolean includesGraph(Object key) {
        return graphs == null || graphs.contains(key);
    }

    boolean includesNode(Collection<String> labels) {
        return nodeLabels == null || labels.stream().anyMatch(nodeLabels::contains);
    }

    boolean includesType(String type) {
        return relationshipTypes == null || relationshipTypes.contains(type);
    }

    /** A search may repeat the scope that was packed, but cannot have another. */
    void requireScope(MapReader search) {
        requireSame("nodeLabels", search.names("nodeLabels"), nodeLabels);
        requireSame("relationshipTypes", search.names("relationshipTypes"), relationshipTypes);
        requireSame("graphProperty", search.text("graphProperty"), graphRelationship == null ? graphProperty : null);
        requireSame("graphRelationship", search.text("graphRelationship"), graphRelationship);
    }

    private static void requireSame(String key, @Nullable Object asked, @Nullable Object packed) {
        if (asked != null && !asked.equals(packed)) {
            throw new IllegalArgumentException("The blocks were packed with " + key + ": " + packed
                    + ". Leave the key out, or pack them with " + key + ": " + asked);
        }
    }
}
