package dev.neo4jsip.solver.conditions;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.Subquery.Sort;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Simplifier;
import dev.neo4jsip.pattern.values.StoredEntity;
import dev.neo4jsip.solver.conditions.Evaluators.Evaluator;
import dev.neo4jsip.solver.conditions.Evaluators.Variable;
import dev.neo4jsip.solver.subquery.Frame;
import dev.neo4jsip.solver.subquery.Semantics;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compiles a subquery's conditions. They find elements in its frame, and other values in slots above those of their loops. */
final class SubqueryScope implements Semantics {
    private final GraphSet graphs;
    private final Subquery body;
    private final List<Expression> operands;
    private final Evaluators outer;
    private final Evaluators inner;
    private final ElementReader elements;

    SubqueryScope(GraphSet graphs, Subquery body, List<Expression> operands, Evaluators outer, ElementReader elements) {
        this.graphs = graphs;
        this.body = body;
        this.operands = operands;
        this.outer = outer;
        this.elements = elements;
        inner = new Evaluators(
                outer, this::variable, Sort.NODE.variable(body.nodes().size()));
    }

    private Variable variable(String name) {
        if (Sort.of(name) != Sort.OPERAND) {
            boolean isNode = Sort.of(name) == Sort.NODE;
            return new Variable(isNode, (isNode ? Sort.NODE : Sort.RELATIONSHIP).numberOf(name), false);
        }
        int operand = Sort.OPERAND.numberOf(name);
        boolean isNode = outer.variable(((Expression.Entity) operands.get(operand)).variable())
                .isNode();
        return new Variable(isNode, Frame.placeOf(operand, isNode, body), false);
    }

    /** Its place among a frame's values; -1 for an element. */
    private int valueOf(String name) {
        if (Sort.of(name) == Sort.SERIES) {
            return operands.size() + Sort.SERIES.numberOf(name);
        }
        int operand = Sort.of(name) == Sort.OPERAND ? Sort.OPERAND.numberOf(name) : -1;
        return operand < 0 || operands.get(operand) instanceof Expression.Entity ? -1 : operand;
    }

    @Override
    public Function<Frame, @Nullable Object> compile(Expression expression) {
        List<String> dynamic = expression.variables().stream()
                .filter(name -> valueOf(name) >= 0)
                .toList();
        int firstSlot = expression
                .parts()
                .mapToInt(part -> part instanceof Expression.Iteration loop ? loop.slot() + 2 : 0)
                .max()
                .orElse(0);
        Evaluator evaluator = inner.compile(new Simplifier(
                        name -> dynamic.contains(name)
                                ? new Expression.Local(firstSlot + dynamic.indexOf(name))
                                : new Expression.Entity(name),
                        alreadyWithinLimits -> {})
                .simplify(expression));
        if (dynamic.isEmpty()) {
            return frame -> evaluator.on(frame.nodes, frame.relationships, -1);
        }
        int[] places = dynamic.stream().mapToInt(this::valueOf).toArray();
        return frame -> Workspace.around((nodes, relationships, self) -> {
                    Workspace space = Workspace.current();
                    @Nullable Object[] hidden = new Object[places.length];
                    for (int i = 0; i < places.length; i++) {
                        hidden[i] = space.local(firstSlot + i);
                        space.setLocal(firstSlot + i, frame.values[places[i]]);
                    }
                    Object value = evaluator.on(nodes, relationships, self);
                    for (int i = 0; i < places.length; i++) {
                        space.setLocal(firstSlot + i, hidden[i]);
                    }
                    return value;
                })
                .on(frame.nodes, frame.relationships, -1);
    }

    @Override
    public boolean[] types(LabelExpression test) {
        return Evaluators.acceptedTypes(graphs, test);
    }

    @Override
    public StoredEntity entity(boolean isNode, int element) {
        return elements.valueOf(isNode, element);
    }
}
