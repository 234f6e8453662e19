package dev.neo4jsip.solver.propagators;

import dev.neo4jsip.solver.domains.AdjacencyRows;
import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.domains.Domains;
import dev.neo4jsip.solver.model.Link;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import java.util.Arrays;

/** FC(Edges) and FC(Diff), and their counterpart for induced matching. Alone, they already enforce the rules exactly. */
public final class ForwardChecking {
    private final Model model;
    private final CompactGraph graph;
    private final AdjacencyRows rows;
    private final Domains domains;
    private final Assignment assignment;
    private final Meter meter;
    private final int[][] layers;
    private final int[] neighbourOf;

    public ForwardChecking(
            Model model, CompactGraph graph, AdjacencyRows rows, Domains domains, Assignment assignment, Meter meter) {
        this.model = model;
        this.graph = graph;
        this.rows = rows;
        this.domains = domains;
        this.assignment = assignment;
        this.meter = meter;
        layers = new int[model.shape.size][];
        for (int u = 0; u < layers.length; u++) {
            Link[] links = model.links.of[u];
            layers[u] = Arrays.stream(links).mapToInt(AdjacencyRows::layerOf).toArray();
        }
        neighbourOf = new int[model.shape.size];
        Arrays.fill(neighbourOf, -1);
    }

    /**
     * Narrows the free nodes after an assignment. False if a domain empties. With {@code leavesTaken}, an injective match's
     * value stays in the other domains, and the caller must skip it there.
     */
    public boolean propagate(int u, int value, boolean leavesTaken) {
        long reason = assignment.blame(u);
        return keepEdges(u, value, reason)
                && (!model.rules.induced() || keepNonEdges(u, value, reason))
                && (model.valid.allDifferent()
                        ? leavesTaken || keepApart(value, reason)
                        : !model.valid.neighboursDiffer() || keepNeighbourhoodsApart(u, value, reason));
    }

    private boolean keepEdges(int u, int value, long reason) {
        int[] neighbours = model.shape.neighbours[u];
        int layer = -1;
        int row = 0;
        for (int i = 0; i < neighbours.length; i++) {
            if (assignment.isFree(neighbours[i])) {
                if (layers[u][i] != layer) {
                    layer = layers[u][i];
                    row = rows.row(layer, value);
                }
                if (!domains.intersect(neighbours[i], rows.words(), row, reason)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean keepNonEdges(int u, int value, long reason) {
        for (int w : model.shape.neighbours[u]) {
            neighbourOf[w] = u;
        }
        // A short list is cheaper to take out value by value, in time and in trail, than a row.
        boolean byList = 4 * graph.degree(value) < graph.words() && graph.loopSlot(value) < 0;
        int row = byList ? 0 : rows.row(AdjacencyRows.ANY_EDGE, value);
        for (int i = assignment.depth(); i < assignment.nodes.length; i++) {
            int w = assignment.nodes[i];
            if (neighbourOf[w] != u
                    && !(byList
                            ? removeNeighbours(w, value, reason)
                            : domains.subtract(w, rows.words(), row, reason))) {
                return false;
            }
        }
        return true;
    }

    private boolean removeNeighbours(int w, int value, long reason) {
        meter.charge(2L * graph.degree(value));
        for (int edge = graph.start[value]; edge < graph.start[value + 1]; edge++) {
            if (!domains.remove(w, graph.neighbour[edge], reason)) {
                return false;
            }
        }
        return true;
    }

    private boolean keepApart(int value, long reason) {
        meter.charge(4 + 2L * (assignment.nodes.length - assignment.depth()));
        for (int i = assignment.depth(); i < assignment.nodes.length; i++) {
            if (!domains.remove(assignment.nodes[i], value, reason)) {
                return false;
            }
        }
        return true;
    }

    private boolean keepNeighbourhoodsApart(int u, int value, long reason) {
        for (int near : model.shape.neighbours[u]) {
            if (assignment.isFree(near) && !domains.remove(near, value, reason)) {
                return false;
            }
            for (int far : model.shape.neighbours[near]) {
                if (assignment.isFree(far) && !domains.remove(far, value, reason)) {
                    return false;
                }
            }
            meter.charge(2L * model.shape.degree(near));
        }
        return true;
    }
}
