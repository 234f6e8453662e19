package dev.neo4jsip.solver.subquery;

import dev.neo4jsip.graph.Guard;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The reachable sets of one query that were used last. A thread takes one out while it works on it, so none is shared. */
final class ReachableSetCache {
    private static final long MOST_BYTES = 1 << 24;

    private final Map<List<@Nullable Object>, ReachableSet> idle = new LinkedHashMap<>();
    private long bytes;
    private long paidFor;

    static List<@Nullable Object> key(Traversal traversal, Frame frame) {
        List<@Nullable Object> key =
                new ArrayList<>(List.of(traversal.number(), traversal.isBackwards(), frame.nodes[traversal.from()]));
        traversal.context().forEach(part -> key.add(part.apply(frame)));
        return key;
    }

    synchronized @Nullable ReachableSet take(List<@Nullable Object> key) {
        ReachableSet reach = idle.remove(key);
        bytes -= reach == null ? 0 : reach.bytes();
        return reach;
    }

    /** The last one stays, however large it is. Their memory stays reserved until the query ends. */
    void keep(List<@Nullable Object> key, ReachableSet reach, Guard guard) {
        long more;
        synchronized (this) {
            take(key);
            for (Iterator<ReachableSet> oldest = idle.values().iterator();
                    oldest.hasNext() && bytes + reach.bytes() > MOST_BYTES; ) {
                bytes -= oldest.next().bytes();
                oldest.remove();
            }
            idle.put(key, reach);
            bytes += reach.bytes();
            more = Math.max(0, bytes - paidFor);
            paidFor += more;
        }
        // Outside the lock, since it may wait for another thread.
        if (more > 0) {
            guard.reserve(more);
        }
    }
}
