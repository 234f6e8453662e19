package dev.neo4jsip.neo4j.read;

import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.condition.Expression;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a query can touch within its scope, and so what has to be read.
 *
 * @param testsLabels whether labels matter beyond what {@code nodes} asks
 * @param testsOtherRelationships whether a match depends on relationships between its nodes that are no part of it
 */
public record Needs(
        LabelExpression nodes,
        LabelExpression relationships,
        boolean testsLabels,
        boolean testsOtherRelationships,
        Set<String> nodeProperties,
        Set<String> relationshipProperties) {

    /**
     * An induced match can be spoilt by a relationship of any type. {@code everyGraph} is for results that list graphs
     * without a match too, of which the pattern's labels might not reveal any node.
     */
    public static Needs of(Pattern pattern, boolean induced, boolean everyGraph) {
        Set<LabelExpression> labels =
                pattern.nodes().stream().map(Pattern.Node::labels).collect(Collectors.toSet());
        Set<LabelExpression> types = Stream.concat(
                        pattern.relationships().stream().map(Pattern.Relationship::types),
                        pattern.relationshipTests().stream().map(Expression.Joined::types))
                .collect(Collectors.toSet());
        return new Needs(
                everyGraph ? LabelExpression.any() : new LabelExpression.Or(labels),
                induced ? LabelExpression.any() : new LabelExpression.Or(types),
                pattern.conditions().stream()
                        .flatMap(Expression::parts)
                        .anyMatch(Expression.HasLabels.class::isInstance),
                induced || !pattern.relationshipTests().isEmpty(),
                pattern.nodePropertyKeys(),
                pattern.relationshipPropertyKeys());
    }

    public static Needs everything(Set<String> nodeProperties, Set<String> relationshipProperties) {
        return new Needs(
                LabelExpression.any(), LabelExpression.any(), true, true, nodeProperties, relationshipProperties);
    }

    /** Whether each pattern node asks for exactly one label. */
    boolean asksOnlyForSingleLabels() {
        return !testsLabels
                && nodes instanceof LabelExpression.Or any
                && any.operands().stream().allMatch(LabelExpression.Name.class::isInstance);
    }
}
