package dev.neo4jsip.solver.reduction;

import dev.neo4jsip.pattern.symmetry.Symmetry;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** A forest over the pattern's nodes, in which every node's image must be above its parent's. */
public final class ImageOrder {
    /** By node: its parent, or {@link Symmetry#NONE}. */
    public final int[] parent;
    /** The nodes in preorder, so that a node's descendants follow it, up to {@code subtreeEnd[node]}. */
    public final int[] preorder;

    public final int[] place;
    public final int[] subtreeEnd;

    ImageOrder(int nodes, IntUnaryOperator parentOf) {
        parent = new int[nodes];
        Arrays.setAll(parent, parentOf);
        IntArrayList[] children = new IntArrayList[nodes];
        Arrays.setAll(children, u -> new IntArrayList(0));
        IntArrayList pending = new IntArrayList();
        for (int u = 0; u < nodes; u++) {
            (parent[u] == Symmetry.NONE ? pending : children[parent[u]]).add(u);
        }
        preorder = new int[nodes];
        place = new int[nodes];
        subtreeEnd = new int[nodes];
        for (int next = 0; next < nodes; next++) {
            int u = pending.popInt();
            preorder[next] = u;
            place[u] = next;
            subtreeEnd[u] = next + 1;
            pending.addAll(children[u]);
        }
        for (int i = nodes - 1; i >= 0; i--) {
            int u = preorder[i];
            if (parent[u] != Symmetry.NONE) {
                subtreeEnd[parent[u]] = Math.max(subtreeEnd[parent[u]], subtreeEnd[u]);
            }
        }
    }

    public boolean constrains(int u) {
        return parent[u] != Symmetry.NONE || subtreeEnd[u] > place[u] + 1;
    }
}
