package dev.neo4jsip.solver.sharing;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Passes what each run has explored to the other solvers that are deciding the same graph. */
public final class NogoodExchange {
    private final List<Queue<int[]>> inboxes;

    public NogoodExchange(int solvers) {
        inboxes = Stream.<Queue<int[]>>generate(ConcurrentLinkedQueue::new)
                .limit(solvers)
                .toList();
    }

    public int solvers() {
        return inboxes.size();
    }

    public void send(int from, int[] trace) {
        for (int to = 0; to < inboxes.size(); to++) {
            if (to != from) {
                inboxes.get(to).add(trace);
            }
        }
    }

    public int @Nullable [] receive(int solver) {
        return inboxes.get(solver).poll();
    }
}
