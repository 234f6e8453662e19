package dev.neo4jsip.scan.task;

import dev.neo4jsip.scan.parallel.GraphTask;
import dev.neo4jsip.solver.common.CommonSubgraphSearch;
import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.model.Model;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds each graph's maximum common subgraph with the pattern, if it is large enough to matter. */
public final class CommonSubgraphTask implements GraphTask<PartialMapping> {
    private final Model model;
    private final CommonSubgraphSearch search;
    private final int minSize;
    private final @Nullable Leaderboard leaders;
    private int graph;
    private int ceiling;

    public CommonSubgraphTask(Model model, CommonSubgraphSearch search, int minSize, @Nullable Leaderboard leaders) {
        this.model = model;
        this.search = search;
        this.minSize = minSize;
        this.leaders = leaders;
    }

    @Override
    public void start(int next) {
        graph = next;
        ceiling = search.start(next);
    }

    @Override
    public boolean advance(long pauseAt, List<PartialMapping> results) {
        int floor = floor();
        if (!search.advance(Math.max(0, floor), pauseAt)) {
            return false;
        }
        if (search.bestSize() > floor) {
            report(true, results);
        }
        return true;
    }

    @Override
    public void cutOff(List<PartialMapping> results) {
        if (ceiling > floor()) {
            report(false, results);
        }
    }

    private int floor() {
        long nodes = (long) model.shape.size + model.graphs.firstVertex(graph + 1) - model.graphs.firstVertex(graph);
        return leaders == null ? minSize - 1 : Math.max(minSize - 1, leaders.floor(graph, nodes));
    }

    private void report(boolean optimal, List<PartialMapping> results) {
        int[] image = search.bestImage().clone();
        if (search.bestSize() == 0) {
            Arrays.fill(image, Assignment.FREE);
        }
        PartialMapping found = new PartialMapping(model, graph, image, optimal);
        if (found.size > 0 && model.conditions.sawFailure()) {
            model.conditions.requireNoFailure(found.pattern().conditions(), image, model.links.relationshipsOf(image));
        }
        if (leaders != null && found.size >= minSize) {
            leaders.offer(found);
        }
        // A ranking reads only the leaderboard, and needs to hear of a cut-off.
        if (leaders == null || !optimal) {
            results.add(found);
        }
    }

    @Override
    public long work() {
        return search.work();
    }
}
