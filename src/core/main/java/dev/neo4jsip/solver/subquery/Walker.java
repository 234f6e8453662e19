package dev.neo4jsip.solver.subquery;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.Bundle;
import dev.neo4jsip.graph.CurrentGuard;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.condition.Failure;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.solver.subquery.Traversal.Hop;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One search's steps along relationships. Each way that it finds is put in the frame and offered to {@code then}, which
 * gives true to end the search.
 */
final class Walker {
    final Frame frame;
    final Guard guard = CurrentGuard.get();
    /** The first condition that had no value. It counted as false. */
    @Nullable
    Failure failure;

    private final Adjacency adjacency;
    private final int[] vertexKind;
    private final boolean[] @Nullable [] kinds;
    private final LongSet used = new LongOpenHashSet(4);
    // From anywhere, so that many short searches poll the guard as often as one long one.
    private int steps = ThreadLocalRandom.current().nextInt();

    Walker(GraphSet graphs, boolean[] @Nullable [] kinds, Frame frame) {
        adjacency = graphs.adjacency();
        vertexKind = graphs.groups().vertexKind;
        this.kinds = kinds;
        this.frame = frame;
    }

    void tick() {
        guard.checkAtStep(++steps);
    }

    /** Gives a node an image, if that has its labels. */
    boolean place(int node, int vertex) {
        tick();
        boolean[] accepted = kinds[node];
        frame.nodes[node] = vertex;
        return accepted == null || accepted[vertexKind[vertex]];
    }

    /** False if the traversal's clause has taken the relationship already. */
    boolean take(Traversal traversal, int relationship) {
        return used.add(key(traversal, relationship));
    }

    void putBack(Traversal traversal, int relationship) {
        used.remove(key(traversal, relationship));
    }

    private static long key(Traversal traversal, int relationship) {
        return (long) traversal.leg().clause() << Integer.SIZE | relationship;
    }

    /** A false or null condition outweighs one that has no value. */
    boolean passes(List<Function<Frame, @Nullable Object>> conditions) {
        Failure met = null;
        for (int i = 0; i < conditions.size(); i++) {
            Object value = Operator.asCondition(conditions.get(i).apply(frame));
            if (value == null || value.equals(false)) {
                return false;
            }
            met = value instanceof Failure own ? own : met;
        }
        failure = failure == null ? met : failure;
        return met == null;
    }

    boolean follow(Hop hop, BooleanSupplier then) {
        int vertex = frame.nodes[hop.from];
        int slot = hop.closes ? adjacency.slot(vertex, frame.nodes[hop.to]) : adjacency.start[vertex];
        for (int end = hop.closes ? slot + 1 : adjacency.start[vertex + 1]; slot >= 0 && slot < end; slot++) {
            if (!place(hop.to, adjacency.neighbour[slot])) {
                continue;
            }
            int edgeKind = adjacency.edgeKind[slot];
            Bundle bundle = adjacency.bundle(edgeKind);
            int first = adjacency.firstRelationship[slot];
            for (int run = 0; run < bundle.runCount(); first += bundle.count(run++)) {
                for (int i = hop.takes(bundle, run, edgeKind) ? 0 : bundle.count(run); i < bundle.count(run); i++) {
                    tick();
                    frame.relationships[hop.relationship] = first + i;
                    if (then.getAsBoolean()) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** The number of ways to follow a hop that does not close. */
    long degree(Hop hop) {
        int vertex = frame.nodes[hop.from];
        long degree = 0;
        for (int slot = adjacency.start[vertex]; slot < adjacency.start[vertex + 1]; slot++) {
            if (place(hop.to, adjacency.neighbour[slot])) {
                int edgeKind = adjacency.edgeKind[slot];
                Bundle bundle = adjacency.bundle(edgeKind);
                for (int run = 0; run < bundle.runCount(); run++) {
                    degree += hop.takes(bundle, run, edgeKind) ? bundle.count(run) : 0;
                }
            }
        }
        return degree;
    }

    /** Runs {@code each} for every single repetition from a vertex; if {@code isTrail}, only on relationships not taken. */
    void repeat(Traversal traversal, int vertex, boolean isTrail, Runnable each) {
        if (place(traversal.hops().get(0).from, vertex)) {
            repeatFrom(0, traversal, isTrail, each);
        }
    }

    private void repeatFrom(int index, Traversal traversal, boolean isTrail, Runnable each) {
        if (index == traversal.hops().size()) {
            if (passes(traversal.conditions())) {
                each.run();
            }
            return;
        }
        Hop hop = traversal.hops().get(index);
        follow(hop, () -> {
            int relationship = frame.relationships[hop.relationship];
            if (!isTrail) {
                repeatFrom(index + 1, traversal, false, each);
            } else if (take(traversal, relationship)) {
                repeatFrom(index + 1, traversal, true, each);
                putBack(traversal, relationship);
            }
            return false;
        });
    }
}
