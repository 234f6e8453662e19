package dev.neo4jsip.neo4j.read;

import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.values.Values;
import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * The part of the database that a call may look at, and how it divides into graphs. A null set restricts nothing.
 *
 * @param nodeLabels a node is in scope if it has any of these
 * @param graphKeys in the form of {@code Values.groupingKey}
 */
public record Scope(
        @Nullable Set<String> nodeLabels,
        @Nullable Set<String> relationshipTypes,
        @Nullable String graphProperty,
        @Nullable Set<@Nullable Object> graphKeys) {

    public boolean isCollection() {
        return graphProperty != null;
    }

    public boolean includesNode(Set<String> labels) {
        return nodeLabels == null || labels.stream().anyMatch(nodeLabels::contains);
    }

    public boolean includesType(String type) {
        return relationshipTypes == null || relationshipTypes.contains(type);
    }

    /** The in-scope types of which a relationship that the expression accepts has one; null if that could be any. */
    @Nullable
    Set<String> typesAmong(LabelExpression wanted) {
        Set<String> types = wanted.cover().orElse(relationshipTypes);
        return types == null
                ? null
                : new TreeSet<>(types.stream().filter(this::includesType).toList());
    }

    /** Whether a node is in the graph with a key, leaving its labels aside. */
    public boolean places(Node node, @Nullable Object key) {
        return graphProperty == null
                || Objects.equals(Values.groupingKey(node.getProperty(graphProperty, null)), Values.groupingKey(key));
    }

    public Scope onlyGraph(@Nullable Object key) {
        return new Scope(nodeLabels, relationshipTypes, graphProperty, Collections.singleton(Values.groupingKey(key)));
    }
}
