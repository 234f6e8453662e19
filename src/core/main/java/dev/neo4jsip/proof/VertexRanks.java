package dev.neo4jsip.proof;

import dev.neo4jsip.graph.GraphSet;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;

/** A model names each vertex by the rank of its id in its graph, which for a file is its position there. */
final class VertexRanks {
    private VertexRanks() {}

    /** By vertex, from the graph's first. */
    static int[] of(GraphSet graphs, int graph) {
        int first = graphs.firstVertex(graph);
        int[] byId = IntStream.range(first, graphs.firstVertex(graph + 1)).toArray();
        IntArrays.stableSort(byId, (v, w) -> Long.compare(graphs.vertexId(v), graphs.vertexId(w)));
        int[] ranks = new int[byId.length];
        for (int rank = 0; rank < byId.length; rank++) {
            ranks[byId[rank] - first] = rank;
        }
        return ranks;
    }
}
