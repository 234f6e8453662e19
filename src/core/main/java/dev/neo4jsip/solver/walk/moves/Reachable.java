package dev.neo4jsip.solver.walk.moves;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;

/** A shortest walk to each vertex that a leg can reach, found breadth first and only as far as is asked. */
final class Reachable {
    private static final int BYTES_PER_VERTEX = 48;

    /** The vertices in the order in which they were found. The sources come first, and again if a walk leads to them. */
    private final IntArrayList vertices = new IntArrayList();

    private final IntArrayList parents = new IntArrayList();
    private final IntArrayList lengths = new IntArrayList();
    // For each but the sources, the relationships and vertices in turn of its last repetition.
    private final IntArrayList steps = new IntArrayList();
    private final Int2IntOpenHashMap positions = new Int2IntOpenHashMap(8);
    private final Explorer explorer;
    private final int most;
    private final int sources;
    private int expanded;

    /** Finds the repetitions from a vertex, for all the sets of one move. */
    static final class Explorer {
        final Traversal traversal;
        final Frame frame;
        final GrowingReservation memory = new GrowingReservation();
        private final Move repetition;
        private final Filter ofPassed;

        Explorer(Traversal traversal, Frame frame) {
            this.traversal = traversal;
            this.frame = frame;
            List<Move> hops = new ArrayList<>();
            traversal.later().forEach(hop -> hops.add(new Expand(hop, frame)));
            repetition = hops.size() == 1 ? hops.get(0) : new Chain(hops, frame);
            ofPassed = new Filter(traversal.ofPassed(), frame);
        }
    }

    Reachable(Explorer explorer, IntList from, int most) {
        this.explorer = explorer;
        this.most = most;
        sources = from.size();
        positions.defaultReturnValue(-1);
        for (int i = 0; i < sources; i++) {
            add(from.getInt(i), -1, 0);
        }
    }

    int size() {
        return vertices.size();
    }

    int vertex(int position) {
        return vertices.getInt(position);
    }

    /** In repetitions. */
    int length(int position) {
        return lengths.getInt(position);
    }

    /** Searches until there is such a position. False if there never will be. */
    boolean has(int position) {
        while (position >= size()) {
            if (!expand()) {
                return false;
            }
        }
        return true;
    }

    /** The position of a vertex that takes at least one repetition to reach, or -1. */
    int find(int vertex) {
        while (!positions.containsKey(vertex)) {
            if (!expand()) {
                return -1;
            }
        }
        return positions.get(vertex);
    }

    /** The fewest repetitions that can reach a vertex, from what is known so far. */
    int leastLength(int vertex) {
        int position = positions.get(vertex);
        return position >= 0 ? length(position) : expanded == size() ? Integer.MAX_VALUE : length(expanded) + 1;
    }

    /** Follows the repetitions from one more vertex. False if none is left. */
    boolean expand() {
        if (expanded == size() || length(expanded) >= most) {
            return false;
        }
        int parent = expanded++;
        Traversal traversal = explorer.traversal;
        Frame frame = explorer.frame;
        frame.nodes[traversal.entryNode()] = vertex(parent);
        if (!frame.fits(traversal.entry(), vertex(parent)) || (parent >= sources && !explorer.ofPassed.passes())) {
            return true;
        }
        int exit = traversal.exitNode();
        for (explorer.repetition.start(); explorer.repetition.next(); ) {
            if (positions.putIfAbsent(frame.nodes[exit], size()) < 0) {
                add(frame.nodes[exit], parent, length(parent) + 1);
                for (Hop hop : traversal.later()) {
                    steps.add(frame.relationships[hop.relationship()]);
                    steps.add(frame.nodes[hop.to()]);
                }
            }
        }
        return true;
    }

    private void add(int vertex, int parent, int length) {
        explorer.memory.add(bytesPerVertex());
        vertices.add(vertex);
        parents.add(parent);
        lengths.add(length);
    }

    private long bytesPerVertex() {
        return BYTES_PER_VERTEX + 12L * explorer.traversal.later().size();
    }

    long bytes() {
        return bytesPerVertex() * size();
    }

    /** The set is not used again. */
    void release() {
        explorer.memory.add(-bytes());
    }

    /** The walk to a position, as vertices and relationships in turn. */
    IntArrayList walkTo(int position) {
        IntArrayList walk = new IntArrayList();
        int stride = 2 * explorer.traversal.later().size();
        int at = position;
        for (; at >= sources; at = parents.getInt(at)) {
            for (int i = stride - 1; i >= 0; i--) {
                walk.add(steps.getInt((at - sources) * stride + i));
            }
        }
        walk.add(vertex(at));
        IntArrays.reverse(walk.elements(), 0, walk.size());
        return walk;
    }

    boolean isBackwards() {
        return explorer.traversal.isBackwards();
    }
}
