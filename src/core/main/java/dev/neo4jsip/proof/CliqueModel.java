package dev.neo4jsip.proof;

import dev.neo4jsip.graph.Guard;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The largest clique of a graph, as a pseudo-Boolean model: a variable for each vertex, and a constraint for each missing edge. */
final class CliqueModel implements OpbWriter.Source {
    interface Edges {
        boolean has(int v, int w);
    }

    final List<String> variables;

    /** By vertex. */
    final BitSet[] neighbours;

    // By vertex: the number of its first constraint with a later one.
    private final long[] firstConstraint;

    /** {@code edges} is asked once about each pair. */
    CliqueModel(List<String> variables, Edges edges, Guard guard) {
        this.variables = variables;
        int size = variables.size();
        OpbWriter.requireAtMost((long) size * size);
        guard.reserve((64L + size / Byte.SIZE) * size);
        neighbours = new BitSet[size];
        Arrays.setAll(neighbours, v -> new BitSet(size));
        firstConstraint = new long[size];
        long next = 1;
        for (int v = 0; v < size; v++) {
            guard.check();
            firstConstraint[v] = next;
            for (int w = v + 1; w < size; w++) {
                if (edges.has(v, w)) {
                    neighbours[v].set(w);
                    neighbours[w].set(v);
                } else {
                    next++;
                }
            }
        }
    }

    /** The number of the constraint on two vertices that are not neighbours. */
    long notBoth(int one, int other) {
        int v = Math.min(one, other);
        int w = Math.max(one, other);
        return firstConstraint[v] + (w - v - 1) - neighbours[v].get(v, w).cardinality();
    }

    @Override
    public long variables() {
        return variables.size();
    }

    @Override
    public void writeTo(OpbWriter out) {
        out.minimise();
        variables.forEach(out::minus);
        out.endObjective();
        out.comment("Pairs that cannot both be chosen");
        for (int v = 0; v < neighbours.length; v++) {
            for (int w = neighbours[v].nextClearBit(v + 1);
                    w < neighbours.length;
                    w = neighbours[v].nextClearBit(w + 1)) {
                out.minus(variables.get(v));
                out.minus(variables.get(w));
                out.isAtLeast(-1);
            }
        }
    }
}
