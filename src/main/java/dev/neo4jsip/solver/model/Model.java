package dev.neo4jsip.solver.model;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.NeighbourLabels;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A pattern compiled against a set of graphs. Made once for a query, immutable, and shared by its workers. */
public final class Model {
    // For the model itself, and for the arrays of the pattern's size that a few solvers keep.
    private static final long BYTES_PER_ELEMENT = 1000;

    public final GraphSet graphs;
    public final Pattern pattern;
    public final Rules rules;
    public final Shape shape;
    public final LabelClasses classes;
    public final Conditions conditions;
    public final Links links;
    public final Couplings couplings;
    /** By node: the vertices that it is bound to, ascending; or null. */
    public final int[] @Nullable [] bound;

    /** By node: the {@link NeighbourLabels} counts and the degree that its image has at least. */
    final long[] neededNeighbours;

    final int[] neededDegree;
    /** By node: a test on properties and loops, or null if labels and degrees say it all. */
    final @Nullable IntPredicate[] tests;
    /** By node: the estimated share of its label class that it admits. */
    final double[] admittedShare;

    public Model(GraphSet graphs, Pattern pattern, Rules rules, Guard guard) {
        this.graphs = graphs;
        this.pattern = pattern;
        this.rules = rules;
        guard.reserve(BYTES_PER_ELEMENT
                * (pattern.nodes().size() + pattern.relationships().size()));
        shape = new Shape(pattern);
        classes = new LabelClasses(pattern, graphs.groups(), rules, guard);
        conditions = new Conditions(graphs, pattern);
        links = new Links(graphs, pattern, shape, rules, conditions, guard);
        couplings = new Couplings(pattern, conditions, links);
        bound = bind();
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
                neededNeighbours[u] = rules.keepsNeighboursApart()
                        ? increment.addTo(neededNeighbours[u])
                        : neededNeighbours[u] | increment.lowest();
            }
            int degree = rules.keepsNeighboursApart() ? shape.degree(u) : Math.min(1, shape.degree(u));
            // Reading a degree is a cache miss, and tells little where the label counts already cover every neighbour.
            neededDegree[u] = Long.bitCount(neededNeighbours[u]) >= degree ? 0 : degree;
            tests[u] = test(u);
            admittedShare[u] = estimateShare(u);
        }
    }

    /** Whether a vertex has the properties, loops and binding that a node asks for. */
    public boolean passesTests(int u, int vertex) {
        IntPredicate test = tests[u];
        return test == null || test.test(vertex);
    }

    /** Whether all nodes admit the same vertices, given equal degrees. */
    public boolean admitsByOneLabelTest() {
        return classes.count == 1 && Arrays.stream(tests).allMatch(Objects::isNull);
    }

    /** Whether, beyond that, any edge will do between them. */
    public boolean asksTheSameOfEveryNode() {
        return admitsByOneLabelTest()
                && conditions.across.isEmpty()
                && links.distinct.stream().allMatch(link -> link.acceptsAll);
    }

    /** The graphs, ascending, that their label counts do not rule out. */
    public int[] graphsWithEnoughLabels() {
        return graphs.labelCounts()
                .graphsWithRoomFor(
                        Arrays.stream(classes.ofNode)
                                .mapToObj(classes::certainLabels)
                                .toList(),
                        rules.injective());
    }

    private int[] @Nullable [] bind() {
        int[] @Nullable [] vertices = new int[shape.size][];
        rules.bindings().forEach((name, ids) -> {
            int u = pattern.findNode(name);
            if (u < 0) {
                throw new PatternException("Cannot bind '" + name + "': the pattern has no such node");
            }
            vertices[u] = ids.stream()
                    .flatMapToInt(id -> Arrays.stream(graphs.verticesWithId(id)))
                    .sorted()
                    .toArray();
        });

        return vertices;
    }

    private @Nullable IntPredicate test(int u) {
        IntPredicate test = conditions.testOf(
                pattern.nodes().get(u).name(), pattern.nodes().get(u).properties(), graphs.vertexProperties());
        int[] allowed = bound[u];
        if (allowed != null) {
            test = Conditions.both(test, v -> Arrays.binarySearch(allowed, v) >= 0);
        }
        Adjacency adjacency = graphs.adjacency();
        Link loop = links.loop(u);
        if (loop != null) {
            return Conditions.both(test, v -> {
                int slot = adjacency.slot(v, v);
                return slot >= 0 && loop.accepts(slot);
            });
        }
        return rules.induced() && adjacency.hasLoops() ? Conditions.both(test, v -> adjacency.slot(v, v) < 0) : test;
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
