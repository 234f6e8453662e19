package dev.neo4jsip.testing;

import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A small pattern whose twins, the nodes with the same neighbours, stay twins when it gets labels, directions and loops; and
 * graphs that contain it. Patterns drawn edge by edge hardly ever have three twins, or a match in a small graph.
 */
public final class Sketch {
    /** Bits that say what it has beside its edges. */
    public static final int LABELS = 1;

    public static final int DIRECTIONS = 2;
    public static final int LOOPS = 4;
    /** The number of their combinations. */
    public static final int STYLES = 8;

    private static final List<String> NAMES = List.of("A", "B");

    private final int style;
    private final Random random;
    // The pattern, as a graph whose edges of type R are directed and of type U are not.
    private final PlainGraph drawing = PlainGraph.unlabelled(0);

    /** {@code neighbours} has the bits of each node's neighbours. */
    public Sketch(int[] neighbours, int style, Random random) {
        this.style = style;
        this.random = random;
        long salt = random.nextLong();
        int[] twin = IntStream.range(0, neighbours.length)
                .map(u -> firstTwin(neighbours, u))
                .toArray();
        for (int u = 0; u < neighbours.length; u++) {
            int label = has(LABELS) ? draw(salt, twin[u], -1, 3) : 2;
            drawing.vertices().add(new PlainGraph.Vertex(label == 2 ? Set.of() : Set.of(NAMES.get(label)), Map.of()));
            if (has(LOOPS) && draw(salt, twin[u], -2, 4) == 0) {
                drawing.join(u, u);
            }
            for (int w = 0; w < u; w++) {
                int low = twin[w] < twin[u] ? w : u;
                int high = u + w - low;
                int way = has(DIRECTIONS) && twin[u] != twin[w] ? draw(salt, twin[low], twin[high], 3) : 2;
                if ((neighbours[u] & 1 << w) != 0) {
                    drawing.edges()
                            .add(new PlainGraph.Edge(
                                    way == 0 ? low : high, way == 0 ? high : low, way == 2 ? "U" : "R", Map.of()));
                }
            }
        }
    }

    /** A connected shape in which each of a few nodes has become up to five twins, joined to each other or not. */
    public static int[] richInTwins(int size, Random random) {
        int[] neighbours = new int[size];
        int originals = 2 + random.nextInt(Math.min(4, size - 2));
        double density = random.nextDouble();
        for (int u = 1; u < originals; u++) {
            int parent = random.nextInt(u);
            for (int w = 0; w < u; w++) {
                join(neighbours, u, w == parent || random.nextDouble() < density ? 1 << w : 0);
            }
        }
        int joinedToTheirTwins = random.nextInt();
        joinedToTheirTwins &= random.nextInt();
        for (int u = originals; u < size; u++) {
            int original = random.nextInt(originals);
            join(neighbours, u, neighbours[original] | (joinedToTheirTwins & 1 << original));
        }
        return neighbours;
    }

    /** Joins a node to others, given as bits. */
    public static void join(int[] neighbours, int u, int others) {
        neighbours[u] |= others;
        for (int w = 0; w < neighbours.length; w++) {
            neighbours[w] |= (others >>> w & 1) << u;
        }
    }

    /** Its nodes are named n0, n1 and so on. */
    public Pattern pattern() {
        PatternBuilder builder = new PatternBuilder();
        for (int u = 0; u < size(); u++) {
            builder.node(
                    "n" + u,
                    LabelExpression.and(drawing.vertices().get(u).labels().stream()
                            .<LabelExpression>map(LabelExpression.Name::new)
                            .toList()),
                    Map.of());
        }
        drawing.edges()
                .forEach(edge -> builder.relationship(
                        null, edge.from(), edge.to(), edge.type().equals("R"), LabelExpression.any(), Map.of()));
        return builder.build();
    }

    /**
     * A graph whose first vertices are a match. {@code copies} more each have the edges of an earlier one. Then any two get an edge
     * with probability {@code noise}.
     */
    public PlainGraph graph(int copies, double noise) {
        PlainGraph graph = new PlainGraph(new ArrayList<>(), new ArrayList<>(drawing.edges()));
        drawing.vertices().forEach(node -> graph.vertices().add(node.labels().isEmpty() ? anyVertex() : node));
        for (int v = size(); v < size() + copies; v++) {
            int original = random.nextInt(v);
            graph.vertices().add(graph.vertices().get(original));
            for (PlainGraph.Edge edge : List.copyOf(graph.edges())) {
                if (edge.from() == original || edge.to() == original) {
                    graph.join(edge.from() == original ? v : edge.from(), edge.to() == original ? v : edge.to());
                }
            }
        }
        for (int v = 0; v < graph.vertices().size(); v++) {
            for (int w = 0; w < (has(LOOPS) ? v + 1 : v); w++) {
                if (random.nextDouble() < noise) {
                    joinEitherWay(graph, v, w);
                }
            }
        }
        return graph;
    }

    /** Adds short rings and paths until the graph has so many vertices, and joins {@code spokes} of them to one old vertex. */
    public void surround(PlainGraph graph, int vertices, int spokes) {
        int old = graph.vertices().size();
        int hub = random.nextInt(old);
        for (int v = old; v < vertices; v++) {
            graph.vertices().add(anyVertex());
            for (int back = 1; back <= 2 && v - back >= old; back++) {
                if (random.nextInt(3) >= back) {
                    joinEitherWay(graph, v, v - back);
                }
            }
            if (v - old < spokes) {
                joinEitherWay(graph, v, hub);
            }
        }
    }

    public int size() {
        return drawing.vertices().size();
    }

    @Override
    public String toString() {
        return drawing.vertices().stream().map(PlainGraph.Vertex::labels).toList() + " "
                + drawing.edges().stream()
                        .map(edge -> edge.from() + (edge.type().equals("R") ? ">" : "-") + edge.to())
                        .toList();
    }

    private boolean has(int feature) {
        return (style & feature) != 0;
    }

    private PlainGraph.Vertex anyVertex() {
        return new PlainGraph.Vertex(
                has(LABELS)
                        ? Set.copyOf(List.of(NAMES.get(random.nextInt(2)), NAMES.get(random.nextInt(2))))
                        : Set.of(),
                Map.of());
    }

    private void joinEitherWay(PlainGraph graph, int v, int w) {
        boolean forward = random.nextBoolean();
        graph.join(forward ? v : w, forward ? w : v);
    }

    private static int firstTwin(int[] neighbours, int u) {
        return IntStream.rangeClosed(0, u)
                .filter(w -> ((neighbours[u] ^ neighbours[w]) & ~(1 << u | 1 << w)) == 0)
                .findFirst()
                .orElseThrow();
    }

    /** The same for the same two numbers. */
    private static int draw(long salt, int first, int second, int bound) {
        return new Random(salt + 0x9E3779B97F4A7C15L * Arrays.hashCode(new int[] {first, second})).nextInt(bound);
    }
}
