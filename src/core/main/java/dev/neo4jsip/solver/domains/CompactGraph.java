package dev.neo4jsip.solver.domains;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import java.util.function.IntPredicate;

/**
 * The subgraph on the vertices that are still some node's candidate, renumbered from 0 as <em>values</em>. Loops are left
 * out of the lists. Every match lies in this subgraph, so its smaller degrees and path counts are valid bounds.
 */
public final class CompactGraph {
    /** The edges of value x are {@code start[x]} up to {@code start[x + 1]}. */
    public int[] start = {};

    public int[] neighbour = {};
    /** For each edge, its slot in the whole graph's {@link Adjacency}. */
    public int[] slot = {};

    private final Model model;
    private final Target target;
    private final Meter meter;
    private int[] vertexOf = {};
    private int[] valueOf = {};
    private int[] listed = {};
    private int size;

    public CompactGraph(Model model, Target target, Meter meter) {
        this.model = model;
        this.target = target;
        this.meter = meter;
    }

    public void build(Candidates candidates) {
        markCandidates(candidates);
        build(vertex -> valueOf(vertex) == 0);
    }

    /** Builds the subgraph on the vertices that pass a test. */
    public void build(IntPredicate isKept) {
        number(isKept);
        Adjacency adjacency = model.graphs.adjacency();
        start = meter.fit(start, size + 1L);
        int edges = 0;
        for (int x = 0; x < size; x++) {
            int v = vertexOf[x];
            start[x] = edges;
            neighbour = meter.fit(neighbour, (long) edges + adjacency.degree(v));
            slot = meter.fit(slot, (long) edges + adjacency.degree(v));
            for (int s = adjacency.start[v]; s < adjacency.start[v + 1]; s++) {
                int y = valueOf(adjacency.neighbour[s]);
                neighbour[edges] = y;
                slot[edges] = s;
                edges += y >= 0 && y != x ? 1 : 0;
            }
            meter.charge(1L + adjacency.degree(v));
        }
        start[size] = edges;
    }

    private void markCandidates(Candidates candidates) {
        int vertices = target.end() - target.first();
        valueOf = meter.filled(valueOf, vertices, -1);
        listed = meter.fit(listed, vertices);
        for (int u = 0; u < model.shape.size; u++) {
            int count = candidates.list(u, listed, 0);
            for (int i = 0; i < count; i++) {
                valueOf[listed[i] - target.first()] = 0;
            }
            meter.charge(count);
        }
    }

    private void number(IntPredicate isKept) {
        int vertices = target.end() - target.first();
        valueOf = meter.fit(valueOf, vertices);
        vertexOf = meter.fit(vertexOf, vertices);
        size = 0;
        for (int i = 0; i < vertices; i++) {
            vertexOf[size] = target.first() + i;
            valueOf[i] = isKept.test(target.first() + i) ? size++ : -1;
            meter.charge(1);
        }
    }

    public int size() {
        return size;
    }

    /** The words in a bitset of values. */
    public int words() {
        return Bits.words(size);
    }

    public int degree(int value) {
        return start[value + 1] - start[value];
    }

    public int vertexOf(int value) {
        return vertexOf[value];
    }

    /** The value of a vertex of the current graph, or -1 if it is nobody's candidate. */
    public int valueOf(int vertex) {
        return valueOf[vertex - target.first()];
    }

    /** The first value whose vertex is at least the given one; {@link #size} if there is none. */
    public int firstValueFrom(int vertex) {
        return Adjacency.seek(vertexOf, 0, size, vertex);
    }

    /** The slot of the value's loops in the whole graph's {@link Adjacency}, or -1. */
    public int loopSlot(int value) {
        Adjacency adjacency = model.graphs.adjacency();
        return adjacency.hasLoops() ? adjacency.slot(vertexOf[value], vertexOf[value]) : -1;
    }
}
