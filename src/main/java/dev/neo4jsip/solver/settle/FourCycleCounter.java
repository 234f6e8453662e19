package dev.neo4jsip.solver.settle;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.counting.Tally;
import dev.neo4jsip.solver.model.Link;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Reduction;
import dev.neo4jsip.solver.model.Target;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Counts rings of four without listing them. Any two paths of two edges with the same ends make a ring, and each ring is
 * counted at its lowest vertex. Well-connected vertices come first, so no path leads through a hub to all its neighbours.
 */
public final class FourCycleCounter implements Settler {
    private final Target target;
    private final Adjacency adjacency;
    private final Link link;
    private final Meter meter;
    private final Tally tally;
    // By vertex of the graph, side by side: the last corner from which paths reached it, and how many did.
    private int[] reached = {};
    private int corner;

    private FourCycleCounter(SolverContext context) {
        target = context.target();
        meter = context.meter();
        tally = context.newTally();
        adjacency = context.model().graphs.adjacency();
        link = context.model().links.distinct.get(0);
    }

    public static @Nullable Settler offer(SolverContext context) {
        return context.allowsShortcuts() && context.goal() == Goal.COUNT && suits(context.model(), context.reduction())
                ? new FourCycleCounter(context)
                : null;
    }

    /** Whether the pattern is a ring of four with all eight symmetries, so that the reduced search would visit each once. */
    private static boolean suits(Model model, Reduction reduction) {
        return reduction.order() != null
                && model.shape.size == 4
                && Arrays.stream(model.shape.neighbours).allMatch(neighbours -> neighbours.length == 2)
                && model.rules.injective()
                && !model.rules.induced()
                && model.admitsByOneLabelTest()
                && model.pattern.conditions().isEmpty()
                && model.links.distinct.size() == 1;
    }

    @Override
    public boolean start() {
        tally.reset();
        corner = target.rangeStart(0);
        reached = meter.filled(reached, 2L * (target.rangeEnd(0) - corner), -1);
        return true;
    }

    @Override
    public Outcome advance(long pauseAt) {
        for (; corner < target.rangeEnd(0); corner++) {
            if (meter.work() >= pauseAt) {
                return Outcome.PAUSED;
            }
            if (target.admits(0, corner)) {
                countAtCorner();
            }
            if (tally.reachedLimit()) {
                return Outcome.MATCH;
            }
            meter.charge(2);
        }
        return Outcome.EXHAUSTED;
    }

    @Override
    public Tally tally() {
        return tally;
    }

    @Override
    public boolean takesHelp() {
        return false;
    }

    private void countAtCorner() {
        int[] neighbour = adjacency.neighbour;
        int first = target.rangeStart(0);
        int end = target.rangeEnd(0);
        boolean takesAll = target.admitsNearlyAll(0);
        for (int slot = adjacency.start[corner + 1] - 1;
                slot >= adjacency.start[corner] && neighbour[slot] > corner;
                slot--) {
            int middle = neighbour[slot];
            if (middle >= end || !link.accepts(slot) || !(takesAll || target.admits(0, middle))) {
                continue;
            }
            long rings = 0;
            int next = adjacency.start[middle + 1] - 1;
            for (int last = adjacency.start[middle]; next >= last && neighbour[next] > corner; next--) {
                int far = neighbour[next];
                if (far < end && far != middle && link.accepts(next) && (takesAll || target.admits(0, far))) {
                    int at = 2 * (far - first);
                    int paths = reached[at] == corner ? reached[at + 1] : 0;
                    rings += paths;
                    reached[at] = corner;
                    reached[at + 1] = paths + 1;
                }
            }
            tally.add(rings);
            meter.charge(4L + 2L * (adjacency.start[middle + 1] - next));
        }
    }
}
