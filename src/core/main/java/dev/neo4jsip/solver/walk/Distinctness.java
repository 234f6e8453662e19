package dev.neo4jsip.solver.walk;

import static dev.neo4jsip.solver.walk.Variables.setOf;

import dev.neo4jsip.graph.CountingSort;
import dev.neo4jsip.graph.CurrentGuard;
import dev.neo4jsip.graph.UnionFind;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.PathSyntax;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.Subquery.Leg;
import dev.neo4jsip.solver.walk.Factor.Avoid;
import dev.neo4jsip.solver.walk.Factor.Differ;
import dev.neo4jsip.solver.walk.Factor.Test;
import dev.neo4jsip.solver.walk.moves.Check;
import dev.neo4jsip.solver.walk.moves.Edges.Direction;
import dev.neo4jsip.solver.walk.moves.Frame;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Adds the factors that keep elements apart: by the injectivity, and by the modes of paths. It leaves out what cannot coincide. */
final class Distinctness {
    private static final double NEARLY_ALL = 0.98;

    private final Factors factors;
    private final Subquery body;
    private final Variables variables;
    private final Injectivity injectivity;
    private final List<Integer> withSteps;
    private final Set<Factor.Role> added = new HashSet<>();
    // Pairs of nodes that differ, each with the first block in which they do.
    private final Map<List<Integer>, Integer> differing = new HashMap<>();

    Distinctness(Factors factors) {
        this.factors = factors;
        body = factors.body;
        variables = factors.variables;
        injectivity = factors.request.injectivity();
        withSteps = IntStream.range(0, body.legs().size())
                .filter(number -> !leg(number).steps().isEmpty())
                .boxed()
                .toList();
        for (int block = 0; block < factors.ofBlock.size(); block++) {
            for (int number : factors.ofBlock.get(block).stream().toArray()) {
                Factor factor = factors.all.get(number);
                if (factor instanceof Factor.Edge edge && !factors.edges(edge, false).hasLoops) {
                    differing.putIfAbsent(pair(edge.from(), edge.to()), block);
                } else if (factor instanceof Test test && test.role() instanceof Differ differ && differ.ofNodes()) {
                    differing.putIfAbsent(pair(differ.one(), differ.other()), block);
                }
            }
        }
    }

    void addAll() {
        if (injectivity == Injectivity.INJECTIVE) {
            allNodesDiffer();
        }
        if (injectivity == Injectivity.LOCAL) {
            neighboursDiffer();
        }
        body.paths().stream()
                .filter(path -> path.mode() == PathSyntax.Mode.ACYCLIC)
                .forEach(this::nodesDifferAlong);
        for (int one : withSteps) {
            for (int other : withSteps) {
                if (one <= other && areRivals(one, other)) {
                    relationshipsDiffer(one, other);
                }
            }
        }
    }

    private Leg leg(int number) {
        return body.legs().get(number);
    }

    private static List<Integer> pair(int one, int other) {
        return List.of(Math.min(one, other), Math.max(one, other));
    }

    private int blockOf(int node) {
        return body.nodes().get(node).block();
    }

    /** Whoever gives the nodes has seen to the injectivity. */
    private boolean isGiven(int block) {
        Request.Start start = factors.request.start();
        return block == 0 && (start == Request.Start.REQUIRED_NODES || start == Request.Start.ALL_NODES);
    }

    private void allNodesDiffer() {
        int[] nodes = IntStream.range(0, body.nodes().size())
                .filter(node -> !variables.isInner(node))
                .toArray();
        for (int one : nodes) {
            CurrentGuard.get().check();
            for (int other : nodes) {
                int block = Math.max(blockOf(one), blockOf(other));
                List<Integer> mayBeEmpty = one < other && !isGiven(block) ? emptyLegsAround(one, block) : List.of();
                if (mayBeEmpty.stream()
                        .anyMatch(number ->
                                leg(number).from() == other || leg(number).to() == other)) {
                    differUnless(one, other, block, mayBeEmpty, frame -> areMerged(one, other, mayBeEmpty, frame));
                } else if (one < other && !isGiven(block)) {
                    nodesDiffer(one, other, block);
                }
            }
        }
        routesAvoid(IntStream.of(nodes).boxed().toList(), withSteps, true);
    }

