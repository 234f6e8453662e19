package dev.neo4jsip.solver.walk;

import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.Subquery.Result;
import dev.neo4jsip.pattern.condition.Failure;
import dev.neo4jsip.pattern.values.StoredEntity;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.solver.conditions.ElementReader;
import dev.neo4jsip.solver.walk.moves.Chain;
import dev.neo4jsip.solver.walk.moves.Counts;
import dev.neo4jsip.solver.walk.moves.Frame;
import dev.neo4jsip.solver.walk.moves.Shared;
import dev.neo4jsip.solver.walk.moves.Slots.Operand;
import dev.neo4jsip.solver.walk.totals.Totals;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Searches for a subquery again and again, with operands of the same kinds. One thread uses it at a time. */
final class SubquerySearch {
    private final Subquery body;
    private final int free;
    private final Operand[] kinds;
    // By node of the body: its operand, or -1.
    private final int[] operandOf;
    private final Frame frame;
    private final Chain matches;
    private final @Nullable Totals totals;

    /** The operand {@code free} is left to be found; -1 for none. */
    SubquerySearch(
            Subquery body,
            @Nullable Object[] values,
            int free,
            Request.Need need,
            ElementReader elements,
            Choices choices) {
        this.body = body;
        this.free = free;
        kinds = new Operand[values.length];
        Arrays.setAll(kinds, i -> kindOf(i, values[i]));
        operandOf = new int[body.nodes().size()];
        Arrays.setAll(operandOf, node -> body.nodes().get(node).operand());
        Plan plan = Plan.of(
                elements,
                body,
                new Request(
                        Request.Start.OPERANDS,
                        need,
                        Injectivity.RELATIONSHIPS,
                        List.of(kinds),
                        Map.of(),
                        List.of(),
                        false,
                        choices));
        frame = new Frame(plan.slots, new Shared(elements, SubqueryCall.with(choices), Map.of(), false));
        matches = plan.open(frame);
        totals = free < 0
                        && (body.result() == Result.LIST
                                || !body.output().groupings().isEmpty())
                ? new Totals(frame, -1, true)
                : null;
    }

    private Operand kindOf(int operand, @Nullable Object value) {
        if (value instanceof StoredEntity entity && entity.position() >= 0) {
            return entity.isNode() ? Operand.NODE : Operand.RELATIONSHIP;
        }
        return operand == free ? Operand.FREE : Operand.VALUE;
    }

    boolean suits(@Nullable Object[] values) {
        for (int i = 0; i < kinds.length; i++) {
            if (kinds[i] != kindOf(i, values[i])) {
                return false;
            }
        }
        return true;
    }

    /** A truth value, a count, a list or a failure. */
    Object answer(@Nullable Object[] values, int anyVertex) {
        boolean mayMatch = enter(values, anyVertex);
        long enough = body.result() == Result.EXISTS ? 1 : body.output().limit();
        long count;
        if (totals == null) {
            count = mayMatch && matches.next() ? frame.weight : 0;
        } else {
            try {
                totals.restart();
                while (mayMatch && totals.rowCount() < enough && matches.next()) {
                    totals.take();
                }
                totals.finish(List.of());
            } catch (Totals.NoValue undefined) {
                return new Failure(undefined.reason);
            }
            count = totals.rowCount();
        }
        // A condition without a value counted as false, and might have changed the answer.
        if (frame.failure != null && count < enough) {
            return frame.failure;
        }
        if (count == Counts.LARGE) {
            return new Failure("a COUNT is above 2^63-1");
        }
        return switch (body.result()) {
            case EXISTS -> count > 0;
            case COUNT -> Math.min(count, enough);
            case LIST -> Objects.requireNonNull(totals).firstColumn();
        };
    }

    /** Adds each vertex that a node has in at least some matches. Gives the failure that may have hidden others. */
    @Nullable
    Failure find(int node, long least, @Nullable Object[] values, int anyVertex, IntArrayList into) {
        Int2LongOpenHashMap counts = new Int2LongOpenHashMap();
        for (boolean mayMatch = enter(values, anyVertex); mayMatch && matches.next(); ) {
            long before = counts.addTo(
                    frame.nodes[node], frame.weight == Counts.LARGE ? least : Math.min(least, frame.weight));
            if (before < least && counts.get(frame.nodes[node]) >= least) {
                into.add(frame.nodes[node]);
            }
        }
        return frame.failure;
    }

    /** False if a path would start at something that is no vertex of the graph. */
    private boolean enter(@Nullable Object[] values, int anyVertex) {
        frame.enter(anyVertex);
        for (int i = 0; i < values.length; i++) {
            frame.values[i] = values[i];
            if (values[i] instanceof StoredEntity entity) {
                frame.elements(entity.isNode())[frame.slots.ofOperand(i, entity.isNode())] = entity.position();
            }
        }
        boolean mayMatch = true;
        for (int node = 0; node < operandOf.length; node++) {
            if (operandOf[node] >= 0 && operandOf[node] != free) {
                Object value = values[operandOf[node]];
                frame.nodes[node] = frame.vertexOf(value);
                mayMatch &= frame.nodes[node] >= 0;
                if (value != null && !(value instanceof StoredEntity entity && entity.isNode())) {
                    frame.failure = value instanceof Failure own
                            ? own
                            : new Failure(Values.describe(value) + " is not a node, so no path can start there");
                }
            }
        }
        if (mayMatch) {
            matches.start();
        }
        return mayMatch;
    }
}
