package dev.neo4jsip.neo4j.read;

import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.view.Projection;
import java.util.Set;

/**
 * What a query can touch within its scope, and so what has to be read.
 *
 * @param testsLabels whether labels matter beyond what the pattern's nodes ask
 * @param testsOtherRelationships whether a match depends on relationships between its nodes that are no part of it
 */
public record Needs(
        Projection projection,
        boolean testsLabels,
        boolean testsOtherRelationships,
        Set<String> nodeProperties,
        Set<String> relationshipProperties) {

    /**
     * {@code everyGraph} is for results that list graphs without a match too, of which the pattern's labels might not
     * reveal any node.
     */
    public static Needs of(Pattern pattern, boolean induced, boolean everyGraph) {
        Projection projection = Projection.of(pattern, induced);
        return new Needs(
                everyGraph ? projection.withEveryNode() : projection,
                pattern.testsLabels(),
                induced || !pattern.relationshipTests().isEmpty(),
                pattern.nodePropertyKeys(),
                pattern.relationshipPropertyKeys());
    }

    public static Needs everything(PropertyKeys keys) {
        return new Needs(Projection.EVERYTHING, true, true, keys.ofNodes(), keys.ofRelationships());
    }

    public LabelExpression nodes() {
        return projection.nodes();
    }

    public LabelExpression relationships() {
        return projection.types();
    }

    /** Whether each pattern node asks for exactly one label. */
    boolean asksOnlyForSingleLabels() {
        return !testsLabels
                && nodes() instanceof LabelExpression.Or any
                && any.operands().stream().allMatch(LabelExpression.Name.class::isInstance);
    }
}
