package dev.neo4jsip.solver.propagators;

import dev.neo4jsip.solver.domains.AdjacencyRows;
import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.Bits;
import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.domains.Domains;
import dev.neo4jsip.solver.domains.Justifier;
import dev.neo4jsip.solver.domains.NodeQueue;
import dev.neo4jsip.solver.domains.RemovedValues;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import java.util.Arrays;

/**
 * LAD filtering (Solnon, 2010): a value stays only while the node's neighbours can be matched to different neighbours of
 * the value. Valid for injective and locally injective matching, with any directions, loops and parallel relationships.
 *
 * <p>This class finds the pairs that a change can have affected; {@link NeighbourhoodMatcher} checks them.
 */
public final class Lad {
    private final Model model;
    private final CompactGraph graph;
    private final AdjacencyRows rows;
    private final Domains domains;
    private final Justifier reasons;
    private final Meter meter;
    private final NeighbourhoodMatcher matcher;
    private final NodeQueue suspects;
    // By queued node: the values to check again.
    private long[] suspectValues = {};
    private long[] reached = {};
    private int width;

    public Lad(Model model, CompactGraph graph, AdjacencyRows rows, Domains domains, Justifier reasons, Meter meter) {
        this.reasons = reasons;
        this.model = model;
        this.graph = graph;
        this.rows = rows;
        this.domains = domains;
        this.meter = meter;
        matcher = new NeighbourhoodMatcher(model, graph, rows, domains, meter);
        suspects = new NodeQueue(model.shape.size);
    }

    /** Adapts to a new graph and makes every pair a suspect. */
    public void reset() {
        width = graph.words();
        matcher.reset();
        reached = meter.fit(reached, width);
        suspectValues = meter.fit(suspectValues, (long) width * model.shape.size);
        Arrays.fill(suspectValues, 0, width * model.shape.size, -1L);
        suspects.clear();
        for (int u = 0; u < model.shape.size; u++) {
            suspects.add(u);
        }
    }

    public boolean hasWork() {
        return !domains.removedValues().isEmpty() || !suspects.isEmpty();
    }

    /** Filters until the recorded removed values have no further effect. False if a domain empties. */
    public boolean propagate() {
        RemovedValues removedValues = domains.removedValues();
        while (hasWork()) {
            if (!(removedValues.isEmpty() ? check(suspects.remove()) : spread(removedValues.takeLoser()))) {
                suspects.clear();
                return false;
            }
        }
        return true;
    }

    /** Passes a node's removed values on to its neighbours, working from the lost or the kept values, whichever are fewer. */
    private boolean spread(int loser) {
        RemovedValues removedValues = domains.removedValues();
        int lost = 0;
        for (int i = 0; i < width; i++) {
            lost += Long.bitCount(removedValues.word(loser, i));
            reached[i] = 0;
        }
        boolean fromKept = domains.size(loser) < lost;
        for (int i = fromKept ? domains.from(loser) : 0, to = fromKept ? domains.to(loser) : width; i < to; i++) {
            reachFrom(i, fromKept ? domains.pool()[domains.base(loser) + i] : removedValues.word(loser, i));
        }
        for (int u : model.shape.neighbours[loser]) {
            if (fromKept && !domains.intersect(u, reached, 0, domains.reason(loser))) {
                return false;
            }
            long keep = suspects.add(u) ? 0 : -1L;
            for (int i = domains.from(u), to = domains.to(u); i < to; i++) {
                suspectValues[u * width + i] = (suspectValues[u * width + i] & keep) | reached[i];
            }
        }
        meter.charge((1L + model.shape.degree(loser)) * (2 + width / 2));
        return true;
    }

    private void reachFrom(int wordIndex, long values) {
        for (long word = values; word != 0; word &= word - 1) {
            int value = Bits.lowest(wordIndex, word);
            if (graph.degree(value) > width) {
                int row = rows.row(AdjacencyRows.ANY_EDGE, value);
                long[] words = rows.words();
                for (int i = 0; i < width; i++) {
                    reached[i] |= words[row + i];
                }
            } else {
                for (int edge = graph.start[value]; edge < graph.start[value + 1]; edge++) {
                    Bits.set(reached, 0, graph.neighbour[edge]);
                }
            }
            meter.charge(2L + Math.min(width, graph.degree(value)));
        }
    }

    private boolean check(int u) {
        matcher.turnTo(u);
        for (int i = domains.from(u), to = domains.to(u); i < to; i++) {
            long word = domains.pool()[domains.base(u) + i] & suspectValues[u * width + i];
            for (; word != 0; word &= word - 1) {
                int value = Bits.lowest(i, word);
                if (!matcher.covers(value)) {
                    reasons.crowdedNeighbours(u, value);
                    if (!domains.remove(u, value, Assignment.EVERYTHING)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }
}
