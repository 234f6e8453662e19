package dev.neo4jsip.pattern.condition;

import java.util.ArrayList;
import java.util.List;

/** Callees that evaluate only the operands that they need. */
public enum Choice implements Callee {
    /** The operands are tests and values in turn, and last the value for when no test is true. */
    CASE,
    COALESCE;

    @Override
    public boolean mayGiveElements() {
        return true;
    }

    /** The call, without the operands that constants rule out. */
    public Expression of(List<Expression> operands) {
        List<Expression> kept = new ArrayList<>();
        int width = this == CASE ? 2 : 1;
        int at = 0;
        while (at < operands.size() - 1 && !isTaken(operands.get(at))) {
            if (!isPassedOver(operands.get(at))) {
                kept.addAll(operands.subList(at, at + width));
            }
            at += width;
        }
        kept.add(operands.get(Math.min(at + width - 1, operands.size() - 1)));
        return kept.size() == 1 ? kept.get(0) : new Expression.Call(this, List.copyOf(kept));
    }

    private boolean isTaken(Expression operand) {
        return operand instanceof Expression.Constant constant
                && (this == CASE ? Boolean.TRUE.equals(constant.value()) : constant.value() != null);
    }

    private boolean isPassedOver(Expression operand) {
        return operand instanceof Expression.Constant constant
                && (constant.value() == null || (this == CASE && Boolean.FALSE.equals(constant.value())));
    }
}
