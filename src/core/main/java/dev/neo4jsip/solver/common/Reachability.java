package dev.neo4jsip.solver.common;

import dev.neo4jsip.solver.domains.AdjacencyRows;
import dev.neo4jsip.solver.domains.Bits;
import dev.neo4jsip.solver.model.Meter;
import java.util.Arrays;

/** For a connected subgraph: drops the nodes and values that no path through the remaining ones joins to the mapping. */
final class Reachability {
    private static final int PATIENCE = 8;
    private static final int SAMPLING = 61;

    private final long[] misses = new long[2];
    private final PatternSide pattern;
    private final TargetSide target;
    private final LabelClassStack classes;
    private final Meter meter;
    private long[] frontier = {};
    private long[] unreached = {};

    Reachability(PatternSide pattern, TargetSide target, LabelClassStack classes, Meter meter) {
        this.pattern = pattern;
        this.target = target;
        this.classes = classes;
        this.meter = meter;
    }

    /** True if anything was dropped from the classes at a depth above 0. */
    boolean prune(int depth) {
        boolean droppedNodes = pruneIfDue(depth, true);
        return pruneIfDue(depth, false) || droppedNodes;
    }

    /** For a new graph. */
    void reset() {
        Arrays.fill(misses, 0);
    }

    /** In a well-connected graph the walk costs more than the rest of a step and finds nothing, so it is then only sampled. */
    private boolean pruneIfDue(int depth, boolean nodes) {
        int side = nodes ? 0 : 1;
        boolean dropped = (misses[side] < PATIENCE || misses[side] % SAMPLING == 0) && prune(depth, nodes);
        misses[side] = dropped ? 0 : misses[side] + 1;
        return dropped;
    }

    private boolean prune(int depth, boolean nodes) {
        int words = nodes ? pattern.words : target.graph.words();
        int offset = nodes ? 0 : pattern.words;
        frontier = meter.cleared(frontier, words);
        unreached = meter.cleared(unreached, words);
        for (int labelClass = classes.start[depth];
                labelClass < classes.start[depth + 1];
                labelClass += classes.stride) {
            long[] into = classes.touchesMapping(labelClass) ? frontier : unreached;
            for (int i = 0; i < words; i++) {
                into[i] |= classes.pool[labelClass + offset + i];
            }
        }
        if (reachesAll(nodes, words)) {
            return false;
        }
        for (int labelClass = classes.start[depth];
                labelClass < classes.start[depth + 1];
                labelClass += classes.stride) {
            if (!classes.touchesMapping(labelClass)) {
                for (int i = 0; i < words; i++) {
                    classes.pool[labelClass + offset + i] &= ~unreached[i];
                }
                classes.recount(labelClass);
            }
        }
        return true;
    }

    private boolean reachesAll(boolean nodes, int words) {
        long left = 0;
        for (int i = 0; i < words; i++) {
            left |= unreached[i];
        }
        for (int i = 0; i < words && left != 0; ) {
            if (frontier[i] == 0) {
                i++;
                continue;
            }
            int member = Bits.lowest(i, frontier[i]);
            frontier[i] &= frontier[i] - 1;
            int row = nodes ? member * words : target.rows.row(AdjacencyRows.ANY_EDGE, member);
            long[] rows = nodes ? pattern.neighbours : target.rows.words();
            left = 0;
            for (int j = 0; j < words; j++) {
                frontier[j] |= unreached[j] & rows[row + j];
                unreached[j] &= ~rows[row + j];
                left |= unreached[j];
            }
            meter.charge(2L * words);
            i = 0;
        }
        return left == 0;
    }
}
