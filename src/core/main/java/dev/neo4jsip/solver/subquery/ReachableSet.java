package dev.neo4jsip.solver.subquery;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A shortest walk from one source to each vertex that a leg can reach, found breadth first and only as far as is asked. */
final class ReachableSet {
    final GrowingReservation memory = new GrowingReservation();

    private final Traversal traversal;
    private final int most;
    private final boolean avoidsTaken;
    private final List<Walk> queue = new ArrayList<>();
    private final Int2ObjectMap<Walk> byEnd = new Int2ObjectOpenHashMap<>(4);
    private int expanded;

    /** Unless it {@code mayStay}, the source itself is reached only by coming back. */
    ReachableSet(Traversal traversal, int source, boolean mayStay, int most, boolean avoidsTaken) {
        this.traversal = traversal;
        this.most = most;
        this.avoidsTaken = avoidsTaken;
        queue.add(new Walk(source));
        if (mayStay) {
            byEnd.put(source, queue.get(0));
        }
    }

    int size() {
        return queue.size();
    }

    long bytes() {
        return (queue.size() + 4L) * Walk.bytes(traversal);
    }

    /** The walks in order of length; null after the last. */
    @Nullable
    Walk get(int index, Walker walker) {
        int position = index + queue.size() - byEnd.size();
        while (position >= queue.size()) {
            if (!expand(walker)) {
                return null;
            }
        }
        return queue.get(position);
    }

    @Nullable
    Walk to(int target, Walker walker) {
        while (!byEnd.containsKey(target)) {
            if (!expand(walker)) {
                return null;
            }
        }
        return byEnd.get(target);
    }

    private boolean expand(Walker walker) {
        if (expanded == queue.size() || queue.get(expanded).length >= most) {
            return false;
        }
        Walk walk = queue.get(expanded++);
        int last = traversal.hops().get(traversal.hops().size() - 1).to;
        walker.repeat(traversal, walk.end(), avoidsTaken, () -> {
            if (!byEnd.containsKey(walker.frame.nodes[last])) {
                memory.cover(bytes(), walker.guard);
                Walk longer = new Walk(walk, traversal, walker.frame);
                queue.add(longer);
                byEnd.put(longer.end(), longer);
            }
        });
        return true;
    }
}
