package dev.neo4jsip.solver.subquery;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Subquery;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jspecify.annotations.Nullable;

/** A subquery compiled against a set of graphs, for one query. Shared by its threads. */
public final class SubqueryPlan {
    final GraphSet graphs;
    final Subquery body;
    final Semantics semantics;
    final List<Move> moves;
    final ReachableSetCache reaches = new ReachableSetCache();
    /** By leg: the vertex that it was last asked to reach. */
    final AtomicIntegerArray lastTarget;
    /** By node: the kinds of vertex that have its labels; null if all do. */
    final boolean[] @Nullable [] kinds;

    public SubqueryPlan(GraphSet graphs, Subquery body, int operands, Semantics semantics) {
        this.graphs = graphs;
        this.body = body;
        this.semantics = semantics;
        moves = new MovePlanner(body, semantics, operands).moves();
        lastTarget = new AtomicIntegerArray(body.legs().size());
        kinds = new boolean[body.nodes().size()][];
        for (int u = 0; u < kinds.length; u++) {
            LabelExpression labels = body.nodes().get(u).labels();
            if (!labels.equals(LabelExpression.any())) {
                boolean[] accepted = new boolean[graphs.groups().kindCount()];
                for (int kind = 0; kind < accepted.length; kind++) {
                    accepted[kind] = labels.accepts(graphs.groups().labels(kind));
                }
                kinds[u] = accepted;
            }
        }
    }

    /** A truth value, a count or a failure. The frame holds what comes from outside. */
    public Object answer(Frame frame) {
        return new SubquerySearch(this, frame).answer();
    }
}
