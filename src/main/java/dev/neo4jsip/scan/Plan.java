package dev.neo4jsip.scan;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.values.Values;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Function;

/** What an {@link OrderedScan} runs: on which graphs, with which tasks, and for how long. */
final class Plan<T> {
    /** What becomes of a scan whose deadline passes. */
    enum OnDeadline {
        FAIL,
        CUT_OFF_THE_REST
    }

    final Options options;
    final OnDeadline onDeadline;
    final Guard callerGuard;
    final Function<Guard, GraphTask<T>> tasks;
    /** The most results that are made in one go. */
    final int batch;

    final int graphCount;
    private final IntArrayList selected = new IntArrayList();

    Plan(
            GraphSet graphs,
            Options options,
            OnDeadline onDeadline,
            Guard callerGuard,
            int batch,
            Function<Guard, GraphTask<T>> tasks) {
        this.options = options;
        this.onDeadline = onDeadline;
        this.callerGuard = callerGuard;
        this.batch = batch;
        this.tasks = tasks;
        for (int graph = 0; options.graphs != null && graph < graphs.graphCount(); graph++) {
            if (options.graphs.contains(Values.groupingKey(graphs.key(graph)))) {
                selected.add(graph);
            }
        }
        graphCount = options.graphs == null ? graphs.graphCount() : selected.size();
    }

    int graphAt(int position) {
        return options.graphs == null ? position : selected.getInt(position);
    }
}
