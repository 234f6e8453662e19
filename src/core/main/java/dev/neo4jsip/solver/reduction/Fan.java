package dev.neo4jsip.solver.reduction;

import dev.neo4jsip.solver.conditions.Comparison;
import dev.neo4jsip.solver.conditions.Comparison.Kind;
import dev.neo4jsip.solver.conditions.Comparison.Side;
import dev.neo4jsip.solver.conditions.Conditions.Across;
import dev.neo4jsip.solver.conditions.Element;
import dev.neo4jsip.solver.model.Couplings.Group;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Nodes that only comparisons tie to each other, as in {@code a.id < b.id < c.id}. Each is compared by one value, its
 * <em>side</em>, which is its own or that of one of its relationships.
 */
public record Fan(List<Integer> nodes, List<Side> sides, List<Bond> bonds) {
    /** Counting takes time in three to the power of a group's nodes. */
    static final int MOST_NODES = 8;

    /** A comparison, by positions in {@code nodes}. */
    public record Bond(Kind kind, int left, int right) {}

    /** The fan that a node is in; null if some other kind of condition ties it to more than its neighbours. */
    static @Nullable Fan around(int start, Model model) {
        List<Integer> nodes = new ArrayList<>(List.of(start));
        Map<Integer, Side> sides = new HashMap<>();
        List<Bond> bonds = new ArrayList<>();
        Set<Group> seen = new HashSet<>();
        for (int i = 0; i < nodes.size(); i++) {
            int u = nodes.get(i);
            for (Group group : model.couplings.ofNode[u]) {
                if (isLocal(group, u, model.shape) || !seen.add(group)) {
                    continue;
                }
                for (Across condition : group.conditions) {
                    Comparison comparison = condition.comparison;
                    if (comparison == null) {
                        return null;
                    }
                    int left = enrol(comparison.left(), nodes, sides, model);
                    int right = enrol(comparison.right(), nodes, sides, model);
                    if (left < 0 || right < 0 || nodes.size() > MOST_NODES) {
                        return null;
                    }
                    bonds.add(new Bond(comparison.kind(), left, right));
                }
            }
        }
        if (!sides.containsKey(start)) {
            return null;
        }
        // Between different neighbourhoods, a join finds the few equal pairs without visiting every pair of them.
        boolean losesJoin = bonds.stream()
                .anyMatch(bond -> bond.kind() == Kind.EQUAL
                        && !Arrays.equals(
                                model.shape.neighbours[nodes.get(bond.left())],
                                model.shape.neighbours[nodes.get(bond.right())]));
        return losesJoin ? null : new Fan(nodes, nodes.stream().map(sides::get).toList(), bonds);
    }

    /** Whether the conditions involve only a node and its neighbours. */
    static boolean isLocal(Group group, int u, Shape shape) {
        return Arrays.stream(group.nodes).allMatch(w -> w == u || shape.position(u, w) >= 0);
    }

    /** The position of the side's node, which for a relationship is the end with fewer neighbours; or -1. */
    private static int enrol(Side side, List<Integer> nodes, Map<Integer, Side> sides, Model model) {
        Element element = side.element();
        int surplus = model.shape.degree(element.from()) - model.shape.degree(element.to());
        if (!element.isNode()
                && (surplus == 0
                        || model.links
                                        .pairOf(element.position())
                                        .relationships()
                                        .size()
                                > 1)) {
            return -1;
        }
        int u = surplus < 0 ? element.from() : element.to();
        if (!nodes.contains(u)) {
            nodes.add(u);
        }
        return sides.computeIfAbsent(u, unused -> side).expression().equals(side.expression()) ? nodes.indexOf(u) : -1;
    }
}
