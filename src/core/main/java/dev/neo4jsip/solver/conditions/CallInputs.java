package dev.neo4jsip.solver.conditions;

import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.condition.Callee;
import dev.neo4jsip.pattern.condition.Expression;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a walk near a few elements is given beside its plan.
 *
 * @param parameters the values of those that the pattern has left open, in normal form
 * @param mostWork beyond it, the walk ends as too wide
 */
public record CallInputs(Map<String, @Nullable Object> parameters, NodeIndex index, long mostWork) {
    public static final CallInputs NONE = new CallInputs(Map.of(), (labels, values) -> null, Long.MAX_VALUE);

    /** Finds nodes by value, as a database's indexes do. */
    @FunctionalInterface
    public interface NodeIndex {
        /** The ids of at least the nodes that have some labels and, for each key, one of its values. Null if unknown or many. */
        long @Nullable [] idsWith(LabelExpression labels, Map<String, List<?>> values);
    }

    /** Null unless an expression is an open parameter. */
    public Expression.@Nullable Constant constantFor(Expression expression) {
        return expression instanceof Expression.Call call && call.callee() instanceof Callee.Parameter open
                ? new Expression.Constant(parameters.get(open.name()))
                : null;
    }

    public CallInputs within(long work) {
        return new CallInputs(parameters, index, work);
    }
}
