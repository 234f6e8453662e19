package dev.neo4jsip.solver.subquery;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.pattern.condition.Failure;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The vertices from which an unbounded leg reaches any vertex that will do as its end. One search backward from all those
 * ends finds them, once the searches from single vertices have cost as much.
 */
final class Origins {
    /** Counted from the graph's first vertex. The origins are at least one step from an end. */
    private record Found(int graph, BitSet ends, BitSet origins, boolean metAFailure) {}

    private final Traversal reverse;
    private final List<Function<Frame, @Nullable Object>> onTheEnd;
    private final AtomicLong spent = new AtomicLong();
    private volatile @Nullable Found found;

    Origins(Traversal reverse, List<Function<Frame, @Nullable Object>> onTheEnd) {
        this.reverse = reverse;
        this.onTheEnd = onTheEnd;
    }

    void spend(int vertices) {
        spent.addAndGet(vertices);
    }

    /** Whether a trail leads from the frame's source to an end; null if that takes a search of its own. */
    @Nullable
    Boolean answer(GraphSet graphs, Walker walker) {
        int source = walker.frame.nodes[reverse.to()];
        int graph = graphs.graphOf(source);
        int first = graphs.firstVertex(graph);
        Found known = found;
        if (known == null || known.graph() != graph) {
            int size = graphs.firstVertex(graph + 1) - first;
            if (spent.get() < size) {
                return null;
            }
            spent.set(0);
            known = search(graph, first, size, walker);
            found = known;
        }
        boolean isAnEnd = known.ends().get(source - first);
        if (known.metAFailure() || (isAnEnd && !reverse.hops().get(0).directed)) {
            // Without a direction, the walk may be one relationship there and back.
            return null;
        }
        return known.origins().get(source - first) || (isAnEnd && reverse.leg().least() == 0);
    }

    private Found search(int graph, int first, int size, Walker walker) {
        long queueBytes = 4L * Integer.BYTES * size;
        walker.guard.reserve(queueBytes + size / 2);
        Failure earlier = walker.failure;
        walker.failure = null;
        BitSet ends = new BitSet(size);
        BitSet origins = new BitSet(size);
        IntList queue = new IntArrayList();
        for (int v = 0; v < size; v++) {
            if (walker.place(reverse.from(), first + v) && walker.passes(onTheEnd)) {
                ends.set(v);
                queue.add(v);
            }
        }
        for (int head = 0; head < queue.size(); head++) {
            walker.repeat(reverse, first + queue.getInt(head), false, () -> {
                int v = walker.frame.nodes[reverse.hops().get(0).to] - first;
                if (!origins.get(v) && !ends.get(v)) {
                    queue.add(v);
                }
                origins.set(v);
            });
        }
        Found result = new Found(graph, ends, origins, walker.failure != null);
        walker.failure = earlier;
        walker.guard.reserve(-queueBytes);
        return result;
    }
}
