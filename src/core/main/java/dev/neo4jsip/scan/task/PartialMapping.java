package dev.neo4jsip.scan.task;

import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.model.Model;
import java.util.Arrays;

/**
 * Some nodes of a pattern, mapped into one graph.
 *
 * <p>{@code image} gives each node's vertex or {@link Assignment#FREE}, and must not be written to.
 */
public final class PartialMapping {
    public final Model model;
    public final int graph;
    public final int[] image;
    public final int size;
    public final boolean optimal;

    public PartialMapping(Model model, int graph, int[] image, boolean optimal) {
        this.model = model;
        this.graph = graph;
        this.image = image;
        this.optimal = optimal;
        size = (int)
                Arrays.stream(image).filter(vertex -> vertex != Assignment.FREE).count();
    }

    public double similarity() {
        return (double) size / (double) union();
    }

    /** The part of the pattern that is mapped. The size must not be 0. */
    public Pattern pattern() {
        return model.pattern.restrictedTo(u -> image[u] != Assignment.FREE);
    }

    public PartialMapping unproven() {
        return new PartialMapping(model, graph, image, false);
    }

    long union() {
        return (long) image.length + model.graphs.firstVertex(graph + 1) - model.graphs.firstVertex(graph) - size;
    }
}
