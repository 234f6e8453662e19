package dev.neo4jsip.proof;

import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.Bits;
import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.domains.Domains;
import dev.neo4jsip.solver.domains.Justifier;
import dev.neo4jsip.solver.model.Link;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Shape;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Turns the propagators' reasons into Hall sets, which it finds anew from the domains. Where a propagator is wrong there is none, and
 * the checker refuses the step.
 */
final class Justifications implements Justifier {
    private static final int BYTES_PER_PAIR = 32;

    private final MatchLog log;
    private final Model model;
    private final Shape shape;
    private final CompactGraph graph;
    private final Domains domains;
    private final Assignment assignment;
    private final Meter meter;
    // Nodes with values that have been forbidden at the root, alone or in twos, in the form of key.
    private final LongOpenHashSet forbidden = new LongOpenHashSet();
    private final LongOpenHashSet forbiddenPairs = new LongOpenHashSet();

    Justifications(MatchLog log, Model model, CompactGraph graph, Domains domains, Assignment assignment, Meter meter) {
        this.log = log;
        this.model = model;
        this.graph = graph;
        this.domains = domains;
        this.assignment = assignment;
        this.meter = meter;
        shape = model.shape;
    }

    /** Left out where it takes nothing from another node, or no more than single values do. */
    @Override
    public void hallSet(long[] values) {
        IntList inside = new IntArrayList();
        boolean hasChoice = false;
        boolean prunes = false;
        for (int i = assignment.depth(); i < shape.size; i++) {
            int u = assignment.nodes[i];
            int within = 0;
            for (int word = domains.from(u); word < domains.to(u); word++) {
                within += Long.bitCount(domains.pool()[domains.base(u) + word] & values[word]);
            }
            if (within == domains.size(u)) {
                inside.add(u);
                hasChoice |= within > 1;
            } else {
                prunes |= within > 0;
            }
        }
        if (hasChoice) {
            IntList vertices = verticesOf(IntStream.range(0, graph.size()).filter(value -> Bits.has(values, 0, value)));
            if (prunes || inside.size() > vertices.size()) {
                log.keep(new HallSet(inside, vertices));
            }
        }
    }

    /** An edge in too few triangles serves no more than a missing one, once that has been shown. */
    @Override
    public void crowdedNeighbours(int u, int value) {
        HallSet violated = HallSet.violatedAmong(shape.neighbours[u], w -> verticesOf(linked(u, value, w)), meter);
        if (violated == null) {
            violated = HallSet.violatedAmong(
                    shape.neighbours[u],
                    w -> verticesOf(linked(u, value, w).filter(other -> hasEnoughPaths(u, value, w, other))),
                    meter);
            for (int w : violated == null ? IntList.of() : violated.nodes()) {
                linked(u, value, w).forEach(other -> forbidIfFewPaths(u, value, w, other, Integer.MAX_VALUE));
            }
        }
        log.forbid(violated, u, graph.vertexOf(value));
    }

    @Override
    public void lowDegrees(int layer, int u, int value) {
        int[] nodes = partners(layer, u);
        int[] values = partnersOfValue(layer, value);
        if (values.length >= nodes.length) {
            // The sequences differ, so first the neighbours lose the values whose own degree is too low.
            int[] needed =
                    Arrays.stream(nodes).map(w -> partners(layer, w).length).toArray();
            for (int other : values) {
                int degree = partnersOfValue(layer, other).length;
                IntStream.range(0, nodes.length)
                        .filter(i -> degree < needed[i] && isOpen(nodes[i], other))
                        .forEach(i -> lowDegrees(layer, nodes[i], other));
            }
        }
        if (forbidden.add(key(u, value))) {
            HallSet violated = HallSet.violatedAmong(
                    nodes, w -> verticesOf(Arrays.stream(values).filter(other -> isOpen(w, other))), meter);
            for (int w : violated == null || layer == EDGES ? IntList.of() : violated.nodes()) {
                fewPaths(u, value, w, layer + 1);
            }
            log.forbid(violated, u, graph.vertexOf(value));
        }
    }

