package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.solver.conditions.Difference.Term;
import dev.neo4jsip.solver.conditions.ElementReader;
import dev.neo4jsip.solver.conditions.Inequality;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An {@link Inequality} on the elements in one frame. */
final class Gap {
    private static final double[] ZERO = {0};
    private static final int[] NOWHERE = {0};

    final double most;
    final double sure;

    private final double[] plusKeys;
    private final int[] plusElements;
    private final int plusSlot;
    private final double plusFactor;
    private final double[] minusKeys;
    private final int[] minusElements;
    private final int minusSlot;
    private final double minusFactor;
    // From these on, an element may have a value that the keys lack.
    private final int plusLimit;
    private final int minusLimit;
    private final Inequality inequality;
    private final ElementReader elements;

    Gap(Inequality inequality, Frame frame) {

        most = inequality.most();
        sure = inequality.sure();
        Term plus = inequality.plus();
        Term minus = inequality.minus();
        plusKeys = plus == null ? ZERO : plus.column().keys;
        plusElements = plus == null ? NOWHERE : frame.elements(plus.element().isNode());
        plusSlot = plus == null ? 0 : plus.element().position();
        plusFactor = inequality.plusFactor();
        minusKeys = minus == null ? ZERO : minus.column().keys;
        minusElements = minus == null ? NOWHERE : frame.elements(minus.element().isNode());
        minusSlot = minus == null ? 0 : minus.element().position();
        minusFactor = inequality.minusFactor();
        this.inequality = inequality;
        elements = frame.shared.elements;
        plusLimit = limitOf(plus, plusKeys);
        minusLimit = limitOf(minus, minusKeys);
    }

    /** NaN if a value is missing. */
    double value() {
        return plus() - minus();
    }

    /** The greatest key that the added term can have, given the other. */
    double greatestPlus(double bound) {
        return (bound + minus()) / plusFactor;
    }

    /** The least key that the subtracted term can have, given the other. */
    double leastMinus(double bound) {
        return (plus() - bound) / minusFactor;
    }

    private double plus() {
        int element = plusElements[plusSlot];
        return plusFactor * (element < plusLimit ? plusKeys[element] : beyondTheKeys(inequality.plus(), element));
    }

    private double minus() {
        int element = minusElements[minusSlot];
        return minusFactor * (element < minusLimit ? minusKeys[element] : beyondTheKeys(inequality.minus(), element));
    }

    private int limitOf(@Nullable Term term, double[] keys) {
        return term != null && term.element().isNode() && elements.isLive ? 0 : keys.length;
    }

    private double beyondTheKeys(@Nullable Term term, int element) {
        return elements.keyOf(Objects.requireNonNull(term).element().isNode(), element, term.column());
    }
}
