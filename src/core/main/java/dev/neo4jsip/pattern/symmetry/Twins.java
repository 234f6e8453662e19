package dev.neo4jsip.pattern.symmetry;

import dev.neo4jsip.pattern.Pattern;
import java.util.List;
import java.util.Map;

/** Nodes with the same neighbours, of which the pattern asks the same, such as a star's leaves. */
public final class Twins {
    private Twins() {}

    /** Every node is in exactly one of the lists, each of which ascends. */
    public static List<List<Integer>> of(Pattern pattern, Map<String, ?> bindings) {
        return new PatternEncoding(pattern, bindings).twins();
    }
}
