package dev.neo4jsip.pattern.condition;

import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.pattern.values.Values.Order;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cypher's operators, with its rules for null. {@code a > b} is written as {@code b < a}. */
public enum Operator {
    AND("AND"),
    OR("OR"),
    XOR("XOR"),
    NOT("NOT"),
    IS_NULL("IS NULL"),
    EQUAL("="),
    LESS("<"),
    AT_MOST("<="),
    IN("IN"),
    STARTS_WITH("STARTS WITH"),
    ENDS_WITH("ENDS WITH"),
    CONTAINS("CONTAINS"),
    PLUS("+"),
    MINUS("-"),
    TIMES("*"),
    DIVIDE("/"),
    REMAINDER("%"),
    POWER("^"),
    NEGATE("-"),
    /** Makes a list of its operands. */
    LIST("[]");

    final String symbol;

    Operator(String symbol) {
        this.symbol = symbol;
    }

    /** Whether the operands can change places. Not {@code +}, which also joins strings and lists. */
    public boolean isSymmetric() {
        return this == AND || this == OR || this == XOR || this == EQUAL;
    }

    public @Nullable Object apply(List<@Nullable Object> operands) {
        if (this == LIST) {
            return operands.stream()
                    .filter(Failure.class::isInstance)
                    .findFirst()
                    .orElse(new ArrayList<>(operands));
        }
        Object result = operands.size() == 1 ? apply(operands.get(0), null) : operands.get(0);
        for (Object operand : operands.subList(1, operands.size())) {
            result = apply(result, operand);
        }
        return result;
    }

    /** An operator with one operand ignores {@code b}. */
    public @Nullable Object apply(@Nullable Object a, @Nullable Object b) {
        if ((this == AND || this == OR) && (isDecidedBy(a) || isDecidedBy(b))) {
            return this == OR;
        }
        if (a instanceof Failure || b instanceof Failure) {
            return a instanceof Failure ? a : b;
        }
        return switch (this) {
            case AND, OR, XOR -> logic(asTruth(a), asTruth(b));
            case NOT -> logic(asTruth(a), true);
            case IS_NULL -> a == null;
            case EQUAL -> Values.equal(a, b);
            case LESS, AT_MOST -> order(a, b);
            case IN -> b instanceof List<?> list ? isIn(a, list) : Values.equal(a, b);
            case STARTS_WITH -> a instanceof String x && b instanceof String y ? x.startsWith(y) : null;
            case ENDS_WITH -> a instanceof String x && b instanceof String y ? x.endsWith(y) : null;
            case CONTAINS -> a instanceof String x && b instanceof String y ? x.contains(y) : null;
            case PLUS, MINUS, TIMES, DIVIDE, REMAINDER, POWER -> Arithmetic.apply(this, a, b);
            case NEGATE -> Arithmetic.apply(TIMES, a, -1L);
            case LIST -> throw new IllegalStateException("A list takes any number of operands");
        };
    }

    /** Where Cypher wants true or false, it takes a list for whether it has elements. */
    public static @Nullable Object asTruth(@Nullable Object value) {
        return value instanceof List<?> list ? Boolean.valueOf(!list.isEmpty()) : value;
    }

    /** True, false, null or a {@link Failure}. */
    public static @Nullable Object asCondition(@Nullable Object value) {
        Object truth = asTruth(value);
        return truth == null || truth instanceof Boolean || truth instanceof Failure
                ? truth
                : new Failure(Values.describe(value) + " is not true or false");
    }

    private boolean isDecidedBy(@Nullable Object operand) {
        return asTruth(operand) instanceof Boolean truth && truth == (this == OR);
    }

    private @Nullable Object logic(@Nullable Object a, @Nullable Object b) {
        if (a instanceof Boolean x && b instanceof Boolean y) {
            return (this == AND || this == OR) ? x : Boolean.valueOf(!x.equals(y));
        }
        Object odd = a == null || a instanceof Boolean ? b : a;
        return odd == null || odd instanceof Boolean
                ? null
                : new Failure(symbol + " needs true or false, but got " + Values.describe(odd));
    }

    private @Nullable Boolean order(@Nullable Object a, @Nullable Object b) {
        Order order = Values.compare(a, b);
        if (order == Order.UNKNOWN) {
            // Durations and points have no order, but are at most themselves.
            return (this == AT_MOST && Values.areEqual(a, b)) ? Boolean.TRUE : null;
        }
        return order == Order.LESS || (order == Order.EQUAL && this == AT_MOST);
    }

    private static @Nullable Boolean isIn(@Nullable Object value, List<?> list) {
        Boolean result = false;
        for (Object item : list) {
            Boolean same = Values.equal(value, item);
            if (same == null) {
                result = null;
            } else if (same) {
                return true;
            }
        }
        return result;
    }

    Failure mismatch(@Nullable Object a, @Nullable Object b) {
        return new Failure("cannot compute " + Values.describe(a) + " " + symbol + " " + Values.describe(b));
    }
}
