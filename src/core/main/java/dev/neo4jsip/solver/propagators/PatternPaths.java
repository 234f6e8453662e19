package dev.neo4jsip.solver.propagators;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Shape;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** The pairs of pattern nodes that paths of two edges join, and by how many paths. */
final class PatternPaths {
    // Paths through a hub would make the lists quadratic. Leaving paths out only weakens what follows from them.
    private static final int LARGEST_MIDDLE_DEGREE = 256;

    /** By node: the nodes that it shares a neighbour with, in ascending order of {@link #paths}. */
    final int[][] partners;

    final int[][] paths;
    final int mostPaths;

    PatternPaths(Shape shape, Meter meter) {
        partners = new int[shape.size][];
        paths = new int[shape.size][];
        int[] count = new int[shape.size];
        int most = 0;
        for (int u = 0; u < shape.size; u++) {
            IntArrayList reached = new IntArrayList();
            for (int middle : shape.neighbours[u]) {
                if (shape.degree(middle) <= LARGEST_MIDDLE_DEGREE) {
                    for (int w : shape.neighbours[middle]) {
                        if (w != u && count[w]++ == 0) {
                            reached.add(w);
                        }
                    }
                    meter.poll(shape.degree(middle));
                }
            }
            reached.sort((a, b) -> count[a] - count[b]);
            meter.reserve(16L * reached.size());
            partners[u] = reached.toIntArray();
            paths[u] = Arrays.stream(partners[u]).map(w -> count[w]).toArray();
            for (int w : partners[u]) {
                most = Math.max(most, count[w]);
                count[w] = 0;
            }
        }
        mostPaths = most;
    }

    /** The supplemental graph of the pairs with more than so many paths. */
    int[][] partnersWithMoreThan(int few) {
        int[][] lists = new int[partners.length][];
        for (int u = 0; u < lists.length; u++) {
            int first = Adjacency.seek(paths[u], 0, paths[u].length, few + 1);
            lists[u] = Arrays.copyOfRange(partners[u], first, partners[u].length);
        }
        return lists;
    }
}
