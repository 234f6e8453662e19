package dev.neo4jsip.solver.common;

import dev.neo4jsip.solver.domains.AdjacencyRows;
import dev.neo4jsip.solver.domains.Bits;
import dev.neo4jsip.solver.model.Meter;

/**
 * Leaf matching for line graphs, where the last edge of a branch is seldom a leaf. A pair that touches the mapping and splits
 * no class is in some best mapping: it can be added to one that lacks it, and any partners that its two had can pair with each
 * other. As for leaves, colours and links must exclude each other.
 */
final class BranchEnds {
    private final PatternSide pattern;
    private final TargetSide target;
    private final LabelClassStack classes;
    private final Meter meter;
    // The nodes and then the values that can still be paired, but do not touch the mapping.
    private long[] beyond = {};

    BranchEnds(PatternSide pattern, TargetSide target, LabelClassStack classes, Meter meter) {
        this.pattern = pattern;
        this.target = target;
        this.classes = classes;
        this.meter = meter;
    }

    /** Moves such pairs from the classes at a depth to the end of a mapping, and returns how many. */
    int match(int depth, int[] ranks, int[] values, int pairs) {
        findWhatLiesBeyond(depth);
        int next = pairs;
        for (int labelClass = classes.start[depth];
                labelClass < classes.start[depth + 1];
                labelClass += classes.stride) {
            while (classes.touchesMapping(labelClass)) {
                int rank = firstDeadEnd(labelClass, true);
                int value = rank < 0 ? -1 : firstDeadEnd(labelClass, false);
                if (value < 0
                        || isInMarkedTriangle(rank, value)
                        || !classes.takeIfNothingSplits(depth, labelClass, rank, value)) {
                    break;
                }
                ranks[next] = rank;
                values[next++] = value;
            }
        }
        return next - pairs;
    }

    private void findWhatLiesBeyond(int depth) {
        int words = pattern.words + target.words;
        beyond = meter.cleared(beyond, words);
        for (int labelClass = classes.start[depth];
                labelClass < classes.start[depth + 1];
                labelClass += classes.stride) {
            if (!classes.touchesMapping(labelClass) && classes.isLive(labelClass)) {
                for (int i = 0; i < words; i++) {
                    beyond[i] |= classes.pool[labelClass + i];
                }
            }
        }
    }

    /** A class's first node or value with no neighbour beyond, or -1. */
    private int firstDeadEnd(int labelClass, boolean nodes) {
        int words = nodes ? pattern.words : target.graph.words();
        int offset = nodes ? 0 : pattern.words;
        for (int i = 0; i < words; i++) {
            for (long word = classes.pool[labelClass + offset + i]; word != 0; word &= word - 1) {
                int member = Bits.lowest(i, word);
                int row = nodes ? member * words : target.rows.row(AdjacencyRows.ANY_EDGE, member);
                long[] rows = nodes ? pattern.neighbours : target.rows.words();
                long onward = 0;
                for (int j = 0; j < words; j++) {
                    onward |= rows[row + j] & beyond[offset + j];
                }
                meter.charge(words);
                if (onward == 0) {
                    return member;
                }
            }
        }
        return -1;
    }

    private boolean isInMarkedTriangle(int rank, int value) {
        return pattern.triangles.hasNode(pattern.nodeOf[rank])
                || pattern.triangles.hasVertex(target.graph.vertexOf(value));
    }
}
