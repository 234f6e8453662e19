package dev.neo4jsip.solver.subquery;

import dev.neo4jsip.graph.Guard;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The reachable sets of one query that were used last. A thread takes one out while it works on it, so none is shared. */
final class Reaches {
    private static final long MOST_BYTES = 1 << 24;

    private final Map<List<@Nullable Object>, Reach> idle = new LinkedHashMap<>();
    private long bytes;
    private long paidFor;

    static List<@Nullable Object> key(Course course, Frame frame) {
        List<@Nullable Object> key =
                new ArrayList<>(List.of(course.number(), course.isBackwards(), frame.nodes[course.from()]));
        course.context().forEach(part -> key.add(part.apply(frame)));
        return key;
    }

    synchronized @Nullable Reach take(List<@Nullable Object> key) {
        Reach reach = idle.remove(key);
        bytes -= reach == null ? 0 : reach.bytes();
        return reach;
    }

    /** The last one stays, however large it is. Their memory stays reserved until the query ends. */
    void keep(List<@Nullable Object> key, Reach reach, Guard guard) {
        long more;
        synchronized (this) {
            take(key);
            for (Iterator<Reach> oldest = idle.values().iterator();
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
