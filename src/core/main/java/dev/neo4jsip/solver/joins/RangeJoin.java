package dev.neo4jsip.solver.joins;

import dev.neo4jsip.solver.conditions.Difference;
import dev.neo4jsip.solver.conditions.Difference.Term;
import java.util.ArrayList;
import java.util.List;

/** All the differences that bound one property, which is the key. */
final class RangeJoin extends Join {
    private final Term term;
    private final List<Difference> differences = new ArrayList<>();

    RangeJoin(Term term) {
        super(term.element());
        this.term = term;
    }

    void add(Difference difference) {
        differences.add(difference);
    }

    @Override
    double keyOf(int stored) {
        return term.of(stored);
    }

    @Override
    boolean probe(Decided decided) {
        least = -Double.MAX_VALUE;
        most = Double.MAX_VALUE;
        blame = 0;
        for (Difference difference : differences) {
            boolean isAbove = difference.minus().equals(term);
            Term other = isAbove ? difference.plus() : difference.minus();
            if (decided.has(other.element())) {
                blame |= decided.blame(other.element());
                if (isAbove) {
                    least = Math.max(least, -greatest(decided, other, -1) - difference.most());
                } else {
                    most = Math.min(most, greatest(decided, other, 1) + difference.most());
                }
            }
        }
        return blame != 0;
    }

    private static double greatest(Decided decided, Term other, int sign) {
        double greatest = Double.NEGATIVE_INFINITY;
        for (int stored = decided.next(other.element(), -1);
                stored >= 0;
                stored = decided.next(other.element(), stored)) {
            greatest = sign * other.of(stored) > greatest ? sign * other.of(stored) : greatest;
        }
        return greatest;
    }
}