    @Override
    public void fewPaths(int u, int value, int w, int paths) {
        // That a single path is missing follows from the edges.
        for (int other = paths == 1 ? -1 : domains.firstFrom(w, 0);
                other >= 0;
                other = domains.firstFrom(w, other + 1)) {
            if (other != value) {
                forbidIfFewPaths(u, value, w, other, paths);
            }
        }
    }

    private boolean hasEnoughPaths(int u, int value, int w, int other) {
        return commonNeighbours(value, other).size() >= commonNodes(u, w).size();
    }

    /** If the values have fewer paths than {@code enough}, and than the nodes. */
    private void forbidIfFewPaths(int u, int value, int w, int other, int enough) {
        long pair = Math.min(key(u, value), key(w, other)) << Integer.SIZE | Math.max(key(u, value), key(w, other));
        IntList middles = forbiddenPairs.contains(pair) ? IntList.of() : commonNeighbours(value, other);
        if (middles.isEmpty() || middles.size() >= enough) {
            return;
        }
        IntList nodes = commonNodes(u, w);
        if (middles.size() < nodes.size()) {
            meter.reserve(BYTES_PER_PAIR);
            forbiddenPairs.add(pair);
            log.forbidPair(
                    new HallSet(nodes, verticesOf(middles.intStream())),
                    u,
                    graph.vertexOf(value),
                    w,
                    graph.vertexOf(other));
        }
    }

    /** The values that a neighbour of a node can have beside the node's own. */
    private IntStream linked(int u, int value, int w) {
        Link link = model.links.of[u][shape.position(u, w)];
        return IntStream.range(graph.start[value], graph.start[value + 1])
                .filter(edge -> domains.has(w, graph.neighbour[edge]) && link.accepts(graph.slot[edge]))
                .map(edge -> graph.neighbour[edge]);
    }

    private int[] partners(int layer, int u) {
        return partners(layer, u, node -> Arrays.stream(shape.neighbours[node]));
    }

    private int[] partnersOfValue(int layer, int value) {
        return partners(layer, value, x -> Arrays.stream(graph.neighbour, graph.start[x], graph.start[x + 1]));
    }

    /** The neighbours in a supplemental graph, or in the graph itself. */
    private int[] partners(int layer, int from, IntFunction<IntStream> neighbours) {
        if (layer == EDGES) {
            return neighbours.apply(from).toArray();
        }
        Int2IntOpenHashMap paths = new Int2IntOpenHashMap();
        neighbours.apply(from).flatMap(neighbours).forEach(far -> paths.addTo(far, 1));
        meter.poll(8L * paths.size());
        return paths.keySet()
                .intStream()
                .filter(far -> far != from && paths.get(far) > layer)
                .sorted()
                .toArray();
    }

    private IntList commonNodes(int u, int w) {
        return IntArrayList.toList(Arrays.stream(shape.neighbours[u]).filter(middle -> shape.position(w, middle) >= 0));
    }

    private IntList commonNeighbours(int value, int other) {
        IntList common = new IntArrayList();
        for (int i = graph.start[value], j = graph.start[other];
                i < graph.start[value + 1] && j < graph.start[other + 1]; ) {
            int mine = graph.neighbour[i];
            int theirs = graph.neighbour[j];
            if (mine == theirs) {
                common.add(mine);
            }
            i += mine <= theirs ? 1 : 0;
            j += theirs <= mine ? 1 : 0;
        }
        meter.poll((long) graph.degree(value) + graph.degree(other));
        return common;
    }

    private boolean isOpen(int u, int value) {
        return domains.has(u, value) && !forbidden.contains(key(u, value));
    }

    /** Below 2^31, by the limit on models. */
    private long key(int u, int value) {
        return (long) u * graph.size() + value;
    }

    private IntList verticesOf(IntStream values) {
        return IntArrayList.toList(values.map(graph::vertexOf));
    }
}
