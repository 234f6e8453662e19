package dev.neo4jsip.solver.formula;

import dev.neo4jsip.graph.Network;
import dev.neo4jsip.solver.model.Meter;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntBinaryOperator;
import java.util.function.Supplier;

/**
 * The homomorphisms of many connected shapes into one {@link Network}, in all or for each vertex. They are planned together,
 * so what shapes have in common is worked out once. The counts can be read when the agenda is done.
 */
public final class ShapeCounts {
    public static final int NO_ROOT = -1;

    private static final long ONLY_SORT = 1;

    /**
     * What is counted.
     *
     * @param arcs between two nodes, as {@link Network} has them, or 0; an edge maps to a pair with just those arcs
     * @param root the node by whose image it is counted, or {@link #NO_ROOT}
     */
    public record Shape(int size, IntBinaryOperator arcs, int root) {}

    private final RankedGraph graph;
    private final double bound;
    private final List<Modulus> moduli;
    private final Agenda agenda = new Agenda();
    // By shape and modulus: the total, or else the table.
    private final List<List<Supplier<BigInteger>>> totals = new ArrayList<>();
    private final Weights.Table[][] tables;

    public ShapeCounts(Network network, List<Shape> shapes, Meter meter) {
        this(network, shapes, meter, PlanChooser.CHEAPEST);
    }

    ShapeCounts(Network network, List<Shape> shapes, Meter meter, PlanChooser chooser) {
        graph = new Arcs(network);
        bound = Math.max(
                network.size,
                network.stars(shapes.stream().mapToInt(Shape::size).max().orElse(1) - 1));
        moduli = Modulus.covering(2 * bound);
        tables = new Weights.Table[shapes.size()][moduli.size()];
        shapes.forEach(shape -> totals.add(new ArrayList<>()));
        for (int pass = 0; pass < moduli.size(); pass++) {
            TermPlanner planner = new TermPlanner(graph, moduli.get(pass), chooser);
            for (int i = 0; i < shapes.size(); i++) {
                SmallGraph term = termOf(shapes.get(i));
                meter.charge(200L * term.size * term.size);
                graph.buildRelationsOf(term, meter);
                if (shapes.get(i).root() == NO_ROOT) {
                    totals.get(i).add(planner.count(term));
                } else {
                    tables[i][pass] = planner.weights.newTable();
                    planner.countByVertex(term, shapes.get(i).root(), BigInteger.ONE, tables[i][pass]);
                }
            }
            planner.addTo(agenda, meter);
        }
    }

    public Agenda agenda() {
        return agenda;
    }

    /** For a shape without a root. */
    public BigInteger total(int shape) {
        return CountChecks.requireWithin(
                Modulus.combine(
                        moduli, totals.get(shape).stream().map(Supplier::get).toList()),
                bound);
    }

    /** Whether every count is known to be below 2^63. */
    public boolean fitsLongs() {
        return moduli.size() == 1;
    }

    /** For a shape with a root, if the counts {@link #fitsLongs}. */
    public long at(int shape, int vertex) {
        return tables[shape][0].values[graph.standInFor(vertex)];
    }

    /** For a shape with a root. */
    public BigInteger exactlyAt(int shape, int vertex) {
        return CountChecks.requireWithin(
                Modulus.combineAt(moduli, Arrays.asList(tables[shape]), graph.standInFor(vertex)), bound);
    }

    private static SmallGraph termOf(Shape shape) {
        long[] sorts = new long[shape.size()];
        Arrays.fill(sorts, ONLY_SORT);
        long[] links = new long[shape.size() * shape.size()];
        // A link is the arcs above the bit that every edge has.
        Arrays.setAll(links, at -> shape.arcs().applyAsInt(at / shape.size(), at % shape.size()));
        Arrays.setAll(links, at -> links[at] == 0 ? 0 : links[at] << 1 | SmallGraph.EDGE);
        return new SmallGraph(sorts, links);
    }

    /** A relation for each kind of arcs. */
    private static final class Arcs implements RankedGraph {
        private final Network network;
        private final Map<Long, Relation> byLinks = new HashMap<>();

        Arcs(Network network) {
            this.network = network;
        }

        @Override
        public int size() {
            return network.size;
        }

        @Override
        public boolean has(int number, long sorts) {
            return true;
        }

        /** The leaves of one hub are alike, and each would pass through all of its neighbours. They come first among those. */
        @Override
        public int standInFor(int number) {
            if (network.degree(number) != 1) {
                return number;
            }
            int firstLeaf = network.neighbour[network.start[network.neighbour[network.start[number]]]];
            return network.arcs[network.start[firstLeaf]] == network.arcs[network.start[number]] ? firstLeaf : number;
        }

        @Override
        public void build(Relation.Key key, Meter meter) {
            byLinks.computeIfAbsent(key.links(), links -> select(links >>> 1, meter));
            byLinks.computeIfAbsent(key.reverseLinks(), links -> select(links >>> 1, meter));
        }

        @Override
        public Relation relation(Relation.Key key) {
            return Objects.requireNonNull(byLinks.get(key.links()));
        }

        private Relation select(long arcs, Meter meter) {
            int count = 0;
            for (byte own : network.arcs) {
                count += own == arcs ? 1 : 0;
            }
            meter.charge(network.arcs.length);
            if (count == network.arcs.length) {
                return new Relation(network.start, network.neighbour);
            }
            meter.reserve(4L * count + 4L * network.size);
            int[] start = new int[network.size + 1];
            int[] ends = new int[count];
            for (int v = 0, at = 0; v < network.size; v++) {
                for (int slot = network.start[v]; slot < network.start[v + 1]; slot++) {
                    if (network.arcs[slot] == arcs) {
                        ends[at++] = network.neighbour[slot];
                    }
                }
                start[v + 1] = at;
            }
            return new Relation(start, ends);
        }
    }
}
