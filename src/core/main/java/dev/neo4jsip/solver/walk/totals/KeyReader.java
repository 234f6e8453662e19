package dev.neo4jsip.solver.walk.totals;

import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.solver.conditions.Evaluators.Variable;
import dev.neo4jsip.solver.walk.moves.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads what decides whether two rows are the same in some expressions. One or two elements make a single long. */
final class KeyReader {
    /** Whether {@link #code} can be used. */
    final boolean isCoded;

    private final List<Supplier<@Nullable Object>> values;
    private final int[] elements;
    private final int slot;
    private final int[] otherElements;
    private final int otherSlot;
    private final boolean isOneElement;

    KeyReader(List<Expression> expressions, Frame frame) {
        values = expressions.stream().map(frame::compile).toList();
        List<Expression> parts = expressions.size() == 1
                        && expressions.get(0) instanceof Expression.Operation list
                        && list.operator() == Operator.LIST
                ? list.operands()
                : expressions;
        List<Variable> found = parts.stream()
                .map(part -> part instanceof Expression.Entity entity ? frame.element(entity.variable()) : null)
                .filter(Objects::nonNull)
                .toList();
        isCoded = found.size() == parts.size() && !found.isEmpty() && found.size() <= 2 && hasOneVertexForANode(frame);
        isOneElement = isCoded && expressions.get(0) instanceof Expression.Entity && expressions.size() == 1;
        Variable one = isCoded ? found.get(0) : new Variable(true, 0, false);
        Variable other = isCoded ? found.get(found.size() - 1) : one;
        elements = frame.elements(one.isNode());
        slot = one.position();
        otherElements = frame.elements(other.isNode());
        otherSlot = other.position();
    }

    /** In a collection, a stored node may be in several graphs. */
    static boolean hasOneVertexForANode(Frame frame) {
        return !frame.shared.elements.byId || frame.graphs.graphCount() == 1;
    }

    long code() {
        return (long) elements[slot] << Integer.SIZE | Integer.toUnsignedLong(otherElements[otherSlot]);
    }

    /** For one that is coded: whether its only value is null. */
    boolean isNull() {
        return isOneElement && elements[slot] < 0;
    }

    /** The only value, or the list of them. */
    @Nullable
    Object value() {
        if (values.size() == 1) {
            return Totals.valueOf(values.get(0));
        }
        List<@Nullable Object> all = new ArrayList<>(values.size());
        values.forEach(value -> all.add(Totals.valueOf(value)));
        return all;
    }
}
