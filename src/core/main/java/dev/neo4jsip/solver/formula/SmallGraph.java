package dev.neo4jsip.solver.formula;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A pattern with some nodes merged or some edges added. Two are equal if they are isomorphic.
 *
 * <p>A node has a set of sorts and an edge a set of links, as bits. Its image must satisfy all of them.
 */
final class SmallGraph {
    /** In the links of every edge; alone, it asks for any relationship. */
    static final long EDGE = 1;

    /** Among a node's sorts, or as a pair's links: a constraint that has yet to be expanded. */
    static final long PENDING = 1L << 63;

    /** Among a node's sorts: the term is counted by that node's image. */
    static final long ROOT = 1L << 62;

    final int size;
    private final long[] sorts;
    private final long[] links;
    // By node: a hash of all that is within a few steps, which isomorphic graphs share.
    private final long[] colours;
    private final int hash;

    /** {@code links} is a square matrix, as seen from the row's node. The arrays are taken over. */
    SmallGraph(long[] sorts, long[] links) {
        this.sorts = sorts;
        this.links = links;
        size = sorts.length;
        colours = refine(refine(refine(sorts)));
        long sum = 0;
        for (long colour : colours) {
            sum += colour;
        }
        hash = Long.hashCode(sum);
    }

    long sorts(int u) {
        return sorts[u];
    }

    long links(int u, int w) {
        return links[u * size + w];
    }

    long colour(int u) {
        return colours[u];
    }

    /** The node that is marked as the {@link #ROOT}, or -1. */
    int root() {
        return IntStream.range(0, size)
                .filter(u -> (sorts[u] & ROOT) != 0)
                .findFirst()
                .orElse(-1);
    }

    SmallGraph withoutRoot() {
        int root = root();
        return root < 0 ? this : withSorts(root, sorts[root] & ~ROOT);
    }

    SmallGraph withSorts(int u, long others) {
        long[] changed = sorts.clone();
        changed[u] = others;
        return new SmallGraph(changed, links);
    }

    SmallGraph withLinks(int u, int w, long bothWays) {
        long[] changed = links.clone();
        changed[u * size + w] = bothWays;
        changed[w * size + u] = bothWays;
        return new SmallGraph(sorts, changed);
    }

    /** The two must not be neighbours. */
    SmallGraph merging(int gone, int into) {
        int smaller = size - 1;
        int[] place = new int[size];
        for (int u = 0; u < size; u++) {
            int kept = u == gone ? into : u;
            place[u] = kept > gone ? kept - 1 : kept;
        }
        long[] mergedSorts = new long[smaller];
        long[] mergedLinks = new long[smaller * smaller];
        for (int u = 0; u < size; u++) {
            mergedSorts[place[u]] |= sorts[u];
            for (int w = 0; w < size; w++) {
                mergedLinks[place[u] * smaller + place[w]] |= links(u, w);
            }
        }
        return new SmallGraph(mergedSorts, mergedLinks);
    }

    private long[] refine(long[] before) {
        long[] after = new long[size];
        for (int u = 0; u < size; u++) {
            long around = 0;
            for (int w = 0; w < size; w++) {
                long link = links(u, w);
                around += link == 0 ? 0 : HashCommon.murmurHash3(HashCommon.mix(before[w]) + 31 * link + 1);
            }
            after[u] = HashCommon.murmurHash3(HashCommon.mix(before[u]) + around + 7);
        }
        return after;
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SmallGraph graph
                && graph.hash == hash
                && graph.size == size
                && mapsTo(graph, connectedOrder(), new int[size], 0, 0);
    }

    /** Each node next to an earlier one where it can be, so that a wrong choice shows at once. */
    private int[] connectedOrder() {
        int[] order = new int[size];
        int seen = 0;
        int count = 0;
        for (int done = 0; done < size; done++) {
            if (done == count) {
                order[count++] = Integer.numberOfTrailingZeros(~seen);
                seen |= 1 << order[done];
            }
            for (int w = 0; w < size; w++) {
                if ((seen & 1 << w) == 0 && links(order[done], w) != 0) {
                    order[count++] = w;
                    seen |= 1 << w;
                }
            }
        }
        return order;
    }

    private boolean mapsTo(SmallGraph other, int[] order, int[] image, int depth, int taken) {
        if (depth == size) {
            return true;
        }
        int u = order[depth];
        for (int v = 0; v < size; v++) {
            boolean fits = (taken & 1 << v) == 0 && colours[u] == other.colours[v] && sorts[u] == other.sorts[v];
            for (int i = 0; fits && i < depth; i++) {
                fits = links(u, order[i]) == other.links(v, image[i]) && links(order[i], u) == other.links(image[i], v);
            }
            image[depth] = v;
            if (fits && mapsTo(other, order, image, depth + 1, taken | 1 << v)) {
                return true;
            }
        }
        return false;
    }
}
