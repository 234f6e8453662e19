package dev.neo4jsip.neo4j.read;

import java.util.Set;
import org.jspecify.annotations.Nullable;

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
}
