package dev.neo4jsip.solver.model;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Pattern;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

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

    /** With each binding under its node's own name. A path of length 0 gives a node two names, whose bindings both hold. */
    public Rules on(Pattern pattern) {
        if (bindings.keySet().stream().allMatch(name -> pattern.findNode(name) >= 0)) {
            return this;
        }
        Map<String, Set<Long>> byNode = new HashMap<>();
        bindings.forEach((name, ids) -> byNode.merge(
                pattern.nodes().get(pattern.nodeToBind(name)).name(),
                ids,
                (some, others) -> some.stream().filter(others::contains).collect(Collectors.toSet())));
        return new Rules(induced, injectivity, unique, byNode);
    }

    /** All that symmetry needs of the bindings: a number for each bound node, equal where the ids are. */
    public Map<String, Integer> bindingClasses() {
        if (bindings.size() == 1) {
            return Map.of(bindings.keySet().iterator().next(), 0);
        }
        Map<Set<Long>, Integer> numbers = new HashMap<>();
        Map<String, Integer> classes = new HashMap<>();
        new TreeMap<>(bindings)
                .forEach((name, ids) -> classes.put(name, numbers.computeIfAbsent(ids, unused -> numbers.size())));
        return classes;
    }

    /**
     * The bound nodes that a search should start from, even if they are leaves: those with one id, or else the one with the
     * fewest that shares them with no other. So no automorphism exchanges one of them with another node.
     */
    public Set<String> anchors() {
        Set<String> anchors = new HashSet<>();
        bindings.forEach((name, ids) -> {
            if (ids.size() <= 1) {
                anchors.add(name);
            }
        });
        if (anchors.isEmpty()) {
            Map<String, Integer> classes = bindingClasses();
            classes.keySet().stream()
                    .filter(name -> Collections.frequency(classes.values(), classes.get(name)) == 1)
                    .min(Comparator.comparingInt((String name) ->
                                    bindings.getOrDefault(name, Set.of()).size())
                            .thenComparing(Comparator.naturalOrder()))
                    .ifPresent(anchors::add);
        }
        return anchors;
    }

    public Validity validityIn(GraphSet graphs) {
        return new Validity(injectivity, induced, graphs.adjacency().hasLoops());
    }
}
