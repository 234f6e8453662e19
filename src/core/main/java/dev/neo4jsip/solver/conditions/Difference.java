package dev.neo4jsip.solver.conditions;

import dev.neo4jsip.graph.OrderKeys;

/**
 * A bound on {@code plus - minus}, in {@link OrderKeys}. No match has more than {@code most}. Up to {@code sure}, the
 * condition behind it certainly holds; in between, rounding or the calendar decides, and the condition must be evaluated.
 */
public record Difference(Term plus, Term minus, double sure, double most) {
    /** A property of one pattern element. */
    public record Term(Element element, OrderKeys column) {
        public double of(int stored) {
            return column.keys[stored];
        }

        public double in(int[] image, int[] relationships) {
            return of((element.isNode() ? image : relationships)[element.position()]);
        }
    }

    /** NaN if a value is missing. */
    public double in(int[] image, int[] relationships) {
        return plus.in(image, relationships) - minus.in(image, relationships);
    }
}
