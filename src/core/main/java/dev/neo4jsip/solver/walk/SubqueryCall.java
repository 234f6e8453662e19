package dev.neo4jsip.solver.walk;

import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.condition.Failure;
import dev.neo4jsip.pattern.values.StoredEntity;
import dev.neo4jsip.solver.conditions.ElementReader;
import dev.neo4jsip.solver.conditions.Evaluators;
import dev.neo4jsip.solver.conditions.Evaluators.Evaluator;
import dev.neo4jsip.solver.walk.moves.Frame;
import dev.neo4jsip.solver.walk.moves.Vertices;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hands a subquery its operands. Safe to share between threads. It remembers the answers that depend on one vertex alone, or only
 * on the graph.
 */
public final class SubqueryCall implements Evaluator {
    private final Subquery body;
    private final List<Evaluator> operands;
    private final Evaluator anyNode;
    private final ElementReader elements;
    private final Choices choices;
    private final Answers answers = new Answers();
    private final AtomicReference<@Nullable SubquerySearch> last = new AtomicReference<>();
    private final Queue<SubquerySearch> idle = new ConcurrentLinkedQueue<>();

    private SubqueryCall(
            Subquery body, List<Evaluator> operands, Evaluator anyNode, ElementReader elements, Choices choices) {
        this.body = body;
        this.operands = operands;
        this.anyNode = anyNode;
        this.elements = elements;
        this.choices = choices;
    }

    public static Evaluators.Subqueries with(Choices choices) {
        return (body, operands, anyNode, elements) -> new SubqueryCall(body, operands, anyNode, elements, choices);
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
        // A list may be large, and is seldom asked for twice.
        if ((!isOfAVertex && values.length > 0)
                || body.result() == Subquery.Result.LIST
                || (elements.graphs.vertexCount() == 0 && !elements.isLive)) {
            return answer(values, vertex);
        }
        int key = isOfAVertex
                ? vertex
                : elements.isLive ? 0 : elements.graphs.firstVertex(elements.graphs.graphOf(vertex));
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
        SubquerySearch search = last.getAndSet(null);
        if (search != null && !search.suits(values)) {
            idle.add(search);
            search = null;
        }
        for (Iterator<SubquerySearch> others = search == null ? idle.iterator() : null;
                search == null && others != null && others.hasNext(); ) {
            SubquerySearch other = others.next();
            search = other.suits(values) && idle.remove(other) ? other : null;
        }
        search = search != null ? search : new SubquerySearch(body, values, -1, needOf(body), elements, choices);
        Object answer = search.answer(values, anyVertex);
        SubquerySearch displaced = last.getAndSet(search);
        if (displaced != null) {
            idle.add(displaced);
        }
        return answer;
    }

    private static Request.Need needOf(Subquery body) {
        if (body.result() != Subquery.Result.LIST && body.output().groupings().isEmpty()) {
            return Request.Need.count(
                    body.result() == Subquery.Result.EXISTS ? 1 : body.output().limit());
        }
        return Request.Need.of(body.output(), false);
    }

    /** The vertices that one operand may be, given the others. */
    static Vertices.Source candidates(TyingSubquery tie, int free, Choices choices, Frame outer) {
        List<Supplier<@Nullable Object>> operands =
                tie.call().operands().stream().map(outer::compile).toList();
        int node = tie.nodeOf(free);
        Request.Need need =
                new Request.Need(Request.Listed.NOTHING, Set.of(Subquery.Sort.NODE.variable(node)), tie.least(), false);
        @Nullable SubquerySearch[] search = {null};
        return (first, end, into) -> {
            @Nullable Object[] values = new Object[operands.size()];
            Arrays.setAll(values, i -> i == free ? null : operands.get(i).get());
            SubquerySearch current = search[0] != null && search[0].suits(values)
                    ? search[0]
                    : new SubquerySearch(tie.body(), values, free, need, outer.shared.elements, choices);
            search[0] = current;
            Failure failure = current.find(node, tie.least(), values, first, into);
            outer.failure = outer.failure == null ? failure : outer.failure;
            outer.spend(into.size() + Integer.SIZE);
            into.unstableSort(null);
            return true;
        };
    }
}
