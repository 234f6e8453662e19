package dev.neo4jsip.spark.read;

import dev.neo4jsip.config.CoverageCheck;
import dev.neo4jsip.config.GraphScope;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.function.Builtin;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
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
        List<Subquery> bodies = Stream.concat(Stream.of(pattern.body().search), pattern.subqueries().stream())
                .toList();
        // A label that WHERE asks for moves into the node of an expansion.
        List<Pattern> fixed = pattern.isOpen() ? List.of() : pattern.expansions();
        Stream<LabelExpression> labels = Stream.concat(
                fixed.stream().flatMap(one -> one.nodes().stream()).map(Pattern.Node::labels),
                bodies.stream().flatMap(body -> body.nodes().stream()).map(Subquery.Node::labels));
        if (!hasLabels && !labels.allMatch(asked -> asked.accepts(Set.of()))) {
            throw new IllegalArgumentException(
                    "The pattern asks for a label, but the node table has no column 'labels'");
        }
        Stream<LabelExpression> types = Stream.concat(
                fixed.stream().flatMap(one -> one.relationships().stream()).map(Pattern.Relationship::types),
                bodies.stream().flatMap(Subquery::steps).map(Subquery.Step::types));
        if (!hasTypes && !types.allMatch(asked -> asked.accepts(Set.of(FileGraph.PLAIN_EDGE)))) {
            throw new IllegalArgumentException(
                    "The pattern asks for a type, but the relationship table has no column 'type'");
        }
        if (pattern.namesStoredEntities()) {
            for (Pattern one : fixed) {
                one.conditions().forEach(condition -> requireIdsIn(one, condition));
            }
            if (pattern.isOpen()) {
                requireIdsIn(pattern, new Expression.Call(pattern.body().search, List.of()));
            }
        }
    }

    private void requireIdsIn(Pattern pattern, Expression condition) {
        Subquery.opened(condition).parts().forEach(part -> requireIds(pattern, part));
    }

    /** Only an integer id is the same in a block as in its table. */
    private void requireIds(Pattern fixed, Expression part) {
        if (!(part instanceof Expression.Call call
                && call.callee() instanceof Builtin function
                && function.readsIds())) {
            return;
        }
        if (!function.name().equals("id")) {
            throw new IllegalArgumentException("The function " + function + " is not supported on Spark; use id()");
        }
        String variable = call.operands().get(0) instanceof Expression.Entity entity ? entity.variable() : "";
        boolean isNode = fixed.findNode(variable) >= 0 || Subquery.Sort.of(variable) == Subquery.Sort.NODE;
        if ((isNode || variable.isEmpty()) && nodeIdType != IdType.INTEGER) {
            throw new IllegalArgumentException("The function id() needs integers in the node table's column 'id'");
        }
        if (!isNode && relationshipIdType != IdType.INTEGER) {
            throw new IllegalArgumentException(
                    "The function id() needs integers in the relationship table's column 'id'");
        }
    }
}
