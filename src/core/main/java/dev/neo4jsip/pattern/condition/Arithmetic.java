package dev.neo4jsip.pattern.condition;

import dev.neo4jsip.pattern.values.Span;
import dev.neo4jsip.pattern.values.ValueText;
import java.time.DateTimeException;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cypher's {@code + - * / % ^} on numbers, strings, lists, instants and durations. */
final class Arithmetic {
    private Arithmetic() {}

    static @Nullable Object apply(Operator operator, @Nullable Object a, @Nullable Object b) {
        if (operator == Operator.DIVIDE && Long.valueOf(0).equals(b)) {
            return operator.mismatch(a, b);
        }
        if (a == null || b == null) {
            return null;
        }
        try {
            Object result = a instanceof Number x && b instanceof Number y
                    ? onNumbers(operator, x, y)
                    : operator == Operator.PLUS ? add(a, b) : onDurations(operator, a, b);
            return result == null ? operator.mismatch(a, b) : result;
        } catch (ArithmeticException | DateTimeException e) {
            return new Failure(operator.mismatch(a, b).reason() + ": " + e.getMessage());
        }
    }

    private static Object onNumbers(Operator operator, Number a, Number b) {
        if (a instanceof Long x && b instanceof Long y && operator != Operator.POWER) {
            return switch (operator) {
                case PLUS -> Math.addExact(x, y);
                case MINUS -> Math.subtractExact(x, y);
                case TIMES -> Math.multiplyExact(x, y.longValue());
                case DIVIDE -> y == -1 ? Math.negateExact(x) : x / y;
                default -> x % y;
            };
        }
        double x = a.doubleValue();
        double y = b.doubleValue();
        return switch (operator) {
            case PLUS -> x + y;
            case MINUS -> x - y;
            case TIMES -> x * y;
            case DIVIDE -> x / y;
            case REMAINDER -> x % y;
            default -> Math.pow(x, y);
        };
    }

    private static @Nullable Object add(Object a, Object b) {
        if (a instanceof List || b instanceof List) {
            List<@Nullable Object> joined = new ArrayList<>(a instanceof List<?> list ? list : List.of(a));
            joined.addAll(b instanceof List<?> list ? list : List.of(b));
            return joined;
        }
        if (a instanceof String || b instanceof String) {
            String left = ValueText.of(a);
            String right = ValueText.of(b);
            return left == null || right == null ? null : left + right;
        }
        return a instanceof Span && b instanceof Temporal
                ? onDurations(Operator.PLUS, b, a)
                : onDurations(Operator.PLUS, a, b);
    }

    private static @Nullable Object onDurations(Operator operator, Object a, Object b) {
        if (b instanceof Span span && (operator == Operator.PLUS || operator == Operator.MINUS)) {
            Span step = operator == Operator.PLUS ? span : span.times(-1);
            return a instanceof Span other
                    ? other.plus(step)
                    : a instanceof Temporal instant ? step.addTo(instant) : null;
        }
        if (operator == Operator.TIMES && a instanceof Number && b instanceof Span) {
            return onDurations(operator, b, a);
        }
        if (a instanceof Span span && b instanceof Number number) {
            if (operator == Operator.TIMES) {
                return number instanceof Long whole
                        ? span.times(whole)
                        : span.scale(part -> part * number.doubleValue());
            }
            return operator == Operator.DIVIDE ? span.scale(part -> part / number.doubleValue()) : null;
        }
        return null;
    }
}
