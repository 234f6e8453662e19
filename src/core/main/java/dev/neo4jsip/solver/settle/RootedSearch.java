package dev.neo4jsip.solver.settle;

import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.solver.search.Statistics;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a small pattern has a match with its first node on a given vertex. It has no set-up, so it can serve as a
 * test on the vertices of another search. Valid for injective rules without conditions across elements.
 */
public final class RootedSearch {
    private static final long WORK_BETWEEN_POLLS = 1 << 14;

    private final Target target;
    private final StaticOrderSearch search;
    private boolean hasRoom;

    public RootedSearch(Model model, Meter meter) {
        target = new Target(model);
        search = new StaticOrderSearch(model, model.routeFrom(0), target, meter, new Statistics());
    }

    public void open(int graph) {
        hasRoom = target.open(graph);
    }

    /** Only matches that the filter takes count, if there is one. It is given the vertex of each node. */
    public boolean matchesAt(int vertex, @Nullable Predicate<int[]> filter) {
        if (!hasRoom || vertex < target.rangeStart(0) || vertex >= target.rangeEnd(0) || !target.admits(0, vertex)) {
            return false;
        }
        StaticOrderSearch.Report report = search.lookFrom(vertex, WORK_BETWEEN_POLLS);
        while (report == StaticOrderSearch.Report.GAVE_UP
                || (report == StaticOrderSearch.Report.FOUND && filter != null && !filter.test(search.image()))) {
            report = search.goOn(WORK_BETWEEN_POLLS);
        }
        return report == StaticOrderSearch.Report.FOUND;
    }
}
