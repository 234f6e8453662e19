package dev.neo4jsip.solver.walk.totals;

import dev.neo4jsip.graph.OrderKeys;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.solver.conditions.Evaluators.Variable;
import dev.neo4jsip.solver.walk.moves.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads what decides whether two rows are the same in some expressions. One or two elements or small integers make a single long. */
final class KeyReader {
    /** An element, or with {@code numbers} a property of it that holds only integers. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Source(int[] elements, int slot, double @Nullable [] numbers) {
        long read() {
            int element = elements[slot];
            return element < 0
                    ? NULL
                    : numbers == null ? element : Double.isNaN(numbers[element]) ? NULL : (long) numbers[element];
        }
    }

    private static final long NULL = Long.MIN_VALUE;
    private static final Source NOTHING = new Source(new int[1], 0, null);

    /** Whether {@link #code} can be used. */
    final boolean isCoded;

    /** Whether it is one property, and {@link #code} is its value unless it {@link #isNull}. */
    final boolean isInteger;

    private final List<Supplier<@Nullable Object>> values;
    private final Source first;
    private final @Nullable Source second;
    private final boolean isSingle;

    /** {@code implied} are those of them that never tell two rows apart. */
    KeyReader(List<Expression> expressions, Set<Expression> implied, Frame frame) {
        values = expressions.stream().map(frame::compile).toList();
        List<Expression> parts = expressions.size() == 1
                        && expressions.get(0) instanceof Expression.Operation list
                        && list.operator() == Operator.LIST
                ? list.operands()
                : expressions;
        isSingle = expressions.size() == 1 && parts.equals(expressions);
        List<Expression> varying =
                parts.stream().filter(part -> !implied.contains(part)).toList();
        List<Source> found = varying.stream()
                .map(part -> sourceOf(part, varying.size() == 1 ? 0x1p53 : Integer.MAX_VALUE, frame))
                .filter(Objects::nonNull)
                .toList();
        isCoded = found.size() == varying.size() && !found.isEmpty() && found.size() <= 2;
        first = isCoded ? found.get(0) : NOTHING;
        second = isCoded && found.size() == 2 ? found.get(1) : null;
        isInteger = isSingle && first.numbers() != null;
    }

    private static @Nullable Source sourceOf(Expression part, double bound, Frame frame) {
        if (part instanceof Expression.Entity entity) {
            Variable element = hasOneVertexForANode(frame) ? frame.element(entity.variable()) : null;
            return element == null ? null : new Source(frame.elements(element.isNode()), element.position(), null);
        }
        Variable element = part instanceof Expression.Property property && frame.shared.isEager
                ? frame.element(property.variable())
                : null;
        if (element == null) {
            return null;
        }
        OrderKeys column = frame.graphs.properties(element.isNode()).orderKeys(((Expression.Property) part).key());
        return column.scale == OrderKeys.Scale.NUMBER && column.isWhole && column.magnitude < bound
                ? new Source(frame.elements(element.isNode()), element.position(), column.keys)
                : null;
    }

    /** In a collection, a stored node may be in several graphs. */
    static boolean hasOneVertexForANode(Frame frame) {
        return !frame.shared.elements.byId || frame.graphs.graphCount() == 1;
    }

    long code() {
        return second == null ? first.read() : half(first.read()) << Integer.SIZE | half(second.read());
    }

    private static long half(long value) {
        return Integer.toUnsignedLong(value == NULL ? Integer.MIN_VALUE : (int) value);
    }

    /** For one that is coded: whether its only value is null. */
    boolean isNull() {
        return isSingle && first.read() == NULL;
    }

    /** The only value, or the list of them. */
    @Nullable
    Object value() {
        if (isInteger) {
            return isNull() ? null : (Object) code();
        }
        if (values.size() == 1) {
            return Totals.valueOf(values.get(0));
        }
        List<@Nullable Object> all = new ArrayList<>(values.size());
        values.forEach(value -> all.add(Totals.valueOf(value)));
        return all;
    }
}
