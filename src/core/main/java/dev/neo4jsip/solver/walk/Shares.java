package dev.neo4jsip.solver.walk;

import dev.neo4jsip.pattern.condition.Choice;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.solver.conditions.ElementReader;
import dev.neo4jsip.solver.conditions.Evaluators;
import dev.neo4jsip.solver.walk.moves.Edges;
import dev.neo4jsip.solver.walk.moves.Frame;
import dev.neo4jsip.solver.walk.moves.Kinds;
import dev.neo4jsip.solver.walk.moves.Shared;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Guesses the share of ways that pass a condition: from a sample if it is on one element, and else from its form. */
final class Shares {
    private static final int SAMPLES = 200;

    private final Factors factors;
    private final Frame frame;

    Shares(Factors factors, ElementReader elements) {
        this.factors = factors;
        frame = new Frame(factors.slots, new Shared(elements, SubqueryCall.with(Choices.CHEAPEST), Map.of(), false));
    }

    double of(Expression condition) {
        List<String> names = condition.variables();
        Evaluators.Variable element = names.size() == 1 ? factors.slots.element(names.get(0)) : null;
        boolean isCheap = condition
                .parts()
                .noneMatch(part -> part instanceof Expression.Iteration
                        || (part instanceof Expression.Call call && !(call.callee() instanceof Choice)));
        boolean isGiven = factors.request.start() == Request.Start.REQUIRED_NODES
                || factors.request.start() == Request.Start.ALL_NODES;
        if (element != null && isCheap && !isGiven) {
            return sampled(condition, element);
        }
        Operator operator = condition instanceof Expression.Operation operation ? operation.operator() : Operator.OR;
        return operator == Operator.EQUAL || operator == Operator.IN ? 0.01 : operator == Operator.NOT ? 0.9 : 0.4;
    }

    private double sampled(Expression condition, Evaluators.Variable element) {
        Kinds kinds = element.isNode() ? factors.kinds(element.position()) : null;
        int first = kinds == null ? 0 : kinds.first;
        int size = kinds == null ? factors.graphs.relationshipCount() : kinds.end - first;
        Supplier<@Nullable Object> test = frame.compile(condition);
        int samples = Math.min(SAMPLES, size);
        int tried = 0;
        int passed = 0;
        for (int i = 0; i < samples; i++) {
            int at = first + Edges.position(i, samples, size);
            frame.elements(element.isNode())[element.position()] = at;
            Object value = kinds == null || kinds.accepts(at) ? test.get() : null;
            // A relationship without the property is most likely of another type.
            tried += (kinds == null ? value != null : kinds.accepts(at)) ? 1 : 0;
            passed += Boolean.TRUE.equals(value) ? 1 : 0;
        }
        double unseen = Math.min(
                0.5 / Math.max(1, tried), itemsOf(condition) / Math.max(1, kinds == null ? size : kinds.population));
        return passed == 0 ? unseen : (double) passed / tried;
    }

    /** How many values pass, where a condition names them. */
    private static double itemsOf(Expression condition) {
        if (!(condition instanceof Expression.Operation operation)) {
            return Double.POSITIVE_INFINITY;
        }
        if (operation.operator() == Operator.IN
                && operation.operands().get(1) instanceof Expression.Constant constant
                && constant.value() instanceof List<?> list) {
            return Math.max(1, list.size());
        }
        return operation.operator() == Operator.EQUAL ? 1 : Double.POSITIVE_INFINITY;
    }
}
