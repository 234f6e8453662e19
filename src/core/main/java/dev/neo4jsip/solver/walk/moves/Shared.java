package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.solver.conditions.ElementReader;
import dev.neo4jsip.solver.conditions.Evaluators;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What the threads of one query share while they follow one plan. */
public final class Shared {
    public final ElementReader elements;
    public final Evaluators.Subqueries subqueries;

    /** By node: the vertices that it is bound to, ascending. */
    final Map<Integer, int[]> bound;

    private final Map<Object, VertexTable> tables = new ConcurrentHashMap<>(2);

    public Shared(ElementReader elements, Evaluators.Subqueries subqueries, Map<Integer, int[]> bound) {
        this.elements = elements;
        this.subqueries = subqueries;
        this.bound = bound;
    }

    VertexTable table(Object owner) {
        return tables.computeIfAbsent(owner, unused -> new VertexTable(elements.graphs.vertexCount()));
    }
}
