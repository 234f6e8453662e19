package dev.neo4jsip.neo4j.held;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.neo4j.read.Needs;
import dev.neo4jsip.neo4j.read.Scope;
import dev.neo4jsip.pattern.Pattern;
import java.time.ZonedDateTime;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A named snapshot: the graphs as they were, and what was asked for when they were read. */
public record Snapshot(String name, GraphSet graphs, Scope scope, Needs contents, long bytes, ZonedDateTime createdAt) {
    /** A call may repeat the snapshot's scope, but cannot have another. */
    public void requireScope(Scope asked) {
        requireSame("nodeLabels", asked.nodeLabels(), scope.nodeLabels());
        requireSame("relationshipTypes", asked.relationshipTypes(), scope.relationshipTypes());
        requireSame("graphProperty", asked.graphProperty(), scope.graphProperty());
        requireSame("graphRelationship", asked.graphRelationship(), scope.graphRelationship());
        if (asked.graphKeys() != null && !scope.isCollection()) {
            throw new IllegalArgumentException(
                    "'graphs' picks from a collection, but snapshot '" + name + "' is one graph");
        }
    }

    public void requirePropertiesOf(Pattern pattern) {
        requireAll("nodeProperties", pattern.nodePropertyKeys(), contents.nodeProperties());
        requireAll("relationshipProperties", pattern.relationshipPropertyKeys(), contents.relationshipProperties());
    }

    private void requireSame(String key, @Nullable Object asked, @Nullable Object held) {
        if (asked != null && !Objects.equals(asked, held)) {
            throw new IllegalArgumentException("Snapshot '" + name + "' was created with " + key + ": " + held
                    + ". Leave the key out, or create a snapshot with " + key + ": " + asked);
        }
    }

    private void requireAll(String key, Set<String> tested, Set<String> held) {
        Set<String> missing = new TreeSet<>(tested);
        missing.removeAll(held);
        if (!missing.isEmpty()) {
            Set<String> all = new TreeSet<>(held);
            all.addAll(missing);
            throw new IllegalArgumentException("The pattern tests " + missing + ", which snapshot '" + name
                    + "' lacks. Drop it and create it again with " + key + ": ['" + String.join("', '", all) + "']");
        }
    }
}
