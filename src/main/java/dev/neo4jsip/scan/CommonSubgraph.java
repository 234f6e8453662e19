package dev.neo4jsip.scan;

import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.model.Model;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The largest part of a pattern that was found, induced, in one graph. */
public final class CommonSubgraph {
    private final Model model;
    private final int graph;
    private final int[] image;
    private final int size;
    private final boolean optimal;

    CommonSubgraph(Model model, int graph, int[] image, boolean optimal) {
        this.model = model;
        this.graph = graph;
        this.image = image;
        this.optimal = optimal;
        size = (int)
                Arrays.stream(image).filter(vertex -> vertex != Assignment.FREE).count();
    }

    public int graph() {
        return graph;
    }

    /** The number of nodes. */
    public int size() {
        return size;
    }

    /** The size, over the nodes of the pattern and the graph together less the size. */
    public double similarity() {
        return (double) size / (double) union();
    }

    /** False if time ran out before it was shown that nothing is better. */
    public boolean optimal() {
        return optimal;
    }

    /** The vertex of a pattern node, or -1 if the node is left out. */
    public int vertex(int patternNode) {
        return image[patternNode];
    }

    /** The part of the pattern that is kept. The size must not be 0. */
    public Pattern pattern() {
        return model.pattern.restrictedTo(u -> image[u] != Assignment.FREE);
    }

    /** The match of {@link #pattern}. */
    public Match match() {
        return new Match(graph, present(image), present(model.links.relationshipsOf(image)));
    }

    long union() {
        return (long) image.length + model.graphs.firstVertex(graph + 1) - model.graphs.firstVertex(graph) - size;
    }

    CommonSubgraph unproven() {
        return new CommonSubgraph(model, graph, image, false);
    }

    private static int[] present(int[] elements) {
        return IntStream.of(elements).filter(element -> element >= 0).toArray();
    }
}
