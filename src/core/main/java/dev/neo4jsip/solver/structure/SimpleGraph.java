package dev.neo4jsip.solver.structure;

import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Shape;

/** An undirected graph without loops, as adjacency arrays that are reused. An edge may be listed twice. */
final class SimpleGraph {
    int size;
    int[] start = {};
    int[] neighbour = {};

    private final Meter meter;
    private int[] ends = {};
    private int endCount;

    SimpleGraph(Meter meter) {
        this.meter = meter;
    }

    void copy(Shape shape) {
        clear(shape.size);
        for (int u = 0; u < shape.size; u++) {
            for (int w : shape.neighbours[u]) {
                if (u < w) {
                    join(u, w);
                }
            }
        }
        finish();
    }

    void clear(int vertices) {
        size = vertices;
        endCount = 0;
    }

    /** Takes effect at {@link #finish}. */
    void join(int v, int w) {
        ends = meter.fit(ends, endCount + 2L);
        ends[endCount++] = v;
        ends[endCount++] = w;
    }

    void finish() {
        start = meter.filled(start, size + 1L, 0);
        neighbour = meter.fit(neighbour, endCount);
        for (int i = 0; i < endCount; i++) {
            start[ends[i]]++;
        }
        for (int v = 0; v < size; v++) {
            start[v + 1] += start[v];
        }
        for (int i = 0; i < endCount; i++) {
            neighbour[--start[ends[i]]] = ends[i ^ 1];
            meter.charge(2);
        }
    }
}
