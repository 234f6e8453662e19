package dev.neo4jsip.spark;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.pattern.Pattern;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What the packed tables held, which decides the columns of results and the patterns that can be answered. */
record Layout(
        PackConfig config,
        IdType keyType,
        IdType nodeIdType,
        @Nullable IdType relationshipIdType,
        boolean hasLabels,
        boolean hasTypes)
        implements Serializable {

    /** Refuses a pattern that would match nothing only because a column was not packed. */
    void requireColumnsFor(Pattern pattern) {
        requireAll("nodeProperties", pattern.nodePropertyKeys(), config.nodeProperties());
        requireAll("relationshipProperties", pattern.relationshipPropertyKeys(), config.relationshipProperties());
        if (!hasLabels
                && !pattern.nodes().stream().allMatch(node -> node.labels().accepts(Set.of()))) {
            throw new IllegalArgumentException(
                    "The pattern asks for a label, but the node table has no column 'labels'");
        }
        Set<String> plain = Set.of(FileGraph.PLAIN_EDGE);
        if (!hasTypes
                && !pattern.relationships().stream().allMatch(r -> r.types().accepts(plain))) {
            throw new IllegalArgumentException(
                    "The pattern asks for a type, but the relationship table has no column 'type'");
        }
    }

    private static void requireAll(String key, Set<String> tested, List<String> packed) {
        Set<String> missing = new TreeSet<>(tested);
        packed.forEach(missing::remove);
        if (!missing.isEmpty()) {
            Set<String> all = new TreeSet<>(packed);
            all.addAll(missing);
            throw new IllegalArgumentException("The pattern tests " + missing
                    + ", which the blocks lack. Pack them with " + key + ": ['" + String.join("', '", all) + "']");
        }
    }
}
