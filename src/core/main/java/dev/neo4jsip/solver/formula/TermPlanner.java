package dev.neo4jsip.solver.formula;

import dev.neo4jsip.solver.model.Meter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;

/** Turns a formula into stages for one graph and one modulus, choosing for each term the plan that looks cheapest. */
final class TermPlanner {
    // Beyond this, the ways for nodes to tie for the last vertex are too many to go through.
    private static final int MOST_NODES_IN_ORDER = 8;

    /** A connected part's count, which is there once the stages have run. */
    private record Total(List<AtomicLong> sums, List<BigInteger> multipliers) {
        BigInteger value() {
            BigInteger value = BigInteger.ZERO;
            for (int i = 0; i < sums.size(); i++) {
                value = value.add(BigInteger.valueOf(sums.get(i).get()).multiply(multipliers.get(i)));
            }
            return value;
        }
    }

    final Weights weights;
    private final RankedGraph graph;
    private final PlanChooser chooser;

    TermPlanner(RankedGraph graph, Modulus modulus, PlanChooser chooser) {
        this.chooser = chooser;
        this.graph = graph;
        weights = new Weights(graph, modulus);
    }

    /** Plans a term whose relations have been built. After the stages have run, the result gives its count, up to the modulus. */
    Supplier<BigInteger> count(SmallGraph term) {
        Core whole = new Core(term, false, 0);
        return count(whole, whole.alive, new Core(term, true, 0));
    }

    /** Plans to add a multiple of a term's count to a table, by the image of one node. Only stand-ins get an entry. */
    void countByVertex(SmallGraph term, int root, BigInteger coefficient, Weights.Table sums) {
        Core whole = new Core(term, false, 1 << root);
        Core cut = new Core(term, true, 1 << root);
        int nodes = whole.components(whole.alive)
                .intStream()
                .filter(part -> (part & 1 << root) != 0)
                .sum();
        Supplier<BigInteger> otherParts = count(whole, whole.alive & ~nodes, cut);
        CorePlan plan = cheapestAt(root, whole, nodes, cut);
        Function<Scratch, CorePlan.Counter> counters = plan.prepare(weights);
        Modulus modulus = weights.modulus;
        weights.work += plan.work();
        weights.stages.add(Stage.of(graph.size(), scratch -> new Stage.Part() {
            private final CorePlan.Counter counter = counters.apply(scratch);
            private final long factor =
                    modulus.reduce(coefficient.multiply(otherParts.get()).multiply(plan.multiplier()));

            @Override
            public void run(int vertex) {
                if (graph.standInFor(vertex) == vertex) {
                    sums.values[vertex] =
                            modulus.reduce(sums.values[vertex] + modulus.times(factor, counter.countAt(vertex)));
                }
            }

            @Override
            public void close() {
                counter.close();
            }
        }));
    }

    /** When all is planned: reserves the tables, and hands the stages over. */
    void addTo(Agenda agenda, Meter meter) {
        meter.reserve(weights.bytes);
        weights.stages.forEach(agenda::add);
    }

    private Supplier<BigInteger> count(Core whole, int among, Core cut) {
        List<Total> factors = new ArrayList<>();
        for (int nodes : whole.components(among)) {
            factors.add(schedule(
                    Integer.bitCount(nodes) == 1
                            ? List.of(new SumOfWeights(whole.nodes[Integer.numberOfTrailingZeros(nodes)]))
                            : cheapest(whole, nodes, cut)));
        }
        return () -> factors.stream().map(Total::value).reduce(BigInteger.ONE, BigInteger::multiply);
    }

    private CorePlan cheapestAt(int root, Core whole, int nodes, Core cut) {
        int left = cut.alive & nodes;
        if (left == 1 << root) {
            return new SumOfWeights(cut.nodes[root]);
        }
        List<List<CorePlan>> options = new ArrayList<>();
        options.add(List.of(new SparsePlan(cut, left, 1 << root, false, 1, graph, chooser)));
        if (BitsetPlan.suits(whole, nodes, root, true, graph)) {
            options.add(List.of(new BitsetPlan(whole, nodes, root, true, graph, chooser)));
        }
        return chooser.choose(options).get(0);
    }

    private List<CorePlan> cheapest(Core whole, int nodes, Core cut) {
        List<List<CorePlan>> options = new ArrayList<>();
        Set<SmallGraph> tried = new HashSet<>();
        for (int root : Core.members(nodes)) {
            if (BitsetPlan.suits(whole, nodes, root, false, graph) && tried.add(whole.shape(nodes, 1 << root))) {
                BitsetPlan plan = new BitsetPlan(whole, nodes, root, false, graph, chooser);
                if (plan.isClique()) {
                    return List.of(plan);
                }
                options.add(List.of(plan));
            }
        }
        int left = cut.alive & nodes;
        if (Integer.bitCount(left) == 1) {
            return List.of(new SumOfWeights(cut.nodes[Integer.numberOfTrailingZeros(left)]));
        }
        tried.clear();
        for (int root : Core.members(left)) {
            if (tried.add(cut.shape(left, 1 << root))) {
                options.add(List.of(new SparsePlan(cut, left, 1 << root, false, 1, graph, chooser)));
            }
        }
        if (Integer.bitCount(left) <= MOST_NODES_IN_ORDER) {
            options.add(byLastVertex(cut, left));
        }
        return chooser.choose(options);
    }

    /** Counts each homomorphism at its last vertex, with a plan for each set of nodes that can map to that, up to symmetry. */
    private List<CorePlan> byLastVertex(Core core, int nodes) {
        Map<SmallGraph, IntList> families = new LinkedHashMap<>();
        for (int subset = nodes; subset != 0; subset = (subset - 1) & nodes) {
            int pinned = subset;
            if (Arrays.stream(Core.members(pinned)).allMatch(u -> core.degree(u, pinned) == 0)) {
                families.computeIfAbsent(core.shape(nodes, pinned), unused -> new IntArrayList())
                        .add(pinned);
            }
        }
        return families.values().stream()
                .<CorePlan>map(
                        family -> new SparsePlan(core, nodes, family.getInt(0), true, family.size(), graph, chooser))
                .toList();
    }

    private Total schedule(List<CorePlan> plans) {
        Total total = new Total(new ArrayList<>(), new ArrayList<>());
        Modulus modulus = weights.modulus;
        for (CorePlan plan : plans) {
            Function<Scratch, CorePlan.Counter> counters = plan.prepare(weights);
            AtomicLong shared = new AtomicLong();
            total.sums().add(shared);
            total.multipliers().add(plan.multiplier());
            weights.work += plan.work();
            weights.stages.add(Stage.of(graph.size(), scratch -> new Stage.Part() {
                private final CorePlan.Counter counter = counters.apply(scratch);
                private long sum;

                @Override
                public void run(int vertex) {
                    sum += counter.countAt(vertex);
                }

                @Override
                public void flush() {
                    shared.addAndGet(modulus.reduce(sum));
                    sum = 0;
                }

                @Override
                public void close() {
                    counter.close();
                }
            }));
        }
        return total;
    }

    /** For a part that has been cut down to one node. */
    private final class SumOfWeights implements CorePlan {
        private final Core.Node node;

        SumOfWeights(Core.Node node) {
            this.node = node;
        }

        @Override
        public double work() {
            return graph.size();
        }

        @Override
        public BigInteger multiplier() {
            return BigInteger.ONE;
        }

        @Override
        public Function<Scratch, Counter> prepare(Weights tables) {
            Weights.Table table = tables.of(node);
            return scratch -> v -> table != null ? table.values[v] : graph.has(v, node.sorts()) ? 1 : 0;
        }
    }
}
