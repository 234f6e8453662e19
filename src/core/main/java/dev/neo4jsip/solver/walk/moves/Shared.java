package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.solver.conditions.ElementReader;
import dev.neo4jsip.solver.conditions.Evaluators;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the threads of one query share while they follow one plan. */
public final class Shared {
    public final ElementReader elements;
    public final Evaluators.Subqueries subqueries;

    /** By node: the vertices that it is bound to, ascending. */
    final Map<Integer, int[]> bound;

    /** Whether so much will be read that it pays to turn whole properties into numbers. */
    public final boolean isEager;

    private @Nullable IdentityHashMap<Object, VertexTable> tables;

    public Shared(
            ElementReader elements, Evaluators.Subqueries subqueries, Map<Integer, int[]> bound, boolean isEager) {
        this.isEager = isEager;
        this.elements = elements;
        this.subqueries = subqueries;
        this.bound = bound;
    }

    /** {@code owner} is told by its identity. */
    synchronized VertexTable table(Object owner) {
        tables = tables == null ? new IdentityHashMap<>(4) : tables;
        return tables.computeIfAbsent(owner, unused -> new VertexTable(elements.graphs.vertexCount()));
    }
}
