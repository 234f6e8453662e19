package dev.neo4jsip.solver.strategy;

import dev.neo4jsip.solver.model.Shape;

/** How much each node has been involved in failures on the current graph. Heavy nodes are assigned early. */
public final class FailureWeights {
    private final float[] initial;
    private final float[] weight;
    private boolean changed;

    public FailureWeights(Shape shape) {
        initial = new float[shape.size];
        for (int u = 0; u < shape.size; u++) {
            initial[u] = Math.max(1, shape.degree(u));
        }
        weight = initial.clone();
    }

    public void reset() {
        if (changed) {
            System.arraycopy(initial, 0, weight, 0, weight.length);
            changed = false;
        }
    }

    public void recordFailure(int assigned, int emptied) {
        weight[assigned]++;
        weight[emptied]++;
        changed = true;
    }

    /** The lower, the sooner. */
    public float score(int u, int domainSize) {
        return domainSize / weight[u];
    }
}
