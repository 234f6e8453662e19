package dev.neo4jsip.spark.read;

import dev.neo4jsip.config.CoverageCheck;
import dev.neo4jsip.config.GraphScope;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.pattern.Pattern;
import java.io.Serializable;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the packed tables held, which decides the columns of results and the patterns that can be answered. */
public record TableLayout(
        PackConfig config,
        IdType keyType,
        IdType nodeIdType,
        @Nullable IdType relationshipIdType,
        boolean hasLabels,
        boolean hasTypes)
        implements Serializable {

    private static final CoverageCheck COVERAGE =
            new CoverageCheck("The blocks were packed", "pack them", "the blocks lack", "Pack them");

    public void requireScope(GraphScope asked) {
        COVERAGE.requireScope(asked, config.scope());
    }

    /** Refuses a pattern that would match nothing only because a column was not packed. */
    public void requireColumnsFor(Pattern pattern) {
        COVERAGE.requireProperties("nodeProperties", pattern.nodePropertyKeys(), config.nodeProperties());
        COVERAGE.requireProperties(
                "relationshipProperties", pattern.relationshipPropertyKeys(), config.relationshipProperties());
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
}
