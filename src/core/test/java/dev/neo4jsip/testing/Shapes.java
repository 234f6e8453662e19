package dev.neo4jsip.testing;

import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.text.PatternText;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Patterns and graphs of known shapes. */
public final class Shapes {
    private Shapes() {}

    public static Pattern path(int nodes) {
        return PatternText.parse("()" + "--()".repeat(nodes - 1));
    }

    /** An unlabelled, undirected pattern with a graph's edges. */
    public static String textOf(PlainGraph graph) {
        List<String> parts = new ArrayList<>();
        for (int v = 0; v < graph.vertices().size(); v++) {
            parts.add("(n" + v + ")");
        }
        graph.edges().forEach(edge -> parts.add("(n" + edge.from() + ")--(n" + edge.to() + ")"));
        return String.join(", ", parts);
    }

    public static PlainGraph random(int size, double density, long seed) {
        Random random = new Random(seed);
        PlainGraph graph = PlainGraph.unlabelled(size);
        for (int v = 0; v < size; v++) {
            for (int w = 0; w < v; w++) {
                if (random.nextDouble() < density) {
                    graph.join(w, v);
                }
            }
        }
        return graph;
    }

    /** The ways to give different vertices to so many nodes, which is every pattern's count in a complete graph. */
    public static BigInteger falling(int vertices, int nodes) {
        return IntStream.range(0, nodes)
                .mapToObj(i -> BigInteger.valueOf((long) vertices - i))
                .reduce(BigInteger.ONE, BigInteger::multiply);
    }

    /** With {@link #hardTarget}: no match is expected, and showing that would take any solver years. */
    public static String hardPattern() {
        return textOf(random(60, 0.5, 1));
    }

    public static PlainGraph hardTarget() {
        return random(400, 0.6, 2);
    }
}
