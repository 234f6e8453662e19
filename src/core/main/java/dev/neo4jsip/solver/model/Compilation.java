package dev.neo4jsip.solver.model;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.DerivedCache;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.NeighbourLabels;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.solver.conditions.Conditions;
import dev.neo4jsip.solver.walk.Choices;
import dev.neo4jsip.solver.walk.SubqueryCall;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The part of a {@link Model} that no binding affects. The graphs keep it for later queries with the same pattern. */
final class Compilation {
    // What is kept is in no query's memory budget, so it has to be small: elements times vertex and edge kinds.
    private static final long LARGEST_KEPT = 1 << 14;
    private static final int KINDS_WORTH_AN_ELEMENT = 64;

    final Shape shape;
    final LabelClasses classes;
    final Conditions conditions;
    final Links links;
    final Couplings couplings;
    final long[] neededNeighbours;
    final int[] neededDegree;
    final @Nullable IntPredicate[] tests;
    final double[] admittedShare;
    /** What is derived from this in turn. */
    final DerivedCache memo = new DerivedCache();

    private final GraphSet graphs;
    private final Pattern pattern;
    private final Validity valid;

    private record Key(Pattern pattern, Validity valid) {}

    /** Conditions remember having failed, so those that can fail are compiled for each query. */
    static Compilation of(GraphSet graphs, Pattern pattern, Rules rules, Guard guard) {
        Validity valid = rules.validityIn(graphs);
        long elements = (long) pattern.nodes().size() + pattern.relationships().size();
        long kinds = (long) graphs.groups().kindCount() + graphs.adjacency().edgeKindCount();
        if (elements * Math.max(KINDS_WORTH_AN_ELEMENT, kinds / KINDS_WORTH_AN_ELEMENT) > LARGEST_KEPT
                || !Conditions.neverFail(pattern.conditions())) {
            return new Compilation(graphs, pattern, valid, guard);
        }
        return graphs.memo()
                .get(new Key(pattern, valid), Compilation.class, () -> new Compilation(graphs, pattern, valid, guard));
    }

    private Compilation(GraphSet graphs, Pattern pattern, Validity valid, Guard guard) {
        this.graphs = graphs;
        this.pattern = pattern;
        this.valid = valid;
        shape = pattern.memo().get(Shape.class, Shape.class, () -> new Shape(pattern));
        classes = new LabelClasses(pattern, graphs.groups(), valid, guard);
        conditions = new Conditions(graphs, pattern, SubqueryCall.with(Choices.CHEAPEST));
        links = new Links(graphs, pattern, shape, valid, conditions, guard);
        couplings = new Couplings(pattern, shape, conditions, links);
        neededNeighbours = new long[shape.size];
        neededDegree = new int[shape.size];
        tests = new IntPredicate[shape.size];
        admittedShare = new double[shape.size];
        NeighbourLabels.Increment[] increments = new NeighbourLabels.Increment[classes.count];
        Arrays.setAll(increments, c -> graphs.neighbourLabels().increment(classes.certainLabels(c)));
        for (int u = 0; u < shape.size; u++) {
            guard.check();
            for (int w : shape.neighbours[u]) {
                NeighbourLabels.Increment increment = increments[classes.ofNode[w]];
                neededNeighbours[u] = valid.degrees()
                        ? increment.addTo(neededNeighbours[u])
                        : neededNeighbours[u] | increment.lowest();
            }
            int degree = valid.leastDegree(shape.degree(u));
            // Reading a degree is a cache miss, and tells little where the label counts already cover every neighbour.
            neededDegree[u] = Long.bitCount(neededNeighbours[u]) >= degree ? 0 : degree;
            tests[u] = test(u);
            admittedShare[u] = estimateShare(u);
        }
    }

    private @Nullable IntPredicate test(int u) {
        IntPredicate test = conditions.testOf(
                pattern.nodes().get(u).name(), pattern.nodes().get(u).properties(), graphs.vertexProperties());
        Adjacency adjacency = graphs.adjacency();
        Link loop = links.loop(u);
        if (loop != null) {
            return Conditions.both(test, v -> {
                int slot = adjacency.slot(v, v);
                return slot >= 0 && loop.accepts(slot);
            });
        }
        return valid.induced() && adjacency.hasLoops() ? Conditions.both(test, v -> adjacency.slot(v, v) < 0) : test;
    }

    private double estimateShare(int u) {
        double admitted = 0;
        double population = 0;
        boolean[] accepts = classes.accepts[classes.ofNode[u]];
        for (int kind = 0; kind < accepts.length; kind++) {
            if (accepts[kind]) {
                int vertices = graphs.groups().population(kind);
                admitted += vertices * graphs.neighbourLabels().shareWith(kind, neededNeighbours[u]);
                population += vertices;
            }
        }
        Pattern.Node node = pattern.nodes().get(u);
        double propertyShare = !node.properties().isEmpty()
                ? 0.01
                : pattern.conditionsOn(node.name()).isEmpty() ? 1 : 0.3;
        return propertyShare * admitted / Math.max(1, population);
    }
}
