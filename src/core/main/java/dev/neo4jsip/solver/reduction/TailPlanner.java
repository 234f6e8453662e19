package dev.neo4jsip.solver.reduction;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.symmetry.Twins;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Shape;
import dev.neo4jsip.solver.reduction.Tail.Group;
import dev.neo4jsip.solver.reduction.Tail.TwinSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a {@link Tail}, lowest degrees first. Each component's core stays connected, and keeps the nodes that a search
 * gains by assigning early: the bound ones that it starts from, and inner nodes that are selective or close a long ring.
 */
final class TailPlanner {
    // Counting a group takes time in the product of its sets' sizes plus one, unless it has only one set.
    private static final int MOST_STATES = 1024;
    // In so small a pattern no ring is long.
    private static final int SMALL_PATTERN = 7;
    private static final int MOST_NODES_FOR_INNER = 256;

    private final Model model;
    private final Shape shape;
    private final boolean leavesOnly;
    private final Set<String> anchors;
    private final boolean[] members;
    private List<Group> groups = List.of();

    private TailPlanner(Model model, boolean leavesOnly) {
        this.model = model;
        this.leavesOnly = leavesOnly;
        shape = model.shape;
        anchors = model.rules.anchors();
        members = new boolean[shape.size];
    }

    static Tail plan(Model model, boolean leavesOnly, Guard guard) {
        if (!model.valid.tail()) {
            return new Tail(model.shape.size);
        }
        TailPlanner planner = new TailPlanner(model, leavesOnly);
        List<List<Integer>> classes = new ArrayList<>(Twins.of(model.pattern, model.rules.bindingClasses()));
        classes.sort(Comparator.comparingInt(twins -> model.shape.degree(twins.get(0))));
        for (List<Integer> twins : classes) {
            guard.check();
            planner.offer(twins);
        }
        Tail tail = new Tail(planner.members, planner.groups);
        // One node alone is counted as the last branch, which leaves the search free to choose it.
        boolean isIdle = tail.coreSize() == model.shape.size - 1
                && (model.shape.degree(tail.groups.get(0).sets().get(0).node()) > 1
                        || tail.groups.get(0).sets().get(0).isFiltered());
        return isIdle ? new Tail(model.shape.size) : tail;
    }

    private void offer(List<Integer> twins) {
        int u = twins.get(0);
        if (Arrays.stream(model.couplings.ofNode[u]).allMatch(group -> Fan.isLocal(group, u, shape))) {
            if (!add(twins, null, false) && twins.size() > 1) {
                add(twins.subList(1, twins.size()), null, true);
            }
            return;
        }
        Fan fan = Fan.around(u, model);
        if (fan != null) {
            add(fan.nodes(), fan, false);
        }
    }

    private boolean add(List<Integer> nodes, @Nullable Fan fan, boolean hasTwinInCore) {
        if (nodes.stream().anyMatch(u -> members[u] || !canWait(u, hasTwinInCore))) {
            return false;
        }
        nodes.forEach(u -> members[u] = true);
        boolean isAdded = nodes.stream().allMatch(this::leavesCoreConnected)
                && merge(new Group(
                        fan == null
                                ? List.of(setOf(nodes.get(0), nodes.size()))
                                : nodes.stream().map(u -> setOf(u, 1)).toList(),
                        fan));
        nodes.forEach(u -> members[u] = isAdded);
        return isAdded;
    }

    private TwinSet setOf(int u, int size) {
        return new TwinSet(
                u, size, Arrays.stream(model.couplings.ofNode[u]).anyMatch(group -> Fan.isLocal(group, u, shape)));
    }

    private boolean canWait(int u, boolean hasTwinInCore) {
        int[] neighbours = shape.neighbours[u];
        if (anchors.contains(model.pattern.nodes().get(u).name())) {
            return false;
        }
        if (model.conditions.entangles(u) && shape.size > 2 * SMALL_PATTERN) {
            return false;
        }
        if (neighbours.length <= 1) {
            return neighbours.length == 0 || !leavesOnly || shape.degree(neighbours[0]) > 1;
        }
        return !leavesOnly
                && shape.size <= MOST_NODES_FOR_INNER
                && (hasTwinInCore || (model.tests[u] == null && (shape.size <= SMALL_PATTERN || isClique(neighbours))));
    }

    private boolean isClique(int[] nodes) {
        return Arrays.stream(nodes)
                .allMatch(u -> Arrays.stream(nodes).allMatch(w -> w == u || shape.position(u, w) >= 0));
    }

    /** Whether the member's neighbours are all in the core, and reach each other there. */
    private boolean leavesCoreConnected(int u) {
        int[] neighbours = shape.neighbours[u];
        if (Arrays.stream(neighbours).anyMatch(w -> members[w])) {
            return false;
        }
        if (neighbours.length <= 1) {
            return true;
        }
        boolean[] isReached = new boolean[shape.size];
        isReached[neighbours[0]] = true;
        for (IntArrayList pending = IntArrayList.of(neighbours[0]); !pending.isEmpty(); ) {
            for (int w : shape.neighbours[pending.popInt()]) {
                if (!isReached[w] && !members[w]) {
                    isReached[w] = true;
                    pending.add(w);
                }
            }
        }
        return Arrays.stream(neighbours).allMatch(w -> isReached[w]);
    }

    /** Joins the groups that compete with a new one. False if the result would be too dear to count. */
    private boolean merge(Group added) {
        List<Group> apart = new ArrayList<>();
        List<TwinSet> sets = new ArrayList<>(added.sets());
        Fan fan = added.fan();
        for (Group group : groups) {
            if (!model.valid.allDifferent() || !compete(group, added)) {
                apart.add(group);
            } else if (group.fan() == null) {
                sets.addAll(group.sets());
            } else if (fan == null) {
                fan = group.fan();
                sets.addAll(0, group.sets());
            } else {
                return false;
            }
        }
        boolean isAffordable = fan != null
                ? sets.stream().mapToInt(TwinSet::size).sum() <= Fan.MOST_NODES
                : sets.size() == 1
                        || sets.stream().mapToDouble(set -> set.size() + 1).reduce(1, (a, b) -> a * b) <= MOST_STATES;
        if (isAffordable) {
            apart.add(new Group(sets, fan));
            groups = apart;
        }
        return isAffordable;
    }

    private boolean compete(Group a, Group b) {
        return a.sets().stream()
                .anyMatch(own -> b.sets().stream().anyMatch(other -> model.classes.overlap(own.node(), other.node())));
    }
}
