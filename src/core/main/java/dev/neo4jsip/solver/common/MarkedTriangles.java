package dev.neo4jsip.solver.common;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Some triangles of a pattern and of its graphs. A mapping must pair a marked triangle only with a marked one. On line
 * graphs, this tells a ring of three edges from three edges at one vertex. Immutable.
 *
 * <p>Swapping twins keeps the marks only if neither is in a marked triangle. A leaf is in no triangle.
 */
public final class MarkedTriangles {
    public static final MarkedTriangles NONE = new MarkedTriangles(IntList.of(), IntList.of());

    // By corner: the other two corners of each of its triangles.
    private final Int2ObjectMap<IntList> ofNode;
    private final Int2ObjectMap<IntList> ofVertex;

    /** Each list has the three corners of each triangle in turn. */
    public MarkedTriangles(IntList nodes, IntList vertices) {
        ofNode = byCorner(nodes);
        ofVertex = byCorner(vertices);
    }

    private static Int2ObjectMap<IntList> byCorner(IntList corners) {
        Int2ObjectMap<IntList> opposite = new Int2ObjectOpenHashMap<>();
        for (int i = 0; i < corners.size(); i++) {
            IntList others = opposite.computeIfAbsent(corners.getInt(i), unused -> new IntArrayList(2));
            int first = i - i % 3;
            others.add(corners.getInt(first + (i + 1) % 3));
            others.add(corners.getInt(first + (i + 2) % 3));
        }
        return opposite;
    }

    boolean isEmpty() {
        return ofNode.isEmpty() && ofVertex.isEmpty();
    }

    boolean hasNode(int node) {
        return ofNode.containsKey(node);
    }

    boolean hasVertex(int vertex) {
        return ofVertex.containsKey(vertex);
    }

    IntList oppositeNode(int node) {
        return ofNode.getOrDefault(node, IntList.of());
    }

    IntList oppositeVertex(int vertex) {
        return ofVertex.getOrDefault(vertex, IntList.of());
    }
}
