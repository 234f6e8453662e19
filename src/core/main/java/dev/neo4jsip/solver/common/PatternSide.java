package dev.neo4jsip.solver.common;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.Interner;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.solver.domains.AdjacencyRows;
import dev.neo4jsip.solver.domains.Bits;
import dev.neo4jsip.solver.model.Link;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Shape;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A pattern as bitsets over its nodes, renumbered by descending degree as <em>ranks</em>. Shared by all workers. */
public final class PatternSide {
    final Model model;
    final MarkedTriangles triangles;
    final int size;
    final int words;
    final int[] nodeOf;
    /** By rank. Nodes of one colour ask the same of a vertex. */
    final int[] colour;

    final int[] nodeOfColour;
    /** By rank: the layers of {@link AdjacencyRows} that its links use, and its neighbours in each. */
    final int[][] layers;

    final long[][] neighboursByLayer;
    final long[] neighbours;
    final long[] leaves;
    /** By rank: the next of the nodes that can change places with it, in a ring. */
    final int[] nextTwin;
    /** By rank: one member of its ring, the same for all. */
    final int[] twinRing;
    /** Whether no stored edge fits two different links. */
    final boolean linksExcludeEachOther;

    /** The model's rules must be induced and injective. */
    public PatternSide(Model model, MarkedTriangles triangles, Guard guard) {
        requireExpressible(model.pattern);
        this.model = model;
        this.triangles = triangles;
        Shape shape = model.shape;
        size = shape.size;
        words = Math.max(LabelClassStack.LEAST_WORDS, Bits.words(size));
        guard.reserve(
                8L * words * (2L * size + 2L * model.pattern.relationships().size()));
        nodeOf = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingInt(u -> -shape.degree(u)))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] rankOf = new int[size];
        IntStream.range(0, size).forEach(rank -> rankOf[nodeOf[rank]] = rank);
        Interner<List<Object>> colours = new Interner<>();
        colour = Arrays.stream(nodeOf).map(u -> colours.intern(askedOf(u))).toArray();
        nodeOfColour = new int[colours.size()];
        layers = new int[size][];
        neighboursByLayer = new long[size][];
        neighbours = new long[size * words];
        leaves = new long[words];
        for (int rank = 0; rank < size; rank++) {
            guard.check();
            int u = nodeOf[rank];
            nodeOfColour[colour[rank]] = u;
            layers[rank] = Arrays.stream(model.links.of[u])
                    .mapToInt(AdjacencyRows::layerOf)
                    .distinct()
                    .sorted()
                    .toArray();
            neighboursByLayer[rank] = new long[layers[rank].length * words];
            for (int i = 0; i < shape.degree(u); i++) {
                int position = Arrays.binarySearch(layers[rank], AdjacencyRows.layerOf(model.links.of[u][i]));
                Bits.set(neighboursByLayer[rank], position * words, rankOf[shape.neighbours[u][i]]);
                Bits.set(neighbours, rank * words, rankOf[shape.neighbours[u][i]]);
            }
            if (shape.degree(u) == 1) {
                Bits.set(leaves, 0, rank);
            }
        }
        nextTwin = IntStream.range(0, size).toArray();
        TwinRings.link(
                nextTwin,
                size,
                (rank, visit) -> {
                    guard.check();
                    Arrays.stream(shape.neighbours[nodeOf[rank]]).forEach(w -> visit.accept(rankOf[w]));
                },
                this::areTwins);
        twinRing = IntStream.range(0, size).toArray();
        for (int rank = 0; rank < size; rank++) {
            for (int twin = nextTwin[rank]; twinRing[rank] == rank && twin != rank; twin = nextTwin[twin]) {
                twinRing[twin] = rank;
            }
        }
        List<Link> used =
                Arrays.stream(model.links.of).flatMap(Arrays::stream).distinct().toList();
        linksExcludeEachOther = Link.excludeEachOther(used);
    }

    private static void requireExpressible(Pattern pattern) {
        for (Expression condition : pattern.conditions()) {
            if (condition.variables().size() != 1) {
                throw new PatternException(
                        "A common subgraph may leave out any node, so a condition must be on exactly one"
                                + " element, but one is on " + condition.variables());
            }
        }
    }

    private List<Object> askedOf(int u) {
        Pattern.Node node = model.pattern.nodes().get(u);
        Link loop = model.links.loop(u);
        return List.of(
                node.labels(),
                node.properties(),
                model.pattern.conditionsOn(node.name()),
                loop == null ? -1 : loop.number);
    }

    private boolean areTwins(int a, int b) {
        if (colour[a] != colour[b] || !Arrays.equals(layers[a], layers[b])) {
            return false;
        }
        if (triangles.hasNode(nodeOf[a]) || triangles.hasNode(nodeOf[b])) {
            return false;
        }
        for (int layer = 0; layer < layers[a].length; layer++) {
            if (!TwinRings.mirror(
                    neighboursByLayer[a], layer * words, a, neighboursByLayer[b], layer * words, b, words)) {
                return false;
            }
        }
        return true;
    }
}