    /** The legs that may make a node one with others, by having no repetition. */
    private List<Integer> emptyLegsAround(int node, int block) {
        List<Integer> found = new ArrayList<>();
        BitSet reached = setOf(node);
        for (int before = -1; before < found.size(); ) {
            before = found.size();
            for (int number = 0; number < body.legs().size(); number++) {
                Leg leg = leg(number);
                if (leg.least() == 0
                        && leg.block() <= block
                        && (reached.get(leg.from()) || reached.get(leg.to()))
                        && !found.contains(number)) {
                    found.add(number);
                    reached.set(leg.from());
                    reached.set(leg.to());
                }
            }
        }
        return found;
    }

    private static boolean areMerged(int one, int other, List<Integer> legs, Frame frame) {
        int[] parent = CountingSort.identity(frame.nodes.length);
        for (int number : legs) {
            Leg leg = frame.slots.body.legs().get(number);
            if (frame.present[leg.block()] && frame.route(number).length() == 0) {
                UnionFind.unite(parent, leg.from(), leg.to());
            }
        }
        return UnionFind.root(parent, one) == UnionFind.root(parent, other);
    }

    private void neighboursDiffer() {
        for (int one : withSteps) {
            for (int other : withSteps.subList(0, withSteps.indexOf(one) + 1)) {
                for (int[] ends : orientations(leg(one), leg(other))) {
                    int earlier = leg(other).block();
                    int block = leg(one).block();
                    int far = one == other ? ends[2] : ends[3];
                    if (ends[0] != ends[2] || ends[1] == far || isGiven(block)) {
                        continue;
                    }
                    if (earlier == 0 || earlier == block) {
                        nodesDiffer(ends[1], far, block);
                    } else {
                        Check check = new Check.Plain(
                                frame -> () -> !frame.present[earlier] || frame.nodes[ends[1]] != frame.nodes[far]);
                        factors.add(
                                new Test(setOf(ends[1], far, variables.presence(earlier)), check, NEARLY_ALL, 1),
                                block);
                    }
                }
            }
        }
    }

    /** The ends of one leg and then those of another, in every order. */
    private static List<int[]> orientations(Leg a, Leg b) {
        return List.of(
                new int[] {a.from(), a.to(), b.from(), b.to()},
                new int[] {a.from(), a.to(), b.to(), b.from()},
                new int[] {a.to(), a.from(), b.from(), b.to()},
                new int[] {a.to(), a.from(), b.to(), b.from()});
    }

    private void nodesDifferAlong(Subquery.Path path) {
        List<Integer> nodes = new ArrayList<>(List.of(path.first()));
        path.legs().forEach(number -> nodes.add(leg(number).to()));
        for (int i = 0; i < nodes.size(); i++) {
            for (int j = i + 1; j < nodes.size(); j++) {
                List<Integer> between = path.legs().subList(i, j);
                if (between.stream().anyMatch(number -> leg(number).least() > 0)) {
                    nodesDiffer(nodes.get(i), nodes.get(j), path.block());
                } else {
                    differUnless(
                            nodes.get(i),
                            nodes.get(j),
                            path.block(),
                            between,
                            frame -> between.stream()
                                    .allMatch(number -> frame.route(number).length() == 0));
                }
            }
        }
        routesAvoid(nodes, path.legs(), false);
    }

    private void nodesDiffer(int one, int other, int block) {
        if (one == other || !areKnownToDiffer(one, other, block)) {
            factors.add(factors.conditions.differentNodes(one, other), block);
        }
        differing.putIfAbsent(pair(one, other), block);
    }

    private boolean areKnownToDiffer(int one, int other, int block) {
        int where = differing.getOrDefault(pair(one, other), -1);
        return where == 0
                || where == block
                || (!factors.isLive
                        && !factors.kinds(one)
                                .kinds()
                                .intersects(factors.kinds(other).kinds()));
    }

    private void differUnless(int one, int other, int block, List<Integer> legs, Predicate<Frame> areOne) {
        BitSet tied = setOf(one, other);
        legs.stream().filter(number -> leg(number).isGroup()).forEach(number -> tied.set(variables.route(number)));
        legs.stream()
                .filter(number -> leg(number).block() > 0 && leg(number).block() != block)
                .forEach(number -> tied.set(variables.presence(leg(number).block())));
        factors.add(
                new Test(
                        tied,
                        new Check.Plain(frame -> () -> frame.nodes[one] != frame.nodes[other] || areOne.test(frame)),
                        NEARLY_ALL,
                        2),
                block);
    }

