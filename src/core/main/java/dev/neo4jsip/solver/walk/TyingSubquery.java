package dev.neo4jsip.solver.walk;

import dev.neo4jsip.graph.CountingSort;
import dev.neo4jsip.graph.UnionFind;
import dev.neo4jsip.pattern.Output;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.Subquery.Result;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Expression.Call;
import dev.neo4jsip.pattern.condition.Expression.Operation;
import dev.neo4jsip.pattern.condition.Operator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A condition that holds only where a subquery has some matches.
 *
 * @param least how many
 * @param isExact whether it holds wherever there are that many
 */
public record TyingSubquery(Call call, long least, boolean isExact) {
    /** Null unless the condition has that form. */
    static @Nullable TyingSubquery of(Expression condition) {
        if (condition instanceof Operation comparison && comparison.operands().size() == 2) {
            Operator operator = comparison.operator();
            for (int side = 0;
                    side
                            < (operator == Operator.EQUAL
                                    ? 2
                                    : operator == Operator.LESS || operator == Operator.AT_MOST ? 1 : 0);
                    side++) {
                if (comparison.operands().get(side) instanceof Expression.Constant constant
                        && constant.value() instanceof Long bound
                        && bound < Integer.MAX_VALUE) {
                    return of(
                            comparison.operands().get(1 - side),
                            Result.COUNT,
                            operator == Operator.LESS ? bound + 1 : bound,
                            operator != Operator.EQUAL);
                }
            }
        }
        return of(condition, Result.EXISTS, 1, true);
    }

    private static @Nullable TyingSubquery of(Expression value, Result result, long least, boolean isLowerBound) {
        if (least < 1
                || !(value instanceof Call call)
                || !(call.callee() instanceof Subquery body)
                || body.result() != result) {
            return null;
        }
        List<Output.Grouping> groupings = body.output().groupings();
        // Without keys, a grouping makes a row of no matches too.
        return groupings.stream().anyMatch(grouping -> grouping.keys().isEmpty())
                ? null
                : new TyingSubquery(call, least, isLowerBound && groupings.isEmpty());
    }

    /** Whether some condition of a fixed pattern ties nodes that no relationships of it connect. */
    public static boolean joinsComponentsOf(Pattern fixed) {
        int[] parent = CountingSort.identity(fixed.nodes().size());
        fixed.relationships().forEach(relationship -> UnionFind.unite(parent, relationship.from(), relationship.to()));
        return fixed.conditionsAcross().stream()
                .anyMatch(condition -> of(condition) != null
                        && condition.variables().stream()
                                        .mapToInt(fixed::findNode)
                                        .filter(node -> node >= 0)
                                        .map(node -> UnionFind.root(parent, node))
                                        .distinct()
                                        .count()
                                > 1);
    }

    Subquery body() {
        return (Subquery) call.callee();
    }

    /** The node of the body that an operand gives, or -1. */
    int nodeOf(int operand) {
        return IntStream.range(0, body().nodes().size())
                .filter(node -> body().nodes().get(node).operand() == operand)
                .findFirst()
                .orElse(-1);
    }

    /** Whether the subquery uses an operand as one of its nodes, and in no other way. */
    boolean canFind(int operand) {
        return body().nodes().stream().filter(node -> node.operand() == operand).count() == 1
                && body().expressions()
                        .noneMatch(
                                expression -> expression.variables().contains(Subquery.Sort.OPERAND.variable(operand)));
    }
}
