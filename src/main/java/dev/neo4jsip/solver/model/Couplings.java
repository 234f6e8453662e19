package dev.neo4jsip.solver.model;

import dev.neo4jsip.pattern.Limits;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.solver.model.Conditions.Across;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The conditions across elements, in groups that can be checked apart. Relationships are in one group if a condition or
 * being parallel makes the choice of a stored one for each depend on the others.
 */
public final class Couplings {
    /** Conditions with the relationships that they couple, if any, and all the nodes involved. */
    public static final class Group {
        public final Across[] conditions;
        public final int[] relationships;
        public final int[] nodes;

        private Group(List<Across> conditions, Links links) {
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
        }
    }

    public final List<Group> groups = new ArrayList<>();
    /** By node: the groups that involve it. */
    public final Group[][] ofNode;

    Couplings(Pattern pattern, Conditions conditions, Links links) {
        int[] root = new int[pattern.relationships().size()];
        Arrays.setAll(root, r -> links.pairOf(r).relationships().getInt(0));
        for (Across condition : conditions.across) {
            for (int r : condition.relationships) {
                root[find(root, r)] = find(root, condition.relationships[0]);
            }
        }
        Map<Integer, List<Across>> byRoot = new LinkedHashMap<>();
        for (Across condition : conditions.across) {
            int key = condition.relationships.length == 0 ? -1 - byRoot.size() : find(root, condition.relationships[0]);
            byRoot.computeIfAbsent(key, unused -> new ArrayList<>()).add(condition);
        }
        List<List<Group>> byNode = pattern.nodes().stream()
                .<List<Group>>map(node -> new ArrayList<>(0))
                .toList();
        for (List<Across> together : byRoot.values()) {
            Group group = new Group(together, links);
            groups.add(group);
            Arrays.stream(group.nodes).forEach(u -> byNode.get(u).add(group));
        }
        ofNode = byNode.stream().map(list -> list.toArray(Group[]::new)).toArray(Group[][]::new);
    }

    private static int find(int[] root, int relationship) {
        int at = relationship;
        while (root[at] != at) {
            root[at] = root[root[at]];
            at = root[at];
        }
        return at;
    }
}
