package dev.neo4jsip.solver.conditions;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Expression.Call;
import dev.neo4jsip.pattern.condition.Failure;
import dev.neo4jsip.pattern.values.StoredEntity;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.solver.conditions.Evaluators.Evaluator;
import dev.neo4jsip.solver.subquery.Answers;
import dev.neo4jsip.solver.subquery.Frame;
import dev.neo4jsip.solver.subquery.SubqueryPlan;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hands a subquery its operands. Remembers the answers that depend on one vertex alone, or only on the graph. */
final class SubqueryCall implements Evaluator {
    private final GraphSet graphs;
    private final Subquery body;
    private final List<Evaluator> operands;
    private final Evaluator anyNode;
    private final SubqueryPlan plan;
    private final Answers answers = new Answers();

    /** The call must have been {@link #located}. {@code parts} are the evaluators of its operands. */
    SubqueryCall(GraphSet graphs, Call call, List<Evaluator> parts, Evaluators outer, ElementReader elements) {
        this.graphs = graphs;
        body = (Subquery) call.callee();
        int count = parts.size() - 1;
        operands = parts.subList(0, count);
        anyNode = parts.get(count);
        plan = new SubqueryPlan(
                graphs,
                body,
                count,
                new SubqueryScope(graphs, body, call.operands().subList(0, count), outer, elements));
    }

    /** Gives each subquery a last operand, some node of the graph, since it may have no other that tells which graph it is. */
    static Expression located(Expression expression, Expression anyNode) {
        if (!(expression instanceof Expression.Compound compound)) {
            return expression;
        }
        List<Expression> operands = new ArrayList<>();
        compound.operands().forEach(operand -> operands.add(located(operand, anyNode)));
        if (compound.head() instanceof Subquery) {
            operands.add(anyNode);
        }
        return compound.withOperands(operands);
    }

    @Override
    public @Nullable Object on(int[] image, int[] relationships, int self) {
        @Nullable Object[] values = new Object[operands.size()];
        int vertex = -1;
        for (int i = 0; i < values.length; i++) {
            values[i] = operands.get(i).on(image, relationships, self);
            vertex = Math.max(vertex, vertexOf(values[i]));
        }
        boolean isOfAVertex = values.length == 1 && vertex >= 0;
        vertex = vertex >= 0 ? vertex : vertexOf(anyNode.on(image, relationships, self));
        if (!isOfAVertex && values.length > 0) {
            return answer(values, vertex);
        }
        int key = isOfAVertex ? vertex : graphs.firstVertex(graphs.graphOf(vertex));
        Object answer = answers.get(key);
        if (answer == null) {
            answer = answer(values, vertex);
            answers.put(key, answer);
        }
        return answer;
    }

    private static int vertexOf(@Nullable Object value) {
        return value instanceof StoredEntity entity && entity.isNode() ? entity.position() : -1;
    }

    private Object answer(@Nullable Object[] values, int anyVertex) {
        Frame frame = new Frame(body, values.length);
        int nodes = body.nodes().size();
        frame.nodes[nodes] = anyVertex;
        for (int i = 0; i < values.length; i++) {
            frame.values[i] = values[i];
            if (values[i] instanceof StoredEntity entity) {
                (entity.isNode() ? frame.nodes : frame.relationships)[Frame.placeOf(i, entity.isNode(), body)] =
                        entity.position();
            }
        }
        for (int u = 0; u < nodes; u++) {
            int operand = body.nodes().get(u).operand();
            if (operand >= 0) {
                Object value = values[operand];
                frame.nodes[u] = vertexOf(value);
                if (value == null) {
                    return body.counts() ? (Object) 0L : (Object) false;
                }
                if (frame.nodes[u] < 0) {
                    return new Failure(
                            Values.describe(value) + " is not a node that was matched, so no path can start there");
                }
            }
        }
        return plan.answer(frame);
    }
}
