package dev.neo4jsip.graph;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The relationships between two vertices, as runs of one type and direction. Pairs with equal bundles share one, so
 * whether a bundle fits a pattern is worked out once and not for each pair.
 *
 * <p>An <em>edge kind</em> is a bundle seen from one end: twice the bundle's number, plus one when seen from the higher
 * vertex.
 */
public final class Bundle implements Serializable {
    private static final long serialVersionUID = 1;

    /** Direction bits, as seen from the lower vertex. A loop has both. */
    public static final int OUTGOING = 1;

    public static final int INCOMING = 2;

    // Pairs of (code, count), ascending by code.
    private final int[] runs;

    public Bundle(int[] runs) {
        this.runs = runs;
    }

    public static int code(int type, int direction) {
        return type << 2 | direction;
    }

    /** With each type replaced by its entry in an ascending table. */
    public Bundle withTypes(int[] table) {
        int[] renumbered = runs.clone();
        for (int run = 0; run < runCount(); run++) {
            renumbered[2 * run] = code(table[type(run)], runs[2 * run] & 3);
        }
        return new Bundle(renumbered);
    }

    /** The number of relationships. */
    public int size() {
        int size = 0;
        for (int run = 0; run < runCount(); run++) {
            size += count(run);
        }
        return size;
    }

    public int runCount() {
        return runs.length / 2;
    }

    public int type(int run) {
        return runs[2 * run] >>> 2;
    }

    public int count(int run) {
        return runs[2 * run + 1];
    }

    /** Whether the run's relationships start at the end from which {@code edgeKind} sees them. */
    public boolean leaves(int run, int edgeKind) {
        return (runs[2 * run] & ((edgeKind & 1) == 0 ? OUTGOING : INCOMING)) != 0;
    }

    public boolean isSingle() {
        return runs.length == 2 && runs[1] == 1;
    }

    public boolean isLoop() {
        return (runs[0] & 3) == (OUTGOING | INCOMING);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Bundle bundle && Arrays.equals(runs, bundle.runs);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(runs);
    }
}
