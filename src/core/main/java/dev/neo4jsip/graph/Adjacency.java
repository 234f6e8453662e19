package dev.neo4jsip.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Each vertex's distinct neighbours in ascending order, whatever the direction of the relationships. A position in these
 * lists is a <em>slot</em>. A vertex with a loop is its own neighbour.
 *
 * <p>The arrays are open for the solver's inner loops and must not be written to.
 */
public final class Adjacency implements Serializable {
    private static final long serialVersionUID = 1;

    /** The slots of vertex v are {@code start[v]} up to {@code start[v + 1]}. */
    public final int[] start;

    public final int[] neighbour;
    /** For each slot, its {@link Bundle} as seen from the list's owner. */
    public final int[] edgeKind;
    /** For each slot, the first of its relationships; the rest follow in the bundle's order. */
    public final int[] firstRelationship;

    private final List<Bundle> bundles;
    private final boolean hasLoops;
    private final int relationshipCount;
    private transient volatile int @Nullable [] types;
    // By vertex: the first relationship whose lower end does not come before it.
    private transient volatile int @Nullable [] firstFrom;

    public Adjacency(
            int[] start,
            int[] neighbour,
            int[] edgeKind,
            int[] firstRelationship,
            List<Bundle> bundles,
            int relationshipCount) {
        this.relationshipCount = relationshipCount;
        this.start = start;
        this.neighbour = neighbour;
        this.edgeKind = edgeKind;
        this.firstRelationship = firstRelationship;
        this.bundles = bundles;
        this.hasLoops = bundles.stream().anyMatch(Bundle::isLoop);
    }

    public int degree(int vertex) {
        return start[vertex + 1] - start[vertex];
    }

    public int edgeKindCount() {
        return 2 * bundles.size();
    }

    public Bundle bundle(int edgeKind) {
        return bundles.get(edgeKind >>> 1);
    }

    /** Whether some two vertices are joined by more than one relationship. */
    public boolean hasParallels() {
        return bundles.stream().anyMatch(bundle -> !bundle.isSingle());
    }

    public boolean hasLoops() {
        return hasLoops;
    }

    /** The type of each relationship. Worked out from the bundles on the first call, which few queries make. */
    public int[] relationshipTypes() {
        int[] known = types;
        if (known == null) {
            known = new int[relationshipCount];
            for (int slot = 0; slot < neighbour.length; slot++) {
                Bundle bundle = bundle(edgeKind[slot]);
                for (int run = 0, from = firstRelationship[slot];
                        run < bundle.runCount();
                        from += bundle.count(run++)) {
                    Arrays.fill(known, from, from + bundle.count(run), bundle.type(run));
                }
            }
            types = known;
        }
        return known;
    }

    /** The first call takes a pass over the vertices. */
    int lowerEndOf(int relationship) {
        int[] known = firstFrom;
        if (known == null) {
            known = new int[start.length];
            known[start.length - 1] = relationshipCount;
            for (int v = start.length - 2; v >= 0; v--) {
                int slot = seek(neighbour, start[v], start[v + 1], v);
                known[v] = slot < start[v + 1] ? firstRelationship[slot] : known[v + 1];
            }
            firstFrom = known;
        }
        return seek(known, 0, known.length, relationship + 1) - 1;
    }

    /** The slot that has a relationship, in the list of its lower end. */
    int slotOf(int lower, int relationship) {
        return seek(
                        firstRelationship,
                        seek(neighbour, start[lower], start[lower + 1], lower),
                        start[lower + 1],
                        relationship + 1)
                - 1;
    }

    /** The slot of {@code to} in the list of {@code from}, or -1. */
    public int slot(int from, int to) {
        int end = start[from + 1];
        int slot = seek(neighbour, start[from], end, to);
        return slot < end && neighbour[slot] == to ? slot : -1;
    }

    /** The first position in an ascending range whose value is at least {@code value}, or {@code end}. */
    public static int seek(int[] sorted, int from, int end, int value) {
        int at = from;
        int length = end - from;
        while (length > 4) {
            int half = length >>> 1;
            // Branch-free, since the comparison is a coin toss.
            at += half & ((sorted[at + half - 1] - value) >> 31);
            length -= half;
        }
        while (at < end && sorted[at] < value) {
            at++;
        }
        return at;
    }

    long bytes() {
        return 4L * start.length + 12L * neighbour.length + 56L * bundles.size();
    }
}
