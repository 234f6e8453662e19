package dev.neo4jsip.solver.walk.totals;

import dev.neo4jsip.pattern.condition.Aggregate;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.solver.walk.moves.Frame;

/** What one aggregate reads from a frame. */
final class Argument {
    final Aggregate aggregate;
    final boolean isOfRows;
    final KeyReader key;

    Argument(Expression.Call call, Frame frame) {
        aggregate = (Aggregate) call.callee();
        isOfRows = call.operands().isEmpty();
        key = new KeyReader(call.operands(), -1, frame);
    }
}
