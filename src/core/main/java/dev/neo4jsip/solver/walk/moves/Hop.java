package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.graph.OrderKeys;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step along a relationship, from the node in one slot to that in another.
 *
 * @param closes whether the second node has its vertex already
 * @param isOnce whether one relationship is enough for each neighbour
 * @param keepsOrder whether the ways must come in the order of the neighbours, with an index or without. Only then is each
 *     neighbour sure to come just once
 * @param checks all that a way has to pass
 */
public record Hop(
        int leg,
        int from,
        int relationship,
        int to,
        Edges edges,
        boolean closes,
        boolean isOnce,
        boolean keepsOrder,
        List<Check> checks,
        Windows windows) {
    /** Of a relationship that only has to exist. */
    public static final int NO_LEG = -2;

    public Hop(
            int leg,
            int from,
            int relationship,
            int to,
            Edges edges,
            boolean closes,
            boolean isOnce,
            boolean keepsOrder,
            List<Check> checks) {
        this(
                leg,
                from,
                relationship,
                to,
                edges,
                closes,
                isOnce,
                keepsOrder,
                List.copyOf(checks),
                Windows.of(checks, relationship, closes ? -1 : to));
    }

    /** The property by which its rows are best sorted, if any is bounded. */
    public @Nullable OrderKeys sortedBy() {
        return closes || windows.all().isEmpty() ? null : windows.all().get(0).column();
    }

    Hop closing(List<Check> otherChecks) {
        return new Hop(leg, from, relationship, to, edges, true, isOnce, keepsOrder, otherChecks);
    }
}
