package dev.neo4jsip.bench;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.Random;

/** The random models of McCreesh, Prosser, Solnon and Trimble (JAIR, 2018). */
final class RandomGraphs {
    private static final int RIM_LABELS = 30;

    private final Random random;

    RandomGraphs(long seed) {
        // Random's first draws differ little between neighbouring seeds.
        random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    /** Erdos-Renyi. With {@code labels} above 0, each vertex gets one of that many at random. */
    FileGraph erdosRenyi(String name, int size, double density, int labels) {
        FileGraph graph = new FileGraph(name);
        for (int v = 0; v < size; v++) {
            graph.addVertex(labels == 0 ? null : "L" + random.nextInt(labels));
            joinAtRandom(graph, v, v, density);
        }
        return graph;
    }

    /** Section 5.2: a core with one label, and as many vertices of rare labels joined only to the core. */
    FileGraph coreAndRim(String name, int coreSize, double rimDensity) {
        FileGraph graph = new FileGraph(name);
        for (int v = 0; v < 2 * coreSize; v++) {
            graph.addVertex("L" + (v < coreSize ? 0 : 1 + random.nextInt(RIM_LABELS)));
            joinAtRandom(graph, v, Math.min(v, coreSize), v < coreSize ? 0.2 : rimDensity);
        }
        return graph;
    }

    /** Figure 10: a clique, and one isolated vertex with a label of its own. */
    FileGraph cliquePlusOne(String name, int cliqueSize, String label) {
        FileGraph graph = erdosRenyi(name, cliqueSize, 1, 1);
        graph.addVertex(label);
        return graph;
    }

    /** By the pairing method of Steger and Wormald. A dense graph is made as its complement, which rarely gets stuck. */
    FileGraph regular(String name, int size, int degree) {
        if (degree < 0 || degree >= size || (size % 2 == 1 && degree % 2 == 1)) {
            throw new IllegalArgumentException(
                    "No graph of " + size + " vertices has degree " + degree + " throughout");
        }
        boolean complement = 2 * degree >= size;
        BitSet[] joined = new BitSet[size];
        boolean paired = false;
        while (!paired) {
            paired = pairUp(joined, complement ? size - 1 - degree : degree);
        }
        FileGraph graph = new FileGraph(name);
        for (int v = 0; v < size; v++) {
            graph.addVertex(null);
            for (int w = 0; w < v; w++) {
                if (joined[v].get(w) != complement) {
                    graph.addEdge(w, v, EdgeStyle.PLAIN);
                }
            }
        }
        return graph;
    }

    private boolean pairUp(BitSet[] joined, int degree) {
        IntArrayList stubs = new IntArrayList();
        for (int v = 0; v < joined.length; v++) {
            joined[v] = new BitSet();
            for (int i = 0; i < degree; i++) {
                stubs.add(v);
            }
        }
        for (int misses = 0; !stubs.isEmpty() && misses < 1000; misses++) {
            int i = random.nextInt(stubs.size());
            int j = random.nextInt(stubs.size());
            int v = stubs.getInt(i);
            int w = stubs.getInt(j);
            if (v != w && !joined[v].get(w)) {
                joined[v].set(w);
                joined[w].set(v);
                removeAt(stubs, Math.max(i, j));
                removeAt(stubs, Math.min(i, j));
                misses = 0;
            }
        }
        return stubs.isEmpty();
    }

    private static void removeAt(IntArrayList list, int index) {
        list.set(index, list.topInt());
        list.popInt();
    }

    private void joinAtRandom(FileGraph graph, int v, int below, double density) {
        for (int w = 0; w < below; w++) {
            if (random.nextDouble() < density) {
                graph.addEdge(w, v, EdgeStyle.PLAIN);
            }
        }
    }
}
