package dev.neo4jsip.solver.common;

import dev.neo4jsip.solver.model.Meter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/** Holds one search to its {@link MarkedTriangles}. */
final class TriangleCheck {
    private final PatternSide pattern;
    private final TargetSide target;
    private final Meter meter;
    private final IntList nodes = new IntArrayList();
    private final IntList vertices = new IntArrayList();

    TriangleCheck(PatternSide pattern, TargetSide target, Meter meter) {
        this.pattern = pattern;
        this.target = target;
        this.meter = meter;
    }

    /** Whether the last of some pairs completes the same marked triangles on both sides. */
    boolean allowsLast(int[] ranks, int[] values, int pairs) {
        IntList ofNode = pattern.triangles.oppositeNode(pattern.nodeOf[ranks[pairs - 1]]);
        IntList ofVertex = pattern.triangles.oppositeVertex(target.graph.vertexOf(values[pairs - 1]));
        if (ofNode.isEmpty() && ofVertex.isEmpty()) {
            return true;
        }
        nodes.clear();
        vertices.clear();
        for (int i = 0; i < pairs - 1; i++) {
            nodes.add(pattern.nodeOf[ranks[i]]);
            vertices.add(target.graph.vertexOf(values[i]));
        }
        meter.charge((long) pairs * (ofNode.size() + ofVertex.size()));
        return carries(ofNode, nodes, vertices, ofVertex) && carries(ofVertex, vertices, nodes, ofNode);
    }

    /** Whether each of the sides that has both ends in {@code from} is mapped to one of the other sides. */
    private static boolean carries(IntList sides, IntList from, IntList to, IntList otherSides) {
        for (int i = 0; i < sides.size(); i += 2) {
            int a = from.indexOf(sides.getInt(i));
            int b = from.indexOf(sides.getInt(i + 1));
            if (a >= 0 && b >= 0 && !hasSide(otherSides, to.getInt(a), to.getInt(b))) {
                return false;
            }
        }
        return true;
    }

    private static boolean hasSide(IntList sides, int a, int b) {
        for (int i = 0; i < sides.size(); i++) {
            if (sides.getInt(i) == a && sides.getInt(i ^ 1) == b) {
                return true;
            }
        }
        return false;
    }
}
