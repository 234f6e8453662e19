package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.graph.OrderKeys;
import dev.neo4jsip.solver.conditions.Inequality;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.List;

/** A {@link Windows.Window} on one frame: the keys that a property may have in the present step. */
final class KeyRange {
    final OrderKeys column;

    /** Outside these no key passes. */
    double least;

    double most;

    /** Within these every key does. */
    double surelyLeast;

    double surelyMost;

    /** The keys of the rows that are being read, in their order. */
    double[] keys = DoubleArrays.EMPTY_ARRAY;

    private final Gap[] lower;
    private final Gap[] upper;

    KeyRange(Windows.Window window, Frame frame) {
        column = window.column();
        lower = gaps(window.lower(), frame);
        upper = gaps(window.upper(), frame);
    }

    private static Gap[] gaps(List<Inequality> inequalities, Frame frame) {
        Gap[] gaps = new Gap[inequalities.size()];
        Arrays.setAll(gaps, i -> new Gap(inequalities.get(i), frame));
        return gaps;
    }

    /** Takes its bounds from the frame. False if no key can pass. */
    boolean update() {
        least = Double.NEGATIVE_INFINITY;
        surelyLeast = least;
        most = Double.POSITIVE_INFINITY;
        surelyMost = most;
        for (Gap gap : lower) {
            least = Math.max(least, gap.leastMinus(gap.most));
            surelyLeast = Math.max(surelyLeast, gap.leastMinus(gap.sure));
        }
        for (Gap gap : upper) {
            most = Math.min(most, gap.greatestPlus(gap.most));
            surelyMost = Math.min(surelyMost, gap.greatestPlus(gap.sure));
        }
        return least <= most;
    }
}
