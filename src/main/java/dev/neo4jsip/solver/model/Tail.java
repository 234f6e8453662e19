package dev.neo4jsip.solver.model;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.symmetry.Twins;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The leaves and isolated nodes whose images can be counted, without being listed, once the rest of the pattern (its
 * <em>core</em>) is assigned. Valid for non-induced matching that is injective or free, and for nodes that no condition
 * ties to others. A bound leaf that the search should start from stays in the core.
 */
public final class Tail {
    // Counting a group takes time in the product of its sets' sizes plus one, unless it has only one set.
    private static final int MOST_STATES = 1024;

    /** Twins have the same domain, so one of them stands for all. */
    public record TwinSet(int node, int size) {}

    /** The sets in a group may compete for vertices; different groups cannot. */
    public final List<List<TwinSet>> groups = new ArrayList<>();

    private final boolean[] members;
    private int coreSize;
    private boolean splitsTwins;

    /** An empty tail. */
    Tail(int nodes) {
        members = new boolean[nodes];
        coreSize = nodes;
    }

    static Tail of(Model model, Guard guard) {
        Tail tail = new Tail(model.shape.size);
        if (model.rules.induced() || model.rules.injectivity() == Injectivity.LOCAL) {
            return tail;
        }
        Set<String> anchors = model.rules.anchors();
        List<List<List<Integer>>> rivals = new ArrayList<>();
        for (List<Integer> twins : Twins.of(model.pattern, model.rules.bindingClasses())) {
            guard.check();
            int u = twins.get(0);
            if (isLoose(model, u)
                    && !anchors.contains(model.pattern.nodes().get(u).name())) {
                addToGroup(model, rivals, twins);
            }
        }
        rivals.stream().filter(Tail::isAffordable).forEach(tail::adopt);
        return tail;
    }

    public boolean has(int u) {
        return members[u];
    }

    public int coreSize() {
        return coreSize;
    }

    /** If so, automorphisms do not keep the tail apart from the core. */
    boolean splitsTwins() {
        return splitsTwins;
    }

    private static boolean isLoose(Model model, int u) {
        int[] neighbours = model.shape.neighbours[u];
        return !model.conditions.entangles(u)
                && (neighbours.length == 0 || (neighbours.length == 1 && model.shape.degree(neighbours[0]) > 1));
    }

    private static void addToGroup(Model model, List<List<List<Integer>>> groups, List<Integer> twins) {
        List<List<Integer>> merged = new ArrayList<>(List.of(twins));
        for (int i = groups.size() - 1; i >= 0 && model.rules.injective(); i--) {
            if (groups.get(i).stream().anyMatch(other -> model.classes.overlap(other.get(0), twins.get(0)))) {
                merged.addAll(groups.remove(i));
            }
        }
        groups.add(merged);
    }

    private static boolean isAffordable(List<List<Integer>> group) {
        return group.size() == 1
                || group.stream().mapToDouble(twins -> twins.size() + 1).reduce(1, (a, b) -> a * b) <= MOST_STATES;
    }

    private void adopt(List<List<Integer>> group) {
        List<TwinSet> sets = new ArrayList<>();
        for (List<Integer> twins : group) {
            // The search needs at least one node of its own.
            splitsTwins |= twins.size() == coreSize;
            List<Integer> taken = twins.size() == coreSize ? twins.subList(1, twins.size()) : twins;
            taken.forEach(u -> members[u] = true);
            coreSize -= taken.size();
            if (!taken.isEmpty()) {
                sets.add(new TwinSet(taken.get(0), taken.size()));
            }
        }
        if (!sets.isEmpty()) {
            groups.add(sets);
        }
    }
}
