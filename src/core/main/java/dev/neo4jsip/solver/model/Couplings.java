package dev.neo4jsip.solver.model;

import dev.neo4jsip.graph.UnionFind;
import dev.neo4jsip.pattern.Limits;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.solver.conditions.Comparison;
import dev.neo4jsip.solver.conditions.Conditions;
import dev.neo4jsip.solver.conditions.Conditions.Across;
import dev.neo4jsip.solver.conditions.Difference;
import dev.neo4jsip.solver.conditions.Element;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The conditions across elements, in groups that can be checked apart. Relationships are in one group if a condition or
 * being parallel makes the choice of a stored one for each depend on the others.
 */
public final class Couplings {
    private static final double JOINED = 0.002;
    private static final double HUB = 0.05;
    private static final double RING_START = 0.1;

    /** Conditions with the relationships that they couple, if any, and all the nodes involved. */
    public static final class Group {
        public final Across[] conditions;
        public final int[] relationships;
        public final int[] nodes;

        /** The differences among its elements, implied ones included. */
        public final Difference[] differences;
        /** Its position in {@link Couplings#groups}. */
        public final int number;

        private Group(int number, List<Across> conditions, List<Difference> known, Links links) {
            this.number = number;
            this.conditions = conditions.toArray(Across[]::new);
            IntSortedSet coupled = new IntAVLTreeSet();
            IntSortedSet involved = new IntAVLTreeSet();
            for (Across condition : conditions) {
                Arrays.stream(condition.nodes).forEach(involved::add);
                Arrays.stream(condition.relationships)
                        .forEach(r -> coupled.addAll(links.pairOf(r).relationships()));
            }
            Limits.require(coupled.size(), Limits.COUPLED_RELATIONSHIPS, "relationships that conditions tie together");
            relationships = coupled.toIntArray();
            nodes = involved.toIntArray();
            Predicate<Difference.Term> isOwn = term -> (term.element().isNode() ? involved : coupled)
                    .contains(term.element().position());
            differences = coupled.isEmpty()
                    ? this.conditions[0].differences
                    : known.stream()
                            .filter(difference -> isOwn.test(difference.plus()) && isOwn.test(difference.minus()))
                            .toArray(Difference[]::new);
        }
    }

    public final List<Group> groups = new ArrayList<>();
    /** By node: the groups that involve it. */
    public final Group[][] ofNode;

    public final @Nullable OrderedRing orderedRing;

    /** Whether a group has relationships, which the search then has to choose. */
    public final boolean tiesRelationships;

    private final double[] startFactors;

    Couplings(Pattern pattern, Shape shape, Conditions conditions, Links links) {
        startFactors = new double[shape.size];
        Arrays.fill(startFactors, 1);
        for (Across condition : conditions.across) {
            Comparison comparison = condition.comparison;
            if (comparison != null && comparison.kind() == Comparison.Kind.EQUAL) {
                favourStarts(comparison.left().element(), comparison.right().element(), shape);
            } else if (condition.differences.length > 0) {
                favourStarts(
                        condition.differences[0].plus().element(),
                        condition.differences[0].minus().element(),
                        shape);
            }
        }
        orderedRing = OrderedRing.find(pattern, shape, links, conditions.differences);
        if (orderedRing != null) {
            startFactors[orderedRing.start] = Math.min(startFactors[orderedRing.start], RING_START);
        }
        int[] root = new int[pattern.relationships().size()];
        Arrays.setAll(root, r -> links.pairOf(r).relationships().getInt(0));
        for (Across condition : conditions.across) {
            for (int r : condition.relationships) {
                UnionFind.unite(root, r, condition.relationships[0]);
            }
        }
        Map<Integer, List<Across>> byRoot = new LinkedHashMap<>();
        for (Across condition : conditions.across) {
            int key = condition.relationships.length == 0
                    ? -1 - byRoot.size()
                    : UnionFind.root(root, condition.relationships[0]);
            byRoot.computeIfAbsent(key, unused -> new ArrayList<>()).add(condition);
        }
        List<List<Group>> byNode = pattern.nodes().stream()
                .<List<Group>>map(node -> new ArrayList<>(0))
                .toList();
        for (List<Across> together : byRoot.values()) {
            Group group = new Group(groups.size(), together, conditions.differences, links);
            groups.add(group);
            Arrays.stream(group.nodes).forEach(u -> byNode.get(u).add(group));
        }
        tiesRelationships = groups.stream().anyMatch(group -> group.relationships.length > 0);
        ofNode = byNode.stream().map(list -> list.toArray(Group[]::new)).toArray(Group[][]::new);
    }

    /**
     * A factor on a node's candidates, where the search chooses the node that a component starts from. A join with another
     * component serves only the first node, and one round a hub is cheapest once the hub is assigned.
     */
    public double startFactor(int u) {
        return startFactors[u];
    }

    private void favourStarts(Element a, Element b, Shape shape) {
        if (!a.isNode() || !b.isNode()) {
            return;
        }
        for (int[] component : shape.components) {
            if (Arrays.stream(component)
                            .filter(u -> a.touches(u) || b.touches(u))
                            .count()
                    == 1) {
                startFactors[a.position()] = JOINED;
                startFactors[b.position()] = JOINED;
            }
        }
        for (int hub : shape.neighbours[a.position()]) {
            if (shape.position(hub, b.position()) >= 0 && shape.position(a.position(), b.position()) < 0) {
                startFactors[hub] = Math.min(startFactors[hub], HUB);
            }
        }
    }
}
