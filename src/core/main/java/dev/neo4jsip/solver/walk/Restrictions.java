package dev.neo4jsip.solver.walk;

import static dev.neo4jsip.solver.walk.Variables.setOf;

import dev.neo4jsip.graph.CountingSort;
import dev.neo4jsip.graph.LayeredGraph;
import dev.neo4jsip.graph.UnionFind;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.Subquery.Leg;
import dev.neo4jsip.solver.walk.Factor.Generator;
import dev.neo4jsip.solver.walk.Factor.Test;
import dev.neo4jsip.solver.walk.moves.Check;
import dev.neo4jsip.solver.walk.moves.Shared;
import dev.neo4jsip.solver.walk.moves.Vertices;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Adds the factors for what a caller asks beyond the body: bindings, elements to contain, one of symmetric matches, and induced ones. */
final class Restrictions {
    private static final double NEARLY_ALL = 0.98;

    private final Factors factors;
    private final Subquery body;
    private final Variables variables;
    private final Map<Integer, Integer> sizes;

    Restrictions(Factors factors) {
        this.factors = factors;
        body = factors.body;
        variables = factors.variables;
        sizes = factors.request.bound();
        sizes.keySet().stream()
                .filter(list -> list >= 0)
                .sorted()
                .forEach(list -> factors.add(among(list % 2 == 0, list / 2, list), 0));
        List<Integer> symmetry = factors.request.symmetry();
        for (int node = 0; node < symmetry.size(); node++) {
            if (symmetry.get(node) >= 0) {
                factors.add(
                        new Test(setOf(symmetry.get(node), node), Check.isBelow(symmetry.get(node), node), 0.5, 2), 0);
            }
        }
        if (factors.request.induced()) {
            Induction.addTo(factors);
        }
    }

    private Test among(boolean isNode, int slot, int list) {
        double size = Objects.requireNonNull(sizes.get(list));
        int variable = isNode ? slot : variables.relationship(slot);
        Generator listed = new Generator(
                variable, new BitSet(), size, size, true, Rewrite.LOOK_UP, frame -> Vertices.Source.bound(list, frame));
        double population =
                isNode ? factors.population(slot) : Math.max(factors.graphs.relationshipCount(), factors.population(0));
        return new Test(setOf(variable), Check.isAmong(isNode, slot, list, true), Math.min(1, size / population), 2)
                .with(List.of(listed));
    }

    /**
     * Null unless a match has to contain one of some elements. Else, for each place in the body, the factors which say that it has
     * one and that no earlier place does, so that no match comes twice (Kankanamge et al., 2017).
     */
    @Nullable
    List<BitSet> placesOfAContainedElement() {
        boolean hasNodes = sizes.containsKey(Shared.CONTAINED_NODES);
        boolean hasRelationships = sizes.containsKey(Shared.CONTAINED_RELATIONSHIPS);
        if (!hasNodes && !hasRelationships) {
            return null;
        }
        Places places = new Places();
        for (int block = 0; block < factors.ofBlock.size(); block++) {
            for (int node : hasNodes ? variables.nodesOf(block).stream().toArray() : new int[0]) {
                places.addElement(true, node, node, block);
            }
            for (int number = 0; number < body.legs().size(); number++) {
                Leg leg = body.legs().get(number);
                if (leg.block() == block && !leg.repeats() && hasRelationships) {
                    places.addElement(false, factors.slotOf(number), leg.from(), block);
                }
            }
        }
        for (int number = 0; number < body.legs().size(); number++) {
            if (body.legs().get(number).isGroup()) {
                places.addRoute(number);
            }
        }
        return places.all;
    }

    private final class Places {
        final List<BitSet> all = new ArrayList<>();
        private final BitSet notEarlier = new BitSet();

        /** {@code near} is the node itself, or an end of the relationship. */
        void addElement(boolean isNode, int slot, int near, int block) {
            int list = isNode ? Shared.CONTAINED_NODES : Shared.CONTAINED_RELATIONSHIPS;
            Test has = among(isNode, slot, list);
            add(block == 0 ? has : has.with(aroundOptional(near)), Check.isAmong(isNode, slot, list, false));
        }

        void addRoute(int number) {
            Leg leg = body.legs().get(number);
            BitSet tied = leg.block() == 0
                    ? setOf(variables.route(number))
                    : setOf(variables.route(number), variables.presence(leg.block()));
            Test has = new Test(tied, Check.passesAContainedOne(number, true), 0.5, 4);
            add(
                    has.with(leg.block() == 0 ? around(leg.from(), List.of(leg)) : aroundOptional(leg.from())),
                    Check.passesAContainedOne(number, false));
        }

        private void add(Test has, Check lacks) {
            all.add(Variables.union(notEarlier, setOf(factors.addAside(has))));
            notEarlier.set(factors.addAside(new Test(has.variables(), lacks, NEARLY_ALL, has.cost())));
        }
    }

    /** For a required node from which optional parts lead to another node; none if there is no such node. */
    private List<Generator> aroundOptional(int node) {
        List<Leg> optional = body.legs().stream().filter(leg -> leg.block() > 0).toList();
        int[] parent = CountingSort.identity(body.nodes().size());
        optional.forEach(leg -> UnionFind.unite(parent, leg.from(), leg.to()));
        return variables.nodesOf(0).stream()
                .filter(required -> UnionFind.root(parent, required) == UnionFind.root(parent, node))
                .limit(1)
                .boxed()
                .flatMap(required -> around(required, optional).stream())
                .toList();
    }

    private List<Generator> around(int node, List<Leg> legs) {
        long steps = Leg.mostSteps(legs);
        LayeredGraph.Wanted wanted = Leg.wantedBy(legs);
        double ways = factors.population(node) / 2;
        return List.of(new Generator(
                node,
                new BitSet(),
                ways,
                ways,
                false,
                Rewrite.LOOK_UP,
                frame -> Vertices.Source.aroundTheContained(steps, wanted, frame)));
    }
}
