package dev.neo4jsip.solver.propagators;

import dev.neo4jsip.solver.domains.AdjacencyRows;
import dev.neo4jsip.solver.domains.Bits;
import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Shape;

/**
 * {@link PathCounts} for the two ends of an edge, in the form that LAD needs: an edge maps only to one that lies in at
 * least as many triangles. A target edge's triangles are counted when first asked for.
 */
final class Triangles {
    private static final int UNCOUNTED = -1;

    private final CompactGraph graph;
    private final AdjacencyRows rows;
    private final Meter meter;
    private final int[][] needed;
    private int[] present = {};

    Triangles(Shape shape, CompactGraph graph, AdjacencyRows rows, Meter meter) {
        this.graph = graph;
        this.rows = rows;
        this.meter = meter;
        needed = new int[shape.size][];
        for (int u = 0; u < shape.size; u++) {
            needed[u] = new int[shape.degree(u)];
            for (int i = 0; i < shape.degree(u); i++) {
                int w = shape.neighbours[u][i];
                int fewer = shape.degree(u) < shape.degree(w) ? u : w;
                for (int third : shape.neighbours[fewer]) {
                    needed[u][i] += shape.position(u + w - fewer, third) >= 0 ? 1 : 0;
                }
                meter.poll(4L * shape.degree(fewer));
            }
        }
    }

    void reset() {
        present = meter.filled(present, graph.start[graph.size()], UNCOUNTED);
    }

    /** For the edge from a node to its neighbour at an index, and an edge that leaves {@code value}. */
    boolean suffice(int u, int neighbourIndex, int value, int edge) {
        int wanted = needed[u][neighbourIndex];
        if (wanted > 0 && present[edge] == UNCOUNTED) {
            present[edge] = count(value, graph.neighbour[edge]);
        }
        return wanted == 0 || present[edge] >= wanted;
    }

    private int count(int a, int b) {
        int fewer = graph.degree(a) < graph.degree(b) ? a : b;
        int more = a + b - fewer;
        int row = rows.row(AdjacencyRows.ANY_EDGE, more);
        int common = 0;
        for (int edge = graph.start[fewer]; edge < graph.start[fewer + 1]; edge++) {
            common += graph.neighbour[edge] != more && Bits.has(rows.words(), row, graph.neighbour[edge]) ? 1 : 0;
        }
        meter.charge(graph.degree(fewer));
        return common;
    }
}
