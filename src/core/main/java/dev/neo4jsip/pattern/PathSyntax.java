package dev.neo4jsip.pattern;

import dev.neo4jsip.pattern.condition.Expression;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One path as it was written. Nodes that stand side by side, or that meet where a group repeats or is left out, are one node.
 *
 * @param parts starts and ends with a node or a group, and has one of those on each side of a relationship
 * @param clause the number of its {@code MATCH} or {@code OPTIONAL MATCH}
 * @param block 0 if it is required, or else the number of its {@code OPTIONAL MATCH}, from 1
 */
public record PathSyntax(@Nullable String variable, Mode mode, List<Part> parts, int clause, int block) {
    /** What may not repeat along one path. */
    public enum Mode {
        WALK,
        TRAIL,
        ACYCLIC
    }

    /** The same path, written from its other end. */
    public PathSyntax reversed() {
        return new PathSyntax(variable, mode, reversed(parts), clause, block);
    }

    public Stream<Group> groups() {
        return parts.stream().filter(Group.class::isInstance).map(Group.class::cast);
    }

    private static List<Part> reversed(List<Part> parts) {
        List<Part> others = new ArrayList<>();
        for (Part part : parts) {
            if (part instanceof Group group) {
                others.add(new Group(reversed(group.parts()), group.conditions(), group.least(), group.most()));
            } else if (part instanceof RelationshipPart step && step.directed()) {
                others.add(
                        new RelationshipPart(step.name(), true, !step.isReversed(), step.types(), step.properties()));
            } else {
                others.add(part);
            }
        }
        Collections.reverse(others);
        return others;
    }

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
     */
    public record Group(List<Part> parts, List<Expression> conditions, int least, int most) implements Part {
        public static final int UNBOUNDED = Integer.MAX_VALUE;
    }
}
