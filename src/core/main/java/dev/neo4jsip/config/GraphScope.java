package dev.neo4jsip.config;

import dev.neo4jsip.pattern.MapReader;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The nodes and relationships that a call may look at, and how they divide into graphs. A null set restricts nothing. */
public class GraphScope implements Serializable {
    private static final long serialVersionUID = 1;

    private final @Nullable Set<String> nodeLabels;
    private final @Nullable Set<String> relationshipTypes;
    private final @Nullable String graphProperty;
    private final @Nullable String graphRelationship;
    private final @Nullable Set<@Nullable Object> graphKeys;

    protected GraphScope(
            @Nullable Set<String> nodeLabels,
            @Nullable Set<String> relationshipTypes,
            @Nullable String graphProperty,
            @Nullable String graphRelationship,
            @Nullable Set<@Nullable Object> graphKeys) {
        this.nodeLabels = nodeLabels;
        this.relationshipTypes = relationshipTypes;
        this.graphProperty = graphProperty;
        this.graphRelationship = graphRelationship;
        this.graphKeys = graphKeys;
    }

    /** {@code keyOf} gives the form of a graph's key in which equal keys are {@code equals}. */
    public GraphScope(MapReader config, Function<@Nullable Object, @Nullable Object> keyOf) {
        this(
                config.names("nodeLabels"),
                config.names("relationshipTypes"),
                config.text("graphProperty"),
                config.text("graphRelationship"),
                readKeys(config, keyOf));
        if (graphProperty != null && graphRelationship != null) {
            throw new IllegalArgumentException("Set either 'graphProperty' or 'graphRelationship', not both");
        }
    }

    /** A node is in scope if it has any of these. */
    public final @Nullable Set<String> nodeLabels() {
        return nodeLabels;
    }

    public final @Nullable Set<String> relationshipTypes() {
        return relationshipTypes;
    }

    public final @Nullable String graphProperty() {
        return graphProperty;
    }

    public final @Nullable String graphRelationship() {
        return graphRelationship;
    }

    public final @Nullable Set<@Nullable Object> graphKeys() {
        return graphKeys;
    }

    public final boolean isCollection() {
        return graphProperty != null || graphRelationship != null;
    }

    public final boolean includesNode(Collection<String> labels) {
        return nodeLabels == null || labels.stream().anyMatch(nodeLabels::contains);
    }

    public final boolean includesType(String type) {
        return relationshipTypes == null || relationshipTypes.contains(type);
    }

    /** The key is in the form of {@link #graphKeys}. */
    public final boolean includesGraph(@Nullable Object key) {
        return graphKeys == null || graphKeys.contains(key);
    }

    /** This scope, divided by a property unless it is a collection already. */
    public final GraphScope orDividedBy(String property) {
        return isCollection() ? this : new GraphScope(nodeLabels, relationshipTypes, property, null, graphKeys);
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof GraphScope scope
                && Objects.equals(nodeLabels, scope.nodeLabels)
                && Objects.equals(relationshipTypes, scope.relationshipTypes)
                && Objects.equals(graphProperty, scope.graphProperty)
                && Objects.equals(graphRelationship, scope.graphRelationship)
                && Objects.equals(graphKeys, scope.graphKeys);
    }

    @Override
    public final int hashCode() {
        return Objects.hash(nodeLabels, relationshipTypes, graphProperty, graphRelationship, graphKeys);
    }

    @Override
    public final String toString() {
        return "Scope" + Arrays.asList(nodeLabels, relationshipTypes, graphProperty, graphRelationship, graphKeys);
    }

    private static @Nullable Set<@Nullable Object> readKeys(
            MapReader config, Function<@Nullable Object, @Nullable Object> keyOf) {
        if (!config.has("graphs")) {
            return null;
        }
        Set<@Nullable Object> keys = new HashSet<>();
        config.list("graphs").forEach(key -> keys.add(keyOf.apply(key)));
        return keys;
    }
}
