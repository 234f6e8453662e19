package dev.neo4jsip.solver.model;

import dev.neo4jsip.graph.LabelGroups;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * One order of a pattern's nodes for all graphs of a set. It starts at the rarest node, closes rings as soon as it can, heads
 * for rare nodes and rings before common ones, and leaves the leaves for last. Takes time quadratic in the pattern.
 */
public final class StaticOrder {
    public static final int NO_PARENT = -1;

    static final int ANY_ROOT = -1;

    // Scores, in the units of a node's rarity.
    private static final double DISCOUNT = 0.6;
    private static final double RING = 3;
    private static final double CLOSES_A_RING = 100;
    private static final double LEAF = -100;
    private static final double NEW_COMPONENT = -1000;

    /** By depth: the node. */
    public final int[] node;
    /** By depth: the depth of the neighbour whose adjacency gives the candidates, and the link from it. */
    public final int[] parent;

    public final Link[] link;
    /** By depth: the depths of the other earlier neighbours, and the links to them. */
    public final int[][] others;

    public final Link[][] otherLinks;

    StaticOrder(Model model, int root) {
        int size = model.shape.size;
        node = new int[size];
        parent = new int[size];
        link = new Link[size];
        others = new int[size][];
        otherLinks = new Link[size][];
        int[] depthOf = new int[size];
        Arrays.fill(depthOf, -1);
        double[] rarity = rarities(model);
        // Looking ahead costs the degree to the power of the steps.
        int degree = Arrays.stream(model.shape.neighbours)
                .mapToInt(list -> list.length)
                .max()
                .orElse(0);
        int steps = degree <= 4 ? 3 : degree <= 6 ? 1 : 0;
        for (int depth = 0; depth < size; depth++) {
            node[depth] = depth == 0 && root != ANY_ROOT ? root : next(model.shape, depthOf, rarity, steps);
            depthOf[node[depth]] = depth;
            connect(model, depth, depthOf);
        }
    }

    /** By node: minus the logarithm of the share of all vertices that it admits. */
    private static double[] rarities(Model model) {
        LabelGroups groups = model.graphs.groups();
        double[] population = new double[model.classes.count];
        for (int c = 0; c < population.length; c++) {
            BitSet kinds = model.classes.kinds.get(c);
            for (int kind = kinds.nextSetBit(0); kind >= 0; kind = kinds.nextSetBit(kind + 1)) {
                population[c] += groups.population(kind);
            }
        }
        double[] rarity = new double[model.shape.size];
        Arrays.setAll(
                rarity,
                u -> Math.log((model.graphs.vertexCount() + 1.0)
                        / (population[model.classes.ofNode[u]] * model.admittedShare[u] + 1)));
        return rarity;
    }

    private static int next(Shape shape, int[] depthOf, double[] rarity, int steps) {
        int best = -1;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int u = 0; u < shape.size; u++) {
            if (depthOf[u] >= 0) {
                continue;
            }
            int placed = 0;
            for (int w : shape.neighbours[u]) {
                placed += depthOf[w] >= 0 ? 1 : 0;
            }
            double score;
            if (placed == 0 || shape.degree(u) == 1) {
                score = rarity[u] + (placed == 0 ? NEW_COMPONENT : LEAF);
            } else {
                score = CLOSES_A_RING * (placed - 1) + promise(shape, u, depthOf, rarity, steps, -1);
            }

            if (score > bestScore) {
                best = u;
                bestScore = score;
            }
        }
        return best;
    }

    /** A node's rarity, and part of the best that lies a few steps beyond it. */
    private static double promise(Shape shape, int u, int[] depthOf, double[] rarity, int steps, int from) {
        double beyond = 0;
        for (int w : shape.neighbours[u]) {
            if (w != from && depthOf[w] >= 0 && from >= 0) {
                beyond = Math.max(beyond, RING);
            } else if (w != from && depthOf[w] < 0 && steps > 0 && shape.degree(w) > 1) {
                beyond = Math.max(beyond, DISCOUNT * promise(shape, w, depthOf, rarity, steps - 1, u));
            }
        }
        return rarity[u] + beyond;
    }

    private void connect(Model model, int depth, int[] depthOf) {
        int u = node[depth];
        IntArrayList earlier = new IntArrayList();
        for (int w : model.shape.neighbours[u]) {
            if (depthOf[w] >= 0) {
                earlier.add(depthOf[w]);
            }
        }
        earlier.sort(null);
        parent[depth] = earlier.isEmpty() ? NO_PARENT : earlier.popInt();
        if (parent[depth] != NO_PARENT) {
            int w = node[parent[depth]];
            link[depth] = model.links.of[w][model.shape.position(w, u)];
        }
        others[depth] = earlier.toIntArray();
        otherLinks[depth] = new Link[earlier.size()];
        Arrays.setAll(otherLinks[depth], i -> model.links.of[u][model.shape.position(u, node[earlier.getInt(i)])]);
    }
}
