package dev.neo4jsip.scan.task;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.parallel.ChunkRunner;
import dev.neo4jsip.scan.parallel.GraphSelection;
import dev.neo4jsip.scan.parallel.GraphTask;
import dev.neo4jsip.scan.parallel.LayeredTask;
import dev.neo4jsip.scan.parallel.SharedWork;
import dev.neo4jsip.scan.team.Collector;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Rules;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One pattern compiled against the layers of a version. It makes the tasks that feed collectors with its matches. */
public final class Searches {
    private final GraphVersion graphs;
    private final Pattern pattern;
    private final Rules rules;
    // Of the first expansion, one for each layer.
    private final List<Model> models = new ArrayList<>(2);

    public Searches(GraphVersion graphs, Pattern pattern, Rules rules, Guard guard) {
        this.graphs = graphs;
        this.pattern = pattern;
        this.rules = rules;
        for (GraphSet layer : graphs.layers()) {
            models.add(new Model(layer, pattern.expansions().get(0), rules, guard));
        }
    }

    /** Compiles an expansion, unless it is the first. */
    private Model modelOf(Pattern fixed, int layer, Guard guard) {
        Model first = models.get(layer);
        return fixed.equals(first.pattern) ? first : new Model(first.graphs, fixed, rules, guard);
    }

    /** The graphs, ascending, that neither the bindings nor the label counts rule out. */
    public int[] possibleGraphs() {
        List<int[]> byLayer = new ArrayList<>(2);
        for (Model model : models) {
            byLayer.add(possibleGraphs(model));
        }
        return graphs.graphsAmong(byLayer);
    }

    private int[] possibleGraphs(Model model) {
        for (int[] vertices : model.bound) {
            if (vertices != null) {
                return GraphSelection.graphsHaving(vertices, model.graphs);
            }
        }
        return pattern.isFixed()
                ? model.graphsWithEnoughLabels()
                : IntStream.range(0, model.graphs.graphCount()).toArray();
    }

    /** A fixed pattern is planned at once, under {@code guard}; expansions are planned when a worker first needs them. */
    public <T> Function<ChunkRunner<T>, GraphTask<T>> tasks(
            BiFunction<Model, Guard, SolverJob> planner, Function<Guard, Collector<T>> collectors, Guard guard) {
        List<BiFunction<ChunkRunner<T>, Collector<T>, GraphTask<T>>> byLayer = new ArrayList<>(2);
        for (int layer = 0; layer < models.size(); layer++) {
            byLayer.add(tasksOn(layer, planner, guard));
        }
        return runner -> {
            Collector<T> collector = collectors.apply(runner);
            GraphTask<T> base = byLayer.get(0).apply(runner, collector);
            return new CollectingTask<>(
                    byLayer.size() == 1
                            ? base
                            : new LayeredTask<>(graphs, base, byLayer.get(1).apply(runner, collector)),
                    collector);
        };
    }

    private <T> BiFunction<ChunkRunner<T>, Collector<T>, GraphTask<T>> tasksOn(
            int layer, BiFunction<Model, Guard, SolverJob> planner, Guard guard) {
        if (pattern.isFixed()) {
            SolverJob only = planner.apply(models.get(layer), guard);
            return (runner, collector) -> new SolverTask<>(graphs, only, runner, collector);
        }
        ExpansionJobs jobs = new ExpansionJobs(
                pattern,
                rules,
                models.get(layer).graphs,
                (fixed, own) -> planner.apply(modelOf(fixed, layer, own), own));
        return (runner, collector) -> new ExpansionsTask<>(graphs, jobs, runner, collector);
    }

    /** Runs a graph's searches, and then has the collector give its results. */
    private static final class CollectingTask<T> implements GraphTask<T> {
        private final GraphTask<T> searches;
        private final Collector<T> collector;
        private boolean isSearched;

        CollectingTask(GraphTask<T> searches, Collector<T> collector) {
            this.searches = searches;
            this.collector = collector;
        }

        @Override
        public void start(int graph) {
            isSearched = false;
            collector.start(graph);
            searches.start(graph);
        }

        @Override
        public boolean advance(long pauseAt, List<T> results) {
            isSearched = isSearched || searches.advance(pauseAt, results);
            return isSearched && collector.finish(false, results);
        }

        @Override
        public void cutOff(List<T> results) {
            if (!isSearched) {
                searches.cutOff(results);
            }
            for (boolean isDone = false; !isDone; ) {
                isDone = collector.finish(!isSearched, results);
            }
        }

        @Override
        public long work() {
            return searches.work();
        }

        @Override
        public @Nullable SharedWork sharedWork() {
            return searches.sharedWork();
        }
    }
}
