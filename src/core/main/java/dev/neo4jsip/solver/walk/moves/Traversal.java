package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.pattern.Subquery;
import java.util.List;

/**
 * A leg that repeats, planned for going through it in one direction.
 *
 * @param entry the kinds of a repetition's first node
 * @param first the steps of the first repetition
 * @param later those of the others
 * @param ofPrefixes what must hold after each repetition
 * @param ofPassed what must hold for a vertex, in the slot of a repetition's first node, if the route is to go on from it
 */
public record Traversal(
        int number,
        Subquery.Leg leg,
        boolean isBackwards,
        Kinds entry,
        List<Hop> first,
        List<Hop> later,
        List<Check> ofPrefixes,
        List<Check> ofPassed) {
    int from() {
        return isBackwards ? leg.to() : leg.from();
    }

    int to() {
        return isBackwards ? leg.from() : leg.to();
    }

    int entryNode() {
        return later.get(0).from();
    }

    int exitNode() {
        return later.get(later.size() - 1).to();
    }
}
