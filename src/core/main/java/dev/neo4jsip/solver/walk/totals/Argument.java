package dev.neo4jsip.solver.walk.totals;

import dev.neo4jsip.pattern.Output;
import dev.neo4jsip.pattern.condition.Aggregate;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.solver.walk.moves.Counts;
import dev.neo4jsip.solver.walk.moves.Frame;
import java.util.Set;

/** What one aggregate reads from a frame. */
final class Argument {
    final Aggregate aggregate;
    final boolean isOfRows;
    final KeyReader key;

    /** The aggregate's place among a frame's values. In the frame that it reads, a {@link Fold} may leave its total there. */
    final int place;

    private final Frame frame;

    Argument(Output.Definition total, Frame frame) {
        Expression.Call call = (Expression.Call) total.value();
        aggregate = (Aggregate) call.callee();
        isOfRows = call.operands().isEmpty();
        key = new KeyReader(call.operands(), Set.of(), frame);
        place = frame.slots.value(total.variable().variable());
        this.frame = frame;
    }

    /** Gives a total the rows that the frame stands for. */
    void addTo(Total total) {
        if (!(frame.values[place] instanceof Fold.Partial partial)) {
            total.take(this, frame.weight);
        } else if (partial.error() != null) {
            throw partial.error();
        } else {
            total.addAll(partial.total(), frame.weight == Counts.LARGE ? Counts.LARGE : frame.weight / partial.ways());
        }
    }
}
