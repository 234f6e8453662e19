package dev.neo4jsip.neo4j.read;

import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Pattern;
import java.util.Set;
import java.util.stream.Collectors;

/** What a query can touch within its scope, and so what has to be read. */
public record Needs(
        LabelExpression nodes,
        LabelExpression relationships,
        Set<String> nodeProperties,
        Set<String> relationshipProperties) {

    /**
     * An induced match can be spoilt by a relationship of any type. {@code everyGraph} is for results that list graphs
     * without a match too, of which the pattern's labels might not reveal any node.
     */
    public static Needs of(Pattern pattern, boolean induced, boolean everyGraph) {
        Set<LabelExpression> labels =
                pattern.nodes().stream().map(Pattern.Node::labels).collect(Collectors.toSet());
        Set<LabelExpression> types = pattern.relationships().stream()
                .map(Pattern.Relationship::types)
                .collect(Collectors.toSet());
        return new Needs(
                everyGraph ? LabelExpression.ANY : new LabelExpression.Or(labels),
                induced ? LabelExpression.ANY : new LabelExpression.Or(types),
                pattern.nodePropertyKeys(),
                pattern.relationshipPropertyKeys());
    }

    public static Needs everything(Set<String> nodeProperties, Set<String> relationshipProperties) {
        return new Needs(LabelExpression.ANY, LabelExpression.ANY, nodeProperties, relationshipProperties);
    }

    /** Whether each pattern node asks for exactly one label. */
    boolean asksOnlyForSingleLabels() {
        return nodes instanceof LabelExpression.Or any
                && any.operands().stream().allMatch(LabelExpression.Name.class::isInstance);
    }
}
