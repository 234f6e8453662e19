package dev.neo4jsip.chem.molecule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value of each {@link Feature}. No query can tell two atoms of one kind apart, except by their neighbours. */
@SuppressWarnings("EnumOrdinal") // A map for each atom would double the cost of reading.
public final class AtomKind {
    private static final int CARBON = 6;

    private final int[] values;
    private final int hash;

    /** Every feature starts at 0. It builds one kind. */
    static final class Builder {
        private static final int FEATURES = Feature.values().length;

        private final int[] values = new int[FEATURES];

        Builder add(Feature feature, int amount) {
            values[feature.ordinal()] += amount;
            return this;
        }

        Builder count(Feature feature, boolean applies) {
            return add(feature, applies ? 1 : 0);
        }

        AtomKind build() {
            return new AtomKind(values);
        }
    }

    private AtomKind(int[] values) {
        this.values = values;
        hash = Arrays.hashCode(values);
    }

    public int get(Feature feature) {
        return values[feature.ordinal()];
    }

    /** The features' labels, and some that no query names, for the solver to count: aromatic nitrogen, say. */
    public List<String> labels() {
        List<String> labels = new ArrayList<>();
        for (Feature feature : Feature.values()) {
            labels.add(feature.label(get(feature)));
        }
        int element = get(Feature.ELEMENT);
        if (get(Feature.AROMATIC) == 1) {
            labels.add("aromatic " + element);
        } else if (element == CARBON) {
            labels.add("aliphatic " + element);
        }
        if (get(Feature.DOUBLE_BONDS) + get(Feature.TRIPLE_BONDS) > 0) {
            labels.add("unsaturated " + element);
        }
        // A set has a thousand kinds, with the same few labels.
        labels.replaceAll(String::intern);
        return labels;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AtomKind kind && Arrays.equals(values, kind.values);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
