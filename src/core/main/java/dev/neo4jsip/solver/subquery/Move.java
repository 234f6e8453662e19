package dev.neo4jsip.solver.subquery;

import dev.neo4jsip.pattern.Subquery;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One level of a subquery's search. */
sealed interface Move {
    /** Tries every vertex of the graph. */
    record Choose(int node) implements Move {}

    record Check(List<Function<Frame, @Nullable Object>> conditions) implements Move {}

    /** Takes a leg of one step. */
    record Follow(Traversal traversal) implements Move {}

    /** Lists a leg's trails. It {@code closes} if its end has an image already. */
    record Repeat(Traversal traversal, boolean closes) implements Move {}

    /** Tries each vertex that a leg can reach, whether or not by a trail. {@code origins} may spare it the search. */
    record Spread(Traversal traversal, @Nullable Origins origins) implements Move {}

    /** Asks whether a leg's end can be reached, from whichever side is cheaper. */
    record Meet(Traversal traversal, Traversal reverse) implements Move {}

    /** Makes sure of a trail where {@link Spread} or {@link Meet} saw a walk. Which one {@code matters} to a later leg. */
    record Confirm(int leg, boolean matters) implements Move {}

    /** Makes the value of a group variable or a path. */
    record Collect(Subquery.Series series, int value) implements Move {}
}