    private void routesAvoid(List<Integer> nodes, List<Integer> legs, boolean isByInjectivity) {
        List<Integer> groups =
                legs.stream().filter(number -> leg(number).isGroup()).toList();
        for (int route : groups) {
            factors.simpleRoutes.set(route);
            for (int node : nodes) {
                int block = Math.max(leg(route).block(), blockOf(node));
                if (!isByInjectivity || !isGiven(block)) {
                    avoid(new Avoid(route, true, node, -1), node, block);
                }
            }
            groups.stream()
                    .filter(other -> other < route)
                    .forEach(other -> avoid(
                            new Avoid(route, true, -1, other),
                            variables.route(other),
                            leg(route).block()));
        }
    }

    private void avoid(Avoid role, int other, int block) {
        Check check = role.otherLeg() < 0
                ? Check.avoids(role.leg(), role.ofNodes(), role.slot())
                : Check.apart(role.leg(), role.otherLeg(), role.ofNodes());
        if (added.add(role)) {
            factors.add(new Test(setOf(variables.route(role.leg()), other), check, NEARLY_ALL, 2).with(role), block);
        }
    }

    private boolean areRivals(int one, int other) {
        Leg a = leg(one);
        Leg b = leg(other);
        boolean areParallel = pair(a.from(), a.to()).equals(pair(b.from(), b.to()));
        return switch (injectivity) {
            case RELATIONSHIPS -> a.clause() == b.clause();
            // Relationships between different nodes differ anyway.
            case INJECTIVE -> areParallel || body.legs().stream().anyMatch(Leg::repeats);
            case LOCAL -> areParallel || shareATrail(one, other);
            case NONE -> shareATrail(one, other);
        };
    }

    private boolean shareATrail(int one, int other) {
        return body.paths().stream()
                .anyMatch(path -> path.mode() == PathSyntax.Mode.TRAIL
                        && path.legs().contains(one)
                        && path.legs().contains(other));
    }

    private void relationshipsDiffer(int one, int other) {
        Leg a = leg(one);
        Leg b = leg(other);
        if (one == other) {
            factors.trails.set(one);
        } else if (a.steps().stream()
                .noneMatch(
                        step -> b.steps().stream().anyMatch(its -> factors.mayShareAType(step.types(), its.types())))) {
            return;
        } else if (a.repeats() && b.repeats()) {
            avoid(new Avoid(one, false, -1, other), variables.route(other), b.block());
        } else if (a.repeats() || b.repeats()) {
            int plain = a.repeats() ? other : one;
            avoid(new Avoid(one + other - plain, false, factors.slotOf(plain), -1), variables.ofLeg(plain), b.block());
        } else if (mayCoincide(a, b)) {
            Test differ = new Test(
                            setOf(variables.ofLeg(one), variables.ofLeg(other)),
                            new Check.Same(false, factors.slotOf(one), factors.slotOf(other), false),
                            NEARLY_ALL,
                            1)
                    .with(new Differ(false, one, other));
            factors.add(
                    a.block() == 0 || a.block() == b.block()
                            ? differ.withOpposite(factors.addAside(factors.sameRelationships(one, other)))
                            : differ,
                    b.block());
        }
    }

    /** Whether the ends of two steps could be the same vertices. */
    private boolean mayCoincide(Leg a, Leg b) {
        Direction way = Factors.directionOf(a.steps().get(0));
        Direction otherWay = Factors.directionOf(b.steps().get(0));
        boolean isFree = way == Direction.ANY || otherWay == Direction.ANY;
        return ((isFree || way == otherWay) && mayMerge(b.block(), a.from(), b.from(), a.to(), b.to()))
                || ((isFree || way != otherWay) && mayMerge(b.block(), a.from(), b.to(), a.to(), b.from()));
    }

    /** Whether the first node could be the second, while the third is the fourth. */
    private boolean mayMerge(int block, int... nodes) {
        boolean areAllOne =
                nodes[0] == nodes[2] || nodes[0] == nodes[3] || nodes[1] == nodes[2] || nodes[1] == nodes[3];
        for (int i = 0; i < nodes.length; i++) {
            for (int j = i + 1; j < nodes.length; j++) {
                if ((areAllOne || i / 2 == j / 2) && areKnownToDiffer(nodes[i], nodes[j], block)) {
                    return false;
                }
            }
        }
        return true;
    }
}
