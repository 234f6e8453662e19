package dev.neo4jsip.pattern;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The graph to search for. Immutable; made by {@link PatternBuilder} or read from text or a map.
 *
 * <pre>{@code
 * Pattern ring = PatternText.parse("(a:Account)-[:PAID]->(b:Account)-[:PAID]->(a)");
 * }</pre>
 */
public final class Pattern {
    private final List<Node> nodes;
    private final List<Relationship> relationships;

    /** A stored node fits if the labels accept it and it has each of the properties, with an equal value. */
    public record Node(String name, LabelExpression labels, Map<String, @Nullable Object> properties) {}

    /** {@code from} and {@code to} are positions in {@link #nodes}. */
    public record Relationship(
            String name,
            int from,
            int to,
            boolean directed,
            LabelExpression types,
            Map<String, @Nullable Object> properties) {}

    Pattern(List<Node> nodes, List<Relationship> relationships) {
        this.nodes = List.copyOf(nodes);
        this.relationships = List.copyOf(relationships);
    }

    public List<Node> nodes() {
        return nodes;
    }

    public List<Relationship> relationships() {
        return relationships;
    }

    /** The node properties that a search reads. */
    public Set<String> nodePropertyKeys() {
        Set<String> keys = new TreeSet<>();
        nodes.forEach(node -> keys.addAll(node.properties().keySet()));
        return keys;
    }

    /** The relationship properties that a search reads. */
    public Set<String> relationshipPropertyKeys() {
        Set<String> keys = new TreeSet<>();
        relationships.forEach(
                relationship -> keys.addAll(relationship.properties().keySet()));
        return keys;
    }
}
