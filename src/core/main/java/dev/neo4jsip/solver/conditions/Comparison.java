package dev.neo4jsip.solver.conditions;

import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Expression.Operation;
import dev.neo4jsip.pattern.condition.Operator;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A condition that compares an expression of one element with an expression of another. */
public record Comparison(Kind kind, Side left, Side right) {
    private static final int[] NOTHING = {};

    /** How the left side relates to the right. */
    public enum Kind {
        EQUAL,
        UNEQUAL,
        LESS,
        AT_MOST
    }

    /** {@code value} takes a stored element, and may give a {@code Failure}. */
    public record Side(Element element, Expression expression, IntFunction<@Nullable Object> value) {}

    static @Nullable Comparison of(Expression condition, Pattern pattern, Evaluators onSelf) {
        boolean isNegated = condition instanceof Operation not && not.operator() == Operator.NOT;
        Expression inner = isNegated ? ((Operation) condition).operands().get(0) : condition;
        if (!(inner instanceof Operation operation) || (isNegated && operation.operator() != Operator.EQUAL)) {
            return null;
        }
        Kind kind =
                switch (operation.operator()) {
                    case EQUAL -> isNegated ? Kind.UNEQUAL : Kind.EQUAL;
                    case LESS -> Kind.LESS;
                    case AT_MOST -> Kind.AT_MOST;
                    default -> null;
                };
        List<Expression> sides = operation.operands();
        return kind == null || sides.stream().anyMatch(side -> side.variables().size() != 1)
                ? null
                : new Comparison(kind, side(sides.get(0), pattern, onSelf), side(sides.get(1), pattern, onSelf));
    }

    private static Side side(Expression expression, Pattern pattern, Evaluators onSelf) {
        Evaluators.Evaluator evaluator = onSelf.compile(expression);
        return new Side(
                Element.named(expression.variables().get(0), pattern),
                expression,
                stored -> evaluator.on(NOTHING, NOTHING, stored));
    }
}
