package dev.neo4jsip.solver.model;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.NeighbourLabels;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.solver.conditions.Conditions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A pattern compiled against a set of graphs. Made for each query from a {@link Compilation}, immutable, and shared by its workers. */
public final class Model {
    // For the model itself, and for the arrays of the pattern's size that a few solvers keep.
    private static final long BYTES_PER_ELEMENT = 1000;

    public final GraphSet graphs;
    public final Pattern pattern;
    public final Rules rules;
    public final Validity valid;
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
    public final @Nullable IntPredicate[] tests;
    /** By node: the estimated share of its label class that it admits. */
    final double[] admittedShare;

    /** Whether the caller has added tests, which the pattern's symmetries need not respect. */
    public final boolean hasOutsideTests;

    private final Compilation compilation;

    public Model(GraphSet graphs, Pattern pattern, Rules rules, Guard guard) {
        this(graphs, pattern, rules, Map.of(), guard);
    }

    /** With further tests on the vertices of some nodes. If those keep state, the model serves one solver. */
    public Model(GraphSet graphs, Pattern pattern, Rules rules, Map<Integer, IntPredicate> outsideTests, Guard guard) {
        hasOutsideTests = !outsideTests.isEmpty();
        if (hasOutsideTests && rules.unique()) {
            throw new IllegalArgumentException("Which matches are symmetric is unknown where nodes have outside tests");
        }
        if (!pattern.isFixed()) {
            throw new IllegalArgumentException("Only a pattern of fixed length can be compiled");
        }
        this.graphs = graphs;
        this.pattern = pattern;
        this.rules = rules.on(pattern);
        valid = rules.validityIn(graphs);
        guard.reserve(BYTES_PER_ELEMENT
                * (pattern.nodes().size() + pattern.relationships().size()));
        guard.check();
        compilation = Compilation.of(graphs, pattern, rules, guard);
        shape = compilation.shape;
        classes = compilation.classes;
        conditions = compilation.conditions;
        links = compilation.links;
        couplings = compilation.couplings;
        neededNeighbours = compilation.neededNeighbours;
        neededDegree = compilation.neededDegree;
        admittedShare = compilation.admittedShare;
        tests = compilation.tests.clone();
        outsideTests.forEach((u, test) -> tests[u] = Conditions.both(tests[u], test));
        bound = new int[shape.size][];
        this.rules.bindings().forEach(this::bind);
    }

    /** The one order of the nodes for these graphs. */
    public StaticOrder route() {
        return derived(StaticOrder.class, StaticOrder.class, () -> new StaticOrder(this, StaticOrder.ANY_ROOT));
    }

    /** The order that starts at a node. */
    public StaticOrder routeFrom(int root) {
        return derived(List.of(StaticOrder.class, root), StaticOrder.class, () -> new StaticOrder(this, root));
    }

    /** Shared with other queries, so the key must say all that the result takes from {@code unique} and the bindings. */
    public <T> T derived(Object key, Class<T> type, Supplier<T> derive) {
        return compilation.memo.get(key, type, derive);
    }

    /** Whether a vertex has the properties, loops and binding that a node asks for. */
    public boolean passesTests(int u, int vertex) {
        IntPredicate test = tests[u];
        return test == null || test.test(vertex);
    }

    /** Whether two nodes have the same labels, and no further test. */
    public boolean askTheSame(int u, int w) {
        return classes.ofNode[u] == classes.ofNode[w] && tests[u] == null && tests[w] == null;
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
                        valid.allDifferent(),
                        classes.kinds);
    }

    private void bind(String name, Set<Long> ids) {
        int u = pattern.nodeToBind(name);
        int[] allowed = graphs.verticesWithIds(ids);
        bound[u] = allowed;
        tests[u] = Conditions.both(tests[u], v -> Arrays.binarySearch(allowed, v) >= 0);
    }
}
