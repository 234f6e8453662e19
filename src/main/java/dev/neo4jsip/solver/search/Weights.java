package dev.neo4jsip.solver.search;

import dev.neo4jsip.solver.model.Shape;

/** How much each node has been involved in failures on the current graph. Heavy nodes are assigned early. */
final class Weights {
    private final float[] initial;
    private final float[] weight;
    private boolean changed;

    Weights(Shape shape) {
        initial = new float[shape.size];
        for (int u = 0; u < shape.size; u++) {
            initial[u] = Math.max(1, shape.degree(u));
        }
        weight = initial.clone();
    }

    void reset() {
        if (changed) {
            System.arraycopy(initial, 0, weight, 0, weight.length);
            changed = false;
        }
    }

    void recordFailure(int assigned, int emptied) {
        weight[assigned]++;
        weight[emptied]++;
        changed = true;
    }

    /** The lower, the sooner. */
    float score(int u, int domainSize) {
        return domainSize / weight[u];
    }
}
