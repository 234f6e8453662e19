package dev.neo4jsip.bench;

import dev.neo4jsip.formats.FileGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;

/** A seeded Chung-Lu graph whose degrees follow a power law with exponent 2.5, and patterns cut from it. */
final class PowerLawGraph {
    private static final int LABELS = 20;

    final FileGraph graph = new FileGraph("large");
    private final Random random;
    private final int[][] neighbours;

    /** Label k is carried by a share of the vertices that falls as 1 / sqrt(k). */
    PowerLawGraph(int vertices, int edges, long seed) {
        random = new Random(seed);
        int[] shuffled = new int[vertices];
        for (int v = 0; v < vertices; v++) {
            graph.addVertex(randomLabel());
            shuffled[v] = v;
        }
        IntArrays.shuffle(shuffled, random);
        int[] degree = new int[vertices];
        while (graph.edgeCount() < edges) {
            int from = shuffled[(int) (vertices * Math.pow(random.nextDouble(), 3))];
            int to = shuffled[(int) (vertices * Math.pow(random.nextDouble(), 3))];
            int before = graph.edgeCount();
            if (from != to) {
                graph.addEdge(from, to, FileGraph.EdgeStyle.PLAIN);
            }
            degree[from] += graph.edgeCount() - before;
            degree[to] += graph.edgeCount() - before;
        }
        neighbours = new int[vertices][];
        Arrays.setAll(neighbours, v -> new int[degree[v]]);
        for (int e = 0; e < edges; e++) {
            neighbours[graph.from(e)][--degree[graph.from(e)]] = graph.to(e);
            neighbours[graph.to(e)][--degree[graph.to(e)]] = graph.from(e);
        }
    }

    /** The vertices that a random walk meets first. */
    IntArrayList walk(int size) {
        IntArrayList met = new IntArrayList();
        int at = 0;
        for (int steps = 0; met.size() < size; steps++) {
            // Starts over where the walk is caught in a small component.
            if (steps % (100 * size) == 0) {
                met.clear();
                at = graph.from(random.nextInt(graph.edgeCount()));
                at = neighbours[at][random.nextInt(neighbours[at].length)];
            }
            if (!met.contains(at)) {
                met.add(at);
            }
            at = neighbours[at][random.nextInt(neighbours[at].length)];
        }
        return met;
    }

    /** The subgraph that some vertices span. With {@code relabel}, one label is drawn again, so it may have no match. */
    FileGraph pattern(String name, IntArrayList vertices, boolean relabel) {
        FileGraph pattern = new FileGraph(name);
        int changed = relabel ? random.nextInt(vertices.size()) : -1;
        for (int u = 0; u < vertices.size(); u++) {
            pattern.addVertex(
                    u == changed
                            ? randomLabel()
                            : graph.labels(vertices.getInt(u)).get(0));
            for (int v : neighbours[vertices.getInt(u)]) {
                int w = vertices.indexOf(v);
                if (w >= 0 && w < u) {
                    pattern.addEdge(w, u, FileGraph.EdgeStyle.PLAIN);
                }
            }
        }
        return pattern;
    }

    private String randomLabel() {
        return "L" + (int) (LABELS * Math.pow(random.nextDouble(), 2));
    }
}
