package dev.neo4jsip.solver.lazy;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.Bundle;
import dev.neo4jsip.solver.model.Link;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Target;
import java.util.Arrays;

/**
 * The steps that a link allows from a vertex, each with a relationship's key. They are read from the adjacency until that
 * has cost a part of what listing the whole graph does; from then on a vertex's steps lie side by side.
 */
final class KeyedSteps {
    private static final int SHARE_READ_BEFORE_LISTING = 8;

    int[] vertices = {};
    double[] keys = {};
    /** Where the steps of the vertex last opened are. */
    int from;

    int to;

    private final Adjacency adjacency;
    private final Target target;
    private final Link link;
    private final int heading;
    private final double[] column;
    private final Meter meter;
    private int[] start = {};
    private int first;
    private boolean isListed;
    private long read;

    KeyedSteps(Adjacency adjacency, Target target, Link link, int heading, double[] column, Meter meter) {
        this.adjacency = adjacency;
        this.target = target;
        this.link = link;
        this.heading = heading;
        this.column = column;
        this.meter = meter;
    }

    void forgetGraph() {
        isListed = false;
        read = 0;
    }

    void open(int vertex) {
        if (isListed) {
            from = start[vertex - first];
            to = start[vertex - first + 1];
            return;
        }
        from = 0;
        to = 0;
        append(vertex);
        read += adjacency.degree(vertex);
    }

    void listIfDue() {
        if (isListed
                || read * SHARE_READ_BEFORE_LISTING
                        <= adjacency.start[target.end()] - adjacency.start[target.first()]) {
            return;
        }
        first = target.first();
        start = meter.fit(start, target.end() - first + 1L);
        to = 0;
        for (int vertex = first; vertex < target.end(); vertex++) {
            start[vertex - first] = to;
            meter.poll(1);
            append(vertex);
        }
        start[target.end() - first] = to;
        isListed = true;
    }

    /** Takes a slot's relationships whatever their types: more steps only refute less. */
    private void append(int vertex) {
        for (int slot = adjacency.start[vertex], end = adjacency.start[vertex + 1]; slot < end; slot++) {
            if (link.accepts(slot)) {
                Bundle bundle = adjacency.bundle(adjacency.edgeKind[slot]);
                int relationship = adjacency.firstRelationship[slot];
                for (int run = 0; run < bundle.runCount(); relationship += bundle.count(run++)) {
                    boolean fits = heading == 0
                            || adjacency.neighbour[slot] == vertex
                            || bundle.leaves(run, adjacency.edgeKind[slot]) == (heading > 0);
                    for (int i = 0; fits && i < bundle.count(run); i++) {
                        add(adjacency.neighbour[slot], column[relationship + i]);
                    }
                }
            }
        }
        meter.charge(adjacency.degree(vertex));
    }

    private void add(int vertex, double key) {
        if (to == keys.length) {
            vertices = meter.fit(vertices, to + 1L);
            meter.reserve((long) Double.BYTES * (vertices.length - keys.length));
            keys = Arrays.copyOf(keys, vertices.length);
        }
        vertices[to] = vertex;
        keys[to++] = key;
    }
}
