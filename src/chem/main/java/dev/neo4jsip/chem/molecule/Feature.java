package dev.neo4jsip.chem.molecule;

import dev.neo4jsip.graph.LabelGroups;
import dev.neo4jsip.pattern.LabelExpression;
import java.util.HashSet;
import java.util.Set;

/** What SMARTS can ask of an atom. Each is a number, and an atom has a label for each. */
public enum Feature {
    ELEMENT("#"),
    AROMATIC("a"),
    CHARGE("+"),
    ISOTOPE("i"),
    /** Hydrogens that are no atoms of the graph. */
    IMPLICIT_HYDROGENS("h"),
    HYDROGENS("H"),
    DEGREE("D"),
    CONNECTIONS("X"),
    VALENCE("v"),
    RINGS("R"),
    SMALLEST_RING("r"),
    RING_BONDS("x"),
    /** To atoms of the graph. Like the next two, it leaves out aromatic bonds. */
    SINGLE_BONDS("-"),
    DOUBLE_BONDS("="),
    TRIPLE_BONDS("t");

    private final String symbol;

    Feature(String symbol) {
        this.symbol = symbol;
    }

    public LabelExpression is(int value) {
        return new LabelExpression.Name(label(value));
    }

    /** For a feature that is never negative, as in the next. */
    public LabelExpression isAtLeast(int least) {
        return least <= 0 ? LabelExpression.any() : new LabelExpression.Not(isBetween(0, least - 1));
    }

    public LabelExpression isBetween(int least, int most) {
        Set<LabelExpression> values = new HashSet<>();
        for (int value = least; value <= most; value++) {
            values.add(is(value));
        }
        return values.size() == 1 ? is(least) : new LabelExpression.Or(values);
    }

    /** Only elements are worth counting in molecules and among neighbours. */
    String label(int value) {
        return this == ELEMENT ? symbol + value : LabelGroups.detail(symbol + value);
    }

    /** The value in the labels of an {@link AtomKind}. */
    public int in(Set<String> labels) {
        String prefix = label(0).substring(0, label(0).length() - 1);
        return labels.stream()
                .filter(label -> label.startsWith(prefix))
                .mapToInt(label -> Integer.parseInt(label.substring(prefix.length())))
                .findAny()
                .orElseThrow();
    }
}
