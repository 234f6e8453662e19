package dev.neo4jsip.solver.formula;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.Network;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.Shapes;
import dev.neo4jsip.testing.Sketch;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Every plan of every counter, forced, against a search that uses no formula. A count of homomorphisms is a single term, so it
 * runs one plan on its own; the other rules add merged nodes and signs. {@code -Dsip.plans=all} takes every shape with and
 * without labels, directions and loops, in both kinds of graph.
 */
@Timeout(value = 3, unit = TimeUnit.HOURS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EveryPlanTest {
    private static final boolean RUNS_ALL = "all".equals(System.getProperty("sip.plans"));
    // Each plan of a formula with hundreds of terms would take seconds in all.
    private static final long WORK_FOR_EXPANDING = RUNS_ALL ? 3_000_000 : 1_000_000;
    private static final int STRIDE = 21;

    private enum Rule {
        HOMOMORPHIC,
        INJECTIVE,
        INDUCED
    }

    private final Random random = new Random(1);
    private final ForcedPlans plans = new ForcedPlans(random);
    private int formulas;

    @Test
    void everyConnectedShapeOfUpToSevenNodes() {
        List<int[]> shapes = connectedShapes(7);
        assertThat(shapes).hasSize(1 + 1 + 2 + 6 + 21 + 112 + 853);
        List<int[]> chosen = new ArrayList<>(shapes);
        chosen.removeIf(shape -> !RUNS_ALL && shape.length == 7 && random.nextInt(10) > 0);
        // Two rings of four with a node in common: one is counted once for each image of that node.
        chosen.add(new int[] {0b1010, 0b0101, 0b1010, 0b1010101, 0b0101000, 0b1010000, 0b0101000});
        checkAll(chosen);
        assertThat(plans.reached).contains(ForcedPlans.Feature.REMEMBERED_SUM);
    }

    @Test
    void shapesOfUpToTenNodesThatAreRichInTwins() {
        checkAll(IntStream.range(0, RUNS_ALL ? 300 : 80)
                .mapToObj(i -> Sketch.richInTwins(6 + i % 5, random))
                .toList());
        assertThat(EnumSet.complementOf(plans.reached)).isSubsetOf(ForcedPlans.Feature.REMEMBERED_SUM);
    }

    /** Leaves on every node make the weights large, so that the passes modulo primes decide the count. */
    @Test
    void countsThatNeedSeveralModuli() {
        int large = 0;
        for (int i = 0; i < 20; i++) {
            int core = 4 + i % 2;
            int[] shape = Arrays.copyOf(Sketch.richInTwins(core, random), 24);
            IntStream.range(core, shape.length).forEach(leaf -> Sketch.join(shape, leaf, 1 << leaf % core));
            Sketch sketch = new Sketch(shape, 0, random);
            PlainGraph graph = Shapes.random(10, 0.85, i);
            large += check(sketch, graph, Rule.HOMOMORPHIC, 1).bitLength() > Long.SIZE ? 1 : 0;
        }
        assertThat(large).isGreaterThan(10);
    }

    @Test
    void moreLooseTwinsThanOneRunTakes() {
        int[] shape = new int[17];
        IntStream.range(0, 15).forEach(u -> Sketch.join(shape, u, 3 << 15));
        PlainGraph graph = PlainGraph.complete(4);
        graph.edges().remove(0);
        PlanChooser firstNodeFirst = new PlanChooser() {
            @Override
            public List<CorePlan> choose(List<List<CorePlan>> options) {
                return plans.choose(List.of(options.get(1)));
            }

            @Override
            public boolean prefers(double estimate, double other) {
                return false;
            }
        };
        GraphSet graphs = PlainGraph.toSet(List.of(graph));
        Pattern pattern = new Sketch(shape, 0, random).pattern();
        Model model = new Model(graphs, pattern, options(Rule.HOMOMORPHIC).rules(), Guard.NONE);
        assertThat(count(formula(model), model, firstNodeFirst).matches(ZERO, ONE))
                .isEqualTo(search(graphs, pattern, options(Rule.HOMOMORPHIC)));
        assertThat(plans.longestRunOfTwins).isEqualTo(12);
    }

    /** The census and the orbits plan many shapes together, on a graph of their own kind. */
    @Test
    void theShapesOfACensus() {
        List<int[]> shapes = connectedShapes(5);
        Sketch largest = new Sketch(shapes.get(shapes.size() - 1), 0, random);
        PlainGraph graph = largest.graph(5, 0.2);
        largest.surround(graph, 70, 40);
        GraphSet graphs = PlainGraph.toSet(List.of(graph));
        Network network = Network.of(graphs, 0, false, Guard.NONE);
        List<ShapeCounts.Shape> counted = new ArrayList<>();
        List<List<BigInteger>> expected = new ArrayList<>();
        for (int[] shape : shapes) {
            Pattern pattern = new Sketch(shape, 0, random).pattern();
            for (int root = ShapeCounts.NO_ROOT; root < shape.length; root++) {
                counted.add(new ShapeCounts.Shape(shape.length, (u, w) -> (shape[u] >>> w & 1) * Network.MUTUAL, root));
                int node = root;
                expected.add(
                        root == ShapeCounts.NO_ROOT
                                ? List.of(search(graphs, pattern, options(Rule.HOMOMORPHIC)))
                                : IntStream.range(0, network.size)
                                        .mapToObj(v -> searchAt(graphs, pattern, Rule.HOMOMORPHIC, node, v))
                                        .toList());
            }
        }
        plans.forEachPlan(4, chooser -> {
            Meter meter = new Meter(Guard.NONE);
            ShapeCounts counts = new ShapeCounts(network, counted, meter, chooser);
            counts.agenda().advance(new Agenda.Worker(meter), Long.MAX_VALUE);
            assertThat(IntStream.range(0, counted.size())
                            .mapToObj(i -> counted.get(i).root() == ShapeCounts.NO_ROOT
                                    ? List.of(counts.total(i))
                                    : Arrays.stream(network.numberOf)
                                            .mapToObj(number -> counts.exactlyAt(i, number))
                                            .toList()))
                    .isEqualTo(expected);
        });
        assertThat(plans.reached).contains(ForcedPlans.Feature.BITSETS_WITH_THREE_LOOSE_TWINS);
    }

    /** In a quick run each shape takes one style in one graph, and only one in {@value #STRIDE} the rules with many terms. */
    private void checkAll(List<int[]> shapes) {
        for (int i = 0; i < shapes.size(); i++) {
            int[] shape = shapes.get(i);
            int style = random.nextInt(Sketch.STYLES);
            for (boolean isDense : RUNS_ALL ? List.of(true, false) : List.of(random.nextBoolean())) {
                // Homomorphisms have no formula in a graph with loops.
                for (int loopless = 0; loopless < Sketch.LOOPS; loopless++) {
                    if (RUNS_ALL || loopless == style % Sketch.LOOPS) {
                        check(shape, loopless, isDense, Rule.HOMOMORPHIC);
                    }
                }
                if (RUNS_ALL || i % STRIDE == 0) {
                    check(shape, style, isDense, Rule.INJECTIVE);
                    check(shape, Sketch.STYLES - 1 - style, isDense, Rule.INJECTIVE);
                    check(shape, style, isDense, Rule.INDUCED);
                }
            }
        }
        assertThat(formulas).isGreaterThan(shapes.size() * (RUNS_ALL ? 8 : 1));
    }

    private void check(int[] shape, int style, boolean isDense, Rule rule) {
        Sketch sketch = new Sketch(shape, style, random);
        boolean isLarge = shape.length > 7;
        double noise = rule == Rule.INDUCED ? 0.02 : isDense ? (isLarge ? 0.15 : 0.5) : 0.03;
        PlainGraph graph = sketch.graph(rule == Rule.HOMOMORPHIC && isLarge ? 0 : isDense ? 3 : 2, noise);
        if (!isDense) {
            // Past 64 vertices a bitset has two words, and a long row is searched and not read.
            sketch.surround(graph, 70, isLarge ? 3 : shape.length > 6 ? 8 : 36);
        }
        check(sketch, graph, rule, rule != Rule.HOMOMORPHIC ? 0 : RUNS_ALL ? 3 : 1);
    }

    /** Checks the total, and the counts by the image of one node. */
    private BigInteger check(Sketch sketch, PlainGraph graph, Rule rule, int shuffled) {
        GraphSet graphs = PlainGraph.toSet(List.of(graph));
        Pattern pattern = sketch.pattern();
        Model model = new Model(graphs, pattern, options(rule).rules(), Guard.NONE);
        Formula whole = formula(model);
        if (!whole.hasTerms()) {
            return ZERO;
        }
        formulas++;
        BigInteger expected = search(graphs, pattern, options(rule));
        plans.forEachPlan(
                shuffled,
                chooser -> assertThat(count(whole, model, chooser).matches(ZERO, ONE))
                        .as("%s, %s", rule, sketch)
                        .isEqualTo(expected));
        int node = random.nextInt(sketch.size());
        int vertex = random.nextInt(graphs.vertexCount());
        BigInteger atVertex = searchAt(graphs, pattern, rule, node, vertex);
        Formula rooted = formula(model, node);
        plans.forEachPlan(shuffled, chooser -> {
            if (rooted.hasTerms()) {
                FormulaCount count = count(rooted, model, chooser);
                assertThat(List.of(
                                count.matchesAt(vertex, ZERO, ONE),
                                IntStream.range(0, graphs.vertexCount())
                                        .mapToObj(v -> count.matchesAt(v, ZERO, ONE))
                                        .reduce(ZERO, BigInteger::add)))
                        .as("%s at node %d, %s", rule, node, sketch)
                        .containsExactly(atVertex, expected);
            }
        });
        return expected;
    }

    private static Options options(Rule rule) {
        return new Options()
                .injectivity(rule == Rule.HOMOMORPHIC ? Injectivity.NONE : Injectivity.INJECTIVE)
                .induced(rule == Rule.INDUCED)
                .algorithm(Algorithm.PATHLAD)
                .concurrency(1);
    }

    private static BigInteger search(GraphSet graphs, Pattern pattern, Options options) {
        return new Scan(graphs, pattern, options).count().matches();
    }

    private static BigInteger searchAt(GraphSet graphs, Pattern pattern, Rule rule, int node, int vertex) {
        return search(graphs, pattern, options(rule).bind("n" + node, List.of(graphs.vertexId(vertex))));
    }

    private static Formula formula(Model model, int... roots) {
        assertThat(Formula.suits(model)).isTrue();
        return new Formula(model, roots, new Meter(Guard.NONE), WORK_FOR_EXPANDING);
    }

    private static FormulaCount count(Formula formula, Model model, PlanChooser chooser) {
        Meter meter = new Meter(Guard.NONE);
        Target target = new Target(model);
        assertThat(target.open(0)).isTrue();
        FormulaCount count = new FormulaCount(formula, model, target, meter, chooser);
        count.agenda().advance(new Agenda.Worker(meter), Long.MAX_VALUE);
        return count;
    }

    /** One of each isomorphism class, as the bits of each node's neighbours. Each comes from a smaller one and a new node. */
    private static List<int[]> connectedShapes(int largest) {
        List<int[]> shapes = new ArrayList<>(List.of(new int[1]));
        Map<SmallGraph, int[]> known = new LinkedHashMap<>();
        for (int i = 0; shapes.get(i).length < largest; i++) {
            int size = shapes.get(i).length + 1;
            for (int others = 1; others < 1 << (size - 1); others++) {
                int[] shape = Arrays.copyOf(shapes.get(i), size);
                Sketch.join(shape, size - 1, others);
                long[] links = new long[size * size];
                Arrays.setAll(links, at -> shape[at / size] >>> at % size & 1);
                if (known.putIfAbsent(new SmallGraph(new long[size], links), shape) == null) {
                    shapes.add(shape);
                }
            }
        }
        return shapes;
    }
}
