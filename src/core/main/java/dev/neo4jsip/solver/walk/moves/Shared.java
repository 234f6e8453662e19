package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.solver.conditions.ElementReader;
import dev.neo4jsip.solver.conditions.Evaluators;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the threads of one query share while they follow one plan. */
public final class Shared {
    /** The lists of which a match has to contain an element. */
    public static final int CONTAINED_NODES = -2;

    public static final int CONTAINED_RELATIONSHIPS = -1;

    public final ElementReader elements;
    public final Evaluators.Subqueries subqueries;

    private final Map<Integer, int[]> bound;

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

    /** The number of the list that the element in a slot is bound to. */
    public static int listOf(boolean isNode, int slot) {
        return 2 * slot + (isNode ? 0 : 1);
    }

    /** The elements of one of the lists that the caller gives, ascending. */
    public int[] bound(int list) {
        return bound.getOrDefault(list, IntArrays.EMPTY_ARRAY);
    }

    /** {@code owner} is told by its identity. */
    synchronized VertexTable table(Object owner) {
        tables = tables == null ? new IdentityHashMap<>(4) : tables;
        return tables.computeIfAbsent(owner, unused -> new VertexTable(elements.graphs.vertexCount()));
    }
}
