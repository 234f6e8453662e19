package dev.neo4jsip.solver.walk;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Recognises a star whose legs are all alike, and are tied only by having to take different relationships. */
final class TwinLegs {
    private TwinLegs() {}

    /** Each leg as a piece of its own; none if the piece is no such star. */
    static List<Part> of(Part piece, Factors factors) {
        List<Part> legs = new ArrayList<>();
        Set<List<Object>> forms = new HashSet<>();
        BitSet leaves = new BitSet();
        int differences = 0;
        for (int number : piece.factors().stream().toArray()) {
            Factor factor = factors.all.get(number);
            if (factor instanceof Factor.Edge edge
                    && edge.leg() >= 0
                    && piece.open().get(edge.from()) != piece.open().get(edge.to())) {
                boolean isBackwards = piece.open().get(edge.from());
                int leaf = isBackwards ? edge.from() : edge.to();
                forms.add(List.of(edge.from() + edge.to() - leaf, factors.edges(edge, isBackwards)));
                leaves.set(leaf);
                legs.add(piece.with(Variables.setOf(leaf, edge.variable()), Variables.setOf(number)));
            } else if (factor instanceof Factor.Test test
                    && test.role() instanceof Factor.Differ differ
                    && !differ.ofNodes()
                    && Variables.without(test.variables(), piece.open()).isEmpty()) {
                differences++;
            } else {
                return List.of();
            }
        }
        int count = legs.size();
        return count > 1 && forms.size() == 1 && leaves.cardinality() == count && differences == count * (count - 1) / 2
                ? legs
                : List.of();
    }
}
