package dev.neo4jsip.solver.formula;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** Turns a formula into stages for one graph and one modulus, choosing for each term the plan that looks cheapest. */
final class Planner {
    // Beyond this, the ways for nodes to tie for the last vertex are too many to go through.
    private static final int MOST_NODES_IN_ORDER = 8;

    /** A connected part's count, which is there once the stages have run. */
    private record Total(List<AtomicLong> sums, LongList multipliers) {
        BigInteger value() {
            BigInteger value = BigInteger.ZERO;
            for (int i = 0; i < sums.size(); i++) {
                value = value.add(
                        BigInteger.valueOf(sums.get(i).get()).multiply(BigInteger.valueOf(multipliers.getLong(i))));
            }
            return value;
        }
    }

    private record Product(BigInteger coefficient, List<Total> factors) {}

    final Weights weights;
    private final RankedGraph graph;
    private final List<Product> products = new ArrayList<>();

    Planner(RankedGraph graph, Modulus modulus) {
        this.graph = graph;
        weights = new Weights(graph, modulus);
    }

    /** Its relations must have been built. */
    void add(SmallGraph term, BigInteger coefficient) {
        Core cut = new Core(term, true);
        Core whole = new Core(term, false);
        List<Total> factors = new ArrayList<>();
        for (int nodes : whole.components(whole.alive)) {
            factors.add(schedule(
                    Integer.bitCount(nodes) == 1
                            ? List.of(new SumOfWeights(whole.nodes[Integer.numberOfTrailingZeros(nodes)]))
                            : cheapest(whole, nodes, cut)));
        }
        products.add(new Product(coefficient, factors));
    }

    /** After the stages have run: the formula's value, up to the modulus. */
    BigInteger residue() {
        BigInteger sum = BigInteger.ZERO;
        for (Product product : products) {
            sum = sum.add(
                    product.factors().stream().map(Total::value).reduce(product.coefficient(), BigInteger::multiply));
        }
        return sum;
    }

    private List<CorePlan> cheapest(Core whole, int nodes, Core cut) {
        List<List<CorePlan>> options = new ArrayList<>();
        Set<SmallGraph> tried = new HashSet<>();
        for (int root : Core.members(nodes)) {
            if (BitsetPlan.suits(whole, nodes, root, graph) && tried.add(whole.shape(nodes, 1 << root))) {
                BitsetPlan plan = new BitsetPlan(whole, nodes, root, graph);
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
                options.add(List.of(new SparsePlan(cut, left, 1 << root, false, 1, graph)));
            }
        }
        if (Integer.bitCount(left) <= MOST_NODES_IN_ORDER) {
            options.add(byLastVertex(cut, left));
        }
        return Collections.min(
                options,
                Comparator.comparingDouble(
                        plans -> plans.stream().mapToDouble(CorePlan::work).sum()));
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
                .<CorePlan>map(family -> new SparsePlan(core, nodes, family.getInt(0), true, family.size(), graph))
                .toList();
    }

    private Total schedule(List<CorePlan> plans) {
        Total total = new Total(new ArrayList<>(), new LongArrayList());
        Modulus modulus = weights.modulus;
        for (CorePlan plan : plans) {
            Function<Scratch, CorePlan.Counter> counters = plan.prepare(weights);
            AtomicLong shared = new AtomicLong();
            total.sums().add(shared);
            total.multipliers().add(plan.multiplier());
            weights.work += plan.work();
            weights.stages.add(Stage.of(graph.size, scratch -> new Stage.Part() {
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
            return graph.size;
        }

        @Override
        public long multiplier() {
            return 1;
        }

        @Override
        public Function<Scratch, Counter> prepare(Weights tables) {
            Weights.Table table = tables.of(node);
            return scratch -> v -> table != null ? table.values[v] : graph.has(v, node.sorts()) ? 1 : 0;
        }
    }
}
