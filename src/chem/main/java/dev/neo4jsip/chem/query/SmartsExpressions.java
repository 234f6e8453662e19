package dev.neo4jsip.chem.query;

import dev.neo4jsip.chem.molecule.BondKind;
import dev.neo4jsip.chem.molecule.Feature;
import dev.neo4jsip.pattern.LabelExpression;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IElement;
import org.openscience.cdk.interfaces.IStereoElement;
import org.openscience.cdk.isomorphism.matchers.Expr;

/** The meaning of CDK's expressions for atoms and bonds. */
final class SmartsExpressions {
    /** Thrown for an expression that has none here. The caller knows the position. */
    static final class Unsupported extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unsupported(String cause) {
            super(cause);
        }
    }

    private static final int STEREO_CLASS = 0xFF00;
    // As in RDKit, the symbol of any other element, such as Se, fits an aromatic atom too.
    private static final Set<Integer> ORGANIC =
            Set.of(IElement.B, IElement.C, IElement.N, IElement.O, IElement.P, IElement.S);
    private static final List<BondKind.Order> ORDERS =
            List.of(BondKind.Order.SINGLE, BondKind.Order.DOUBLE, BondKind.Order.TRIPLE, BondKind.Order.QUADRUPLE);

    private final boolean chirality;
    private final Function<IAtomContainer, Query> recursions;

    SmartsExpressions(boolean chirality, Function<IAtomContainer, Query> recursions) {
        this.chirality = chirality;
        this.recursions = recursions;
    }

    AtomTest ofAtom(Expr expression) {
        return ofAtom(expression, true);
    }

    /** A stereo mark that is ignored must not fail the atom, so under a negation it is false. */
    private AtomTest ofAtom(Expr expression, boolean isPositive) {
        return switch (expression.type()) {
            case AND -> AtomTest.and(ofAtom(expression.left(), isPositive), ofAtom(expression.right(), isPositive));
            case OR -> AtomTest.or(ofAtom(expression.left(), isPositive), ofAtom(expression.right(), isPositive));
            case NOT -> AtomTest.not(ofAtom(expression.left(), !isPositive));
            case RECURSIVE -> new AtomTest.Recursion(recursions.apply(expression.subquery()));
            case STEREOCHEMISTRY -> chirality ? winding(expression.value()) : AtomTest.constant(isPositive);
            default -> new AtomTest.Labels(labels(expression.type(), expression.value()));
        };
    }

    private static AtomTest winding(int mark) {
        if ((mark & STEREO_CLASS) != 0 && (mark & STEREO_CLASS) != IStereoElement.Tetrahedral) {
            throw new Unsupported("of an atom's stereo marks, only tetrahedral ones are supported");
        }
        return new AtomTest.Winding(mark & ~STEREO_CLASS);
    }

    private static LabelExpression labels(Expr.Type type, int value) {
        return switch (type) {
            case TRUE -> LabelExpression.any();
            case FALSE -> new LabelExpression.Not(LabelExpression.any());
            case ELEMENT -> value == SmartsText.ANY_ELEMENT ? LabelExpression.any() : Feature.ELEMENT.is(value);
            case ALIPHATIC_ELEMENT ->
                ORGANIC.contains(value)
                        ? LabelExpression.and(List.of(Feature.ELEMENT.is(value), Feature.AROMATIC.is(0)))
                        : Feature.ELEMENT.is(value);
            case AROMATIC_ELEMENT -> LabelExpression.and(List.of(Feature.ELEMENT.is(value), Feature.AROMATIC.is(1)));
            case IS_ALIPHATIC -> Feature.AROMATIC.is(0);
            case IS_AROMATIC -> Feature.AROMATIC.is(1);
            case IS_IN_CHAIN -> Feature.RING_BONDS.is(0);
            case IS_IN_RING -> Feature.RING_BONDS.isAtLeast(1);
            case RING_COUNT -> Feature.RINGS.is(value);
            case RING_SMALLEST -> Feature.SMALLEST_RING.is(value);
            case RING_BOND_COUNT -> Feature.RING_BONDS.is(value);
            case HAS_IMPLICIT_HYDROGEN -> Feature.IMPLICIT_HYDROGENS.isAtLeast(1);
            case IMPL_H_COUNT -> Feature.IMPLICIT_HYDROGENS.is(value);
            case TOTAL_H_COUNT -> Feature.HYDROGENS.is(value);
            case DEGREE -> Feature.DEGREE.is(value);
            case TOTAL_DEGREE -> Feature.CONNECTIONS.is(value);
            case VALENCE -> Feature.VALENCE.is(value);
            case FORMAL_CHARGE -> Feature.CHARGE.is(value);
            case HAS_UNSPEC_ISOTOPE -> Feature.ISOTOPE.is(0);
            case HAS_ISOTOPE -> Feature.ISOTOPE.isAtLeast(1);
            case ISOTOPE -> Feature.ISOTOPE.is(value);
            default -> throw unsupported(type);
        };
    }

    /** The kinds that a bond can have, under some configuration. */
    static Set<BondKind> kindsOf(Expr expression) {
        Set<BondKind> kinds = new HashSet<>();
        for (BondKind kind : BondKind.ALL) {
            if (accepts(expression, kind, Expr.UNKNOWN_STEREO, true)) {
                kinds.add(kind);
            }
        }
        return kinds;
    }

    /** The configurations that a marked double bond can have. */
    static Set<Integer> configurationsOf(Expr expression) {
        return IntStream.rangeClosed(0, 2)
                .filter(configuration ->
                        BondKind.ALL.stream().anyMatch(kind -> accepts(expression, kind, configuration, true)))
                .boxed()
                .collect(Collectors.toSet());
    }

    private static boolean accepts(Expr expression, BondKind kind, int configuration, boolean isPositive) {
        return switch (expression.type()) {
            case AND ->
                accepts(expression.left(), kind, configuration, isPositive)
                        && accepts(expression.right(), kind, configuration, isPositive);
            case OR ->
                accepts(expression.left(), kind, configuration, isPositive)
                        || accepts(expression.right(), kind, configuration, isPositive);
            case NOT -> !accepts(expression.left(), kind, configuration, !isPositive);
            case STEREOCHEMISTRY ->
                configuration == Expr.UNKNOWN_STEREO ? isPositive : configuration == expression.value();
            case TRUE -> true;
            case FALSE -> false;
            case IS_IN_RING -> kind.isInRing();
            case IS_IN_CHAIN -> !kind.isInRing();
            case IS_AROMATIC -> kind.order() == BondKind.Order.AROMATIC;
            case IS_ALIPHATIC -> kind.order() != BondKind.Order.AROMATIC;
            case ALIPHATIC_ORDER -> kind.order() == ORDERS.get(expression.value() - 1);
            // An order that may be aromatic is what CDK leaves of a stereo mark.
            case SINGLE_OR_AROMATIC, ORDER ->
                kind.order() == BondKind.Order.SINGLE || kind.order() == BondKind.Order.AROMATIC;
            default -> throw unsupported(expression.type());
        };
    }

    private static Unsupported unsupported(Expr.Type type) {
        return new Unsupported("the test " + type + " is no part of Daylight SMARTS, and is not supported");
    }
}
