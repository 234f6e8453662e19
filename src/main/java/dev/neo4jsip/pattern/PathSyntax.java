package dev.neo4jsip.pattern;

import dev.neo4jsip.pattern.condition.Expression;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One path as it was written. Nodes that stand side by side, or that meet where a group repeats or is left out, are one node.
 *
 * @param parts starts and ends with a node or a group, and has one of those on each side of a relationship
 */
public record PathSyntax(@Nullable String variable, List<Part> parts) {
    /** A piece of a path. */
    public sealed interface Part {}

    public record NodePart(@Nullable String name, LabelExpression labels, Map<String, @Nullable Object> properties)
            implements Part {
        public static final NodePart ANY = new NodePart(null, LabelExpression.any(), Map.of());
    }

    /** If it is directed, it points along the path unless it {@code isReversed}. */
    public record RelationshipPart(
            @Nullable String name,
            boolean directed,
            boolean isReversed,
            LabelExpression types,
            Map<String, @Nullable Object> properties)
            implements Part {}

    /**
     * Nodes and relationships that repeat. In its conditions their variables are single elements, and elsewhere lists.
     *
     * @param most {@link #UNBOUNDED} only in a subquery
     */
    public record Group(List<Part> parts, List<Expression> conditions, int least, int most) implements Part {
        public static final int UNBOUNDED = Integer.MAX_VALUE;
    }
}
