package dev.neo4jsip.solver.search;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Passes what each run has explored to the other solvers that are deciding the same graph. */
public final class Exchange {
    private final List<Queue<int[]>> inboxes;

    public Exchange(int solvers) {
        inboxes = Stream.<Queue<int[]>>generate(ConcurrentLinkedQueue::new)
                .limit(solvers)
                .toList();
    }

    public int solvers() {
        return inboxes.size();
    }

    void send(int from, int[] trace) {
        for (int to = 0; to < inboxes.size(); to++) {
            if (to != from) {
                inboxes.get(to).add(trace);
            }
        }
    }

    int @Nullable [] receive(int solver) {
        return inboxes.get(solver).poll();
    }
}
