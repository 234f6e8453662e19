package dev.neo4jsip.solver.model;

import dev.neo4jsip.pattern.Injectivity;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What counts as a match.
 *
 * @param bindings by a pattern node's name, the ids of which its image must have one
 */
public record Rules(boolean induced, Injectivity injectivity, boolean unique, Map<String, Set<Long>> bindings) {
    public Rules {
        requireCompatible(unique, injectivity);
    }

    public static void requireCompatible(boolean unique, Injectivity injectivity) {
        if (unique && injectivity != Injectivity.INJECTIVE) {
            throw new IllegalArgumentException(
                    "'unique' needs injectivity 'injective', but that is '" + injectivity.key() + "'");
        }
    }

    public Rules(boolean induced, Injectivity injectivity) {
        this(induced, injectivity, false, Map.of());
    }

    /** All that symmetry needs of the bindings: a number for each bound node, equal where the ids are. */
    Map<String, Integer> bindingClasses() {
        if (bindings.size() == 1) {
            return Map.of(bindings.keySet().iterator().next(), 0);
        }
        Map<Set<Long>, Integer> numbers = new HashMap<>();
        Map<String, Integer> classes = new HashMap<>();
        new TreeMap<>(bindings)
                .forEach((name, ids) -> classes.put(name, numbers.computeIfAbsent(ids, unused -> numbers.size())));
        return classes;
    }

    public boolean injective() {
        return injectivity == Injectivity.INJECTIVE;
    }

    /** Whether a node's neighbours map to different vertices, on which every argument from degrees rests. */
    public boolean keepsNeighboursApart() {
        return injectivity != Injectivity.NONE;
    }
}
