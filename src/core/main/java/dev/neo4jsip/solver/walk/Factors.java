package dev.neo4jsip.solver.walk;

import static dev.neo4jsip.solver.walk.Variables.setOf;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.LayeredGraph.Spreads;
import dev.neo4jsip.graph.OrderKeys;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.Subquery.Leg;
import dev.neo4jsip.pattern.Subquery.Step;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.solver.conditions.Difference;
import dev.neo4jsip.solver.conditions.ElementReader;
import dev.neo4jsip.solver.walk.Factor.Test;
import dev.neo4jsip.solver.walk.moves.Check;
import dev.neo4jsip.solver.walk.moves.Edges;
import dev.neo4jsip.solver.walk.moves.Edges.Direction;
import dev.neo4jsip.solver.walk.moves.Kinds;
import dev.neo4jsip.solver.walk.moves.Slots;
import dev.neo4jsip.solver.walk.moves.Vertices;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A body as the factors that a planner puts in order. */
final class Factors {
    // What is assumed of a graph that has no arrays to tell.
    private static final double USUAL_POPULATION = 1e6;
    private static final double USUAL_FAN_OUT = 5;

    final GraphSet graphs;
    /** Whether the plan has to hold for any changes that lie over the graphs, as long as their values keep within some spreads. */
    final boolean isLive;

    final Restrictions restrictions;
    private final Spreads spreads;
    private final Map<List<Object>, OrderKeys> columns = new HashMap<>();
    final Request request;
    final Subquery body;
    final Slots slots;
    final Variables variables;
    final List<Factor> all = new ArrayList<>();

    /** By block: the factors that it starts with. The others come of rewrites. */
    final List<BitSet> ofBlock = new ArrayList<>();

    /** By block: the differences that its conditions state. */
    final List<List<Difference>> differences = new ArrayList<>();

    /** The legs whose routes take no relationship twice, and those that pass no vertex twice. */
    final BitSet trails = new BitSet();

    final BitSet simpleRoutes = new BitSet();

    final ConditionFactors conditions;

    private final Map<Integer, Integer> confirmations = new HashMap<>();
    private final Map<Integer, Kinds> kinds = new HashMap<>();

    Factors(ElementReader elements, @Nullable Spreads live, Subquery body, Request request) {
        graphs = elements.graphs;
        isLive = live != null;
        spreads = live == null ? Spreads.NONE : live;
        this.request = request;
        this.body = body;
        slots = new Slots(body, request.operands());
        variables = new Variables(slots);
        conditions = new ConditionFactors(this, elements);
        body.conditions().forEach(unused -> {
            ofBlock.add(new BitSet());
            differences.add(new ArrayList<>());
        });
        IntStream.range(0, body.legs().size()).forEach(this::addLeg);
        IntStream.range(0, body.nodes().size()).forEach(this::addNode);
        for (int block = 0; block < ofBlock.size(); block++) {
            for (Expression condition : body.conditions().get(block)) {
                conditions.add(condition, block);
            }
        }
        body.output().filters().forEach(condition -> conditions.add(condition, 0));
        new Distinctness(this).addAll();
        restrictions = new Restrictions(this);
        IntStream.range(1, ofBlock.size()).forEach(this::addOption);
    }

    void add(Factor factor, int block) {
        ofBlock.get(block).set(addAside(factor));
    }

    /** Adds one that only a rewrite brings in. Gives its number. */
    int addAside(Factor factor) {
        all.add(factor);
        return all.size() - 1;
    }

    /** The number of the factor that confirms a leg's route. */
    int confirmation(int leg, BitSet tied) {
        return confirmations.computeIfAbsent(leg, unused -> addAside(new Factor.Confirmation(tied, leg)));
    }

    private void addLeg(int number) {
        Leg leg = body.legs().get(number);
        if (leg.isGroup()) {
            add(new Factor.Path(setOf(leg.from(), leg.to(), variables.route(number)), number), leg.block());
            leg.conditions().forEach(condition -> conditions.addForEachStep(number, condition, false));
        } else if (leg.repeats()) {
            add(sameNodes(leg.from(), leg.to()), leg.block());
        } else {
            Step step = leg.steps().get(0);
            int variable = variables.ofLeg(number);
            add(
                    new Factor.Edge(
                            setOf(leg.from(), leg.to(), variable),
                            number,
                            leg.from(),
                            leg.to(),
                            step.relationship(),
                            variable,
                            step.types(),
                            directionOf(step)),
                    leg.block());
        }
    }

    private void addNode(int node) {
        Subquery.Node own = body.nodes().get(node);
        if (own.operand() >= 0 && !own.labels().equals(LabelExpression.any())) {
            add(new Test(setOf(node), Check.fits(node, kinds(node)), 1, 1), 0);
        }
    }

    private void addOption(int block) {
        BitSet own = variables.elementsOf(block);
        own.set(variables.presence(block));
        BitSet used = Variables.without(variablesOf(ofBlock.get(block)), existences(ofBlock.get(block)));
        add(new Factor.Option(Variables.union(used, own), block, own), 0);
    }

    /** The variables of those among some factors that ask for a relationship to exist. */
    BitSet existences(BitSet factors) {
        BitSet set = new BitSet();
        factors.stream().forEach(number -> {
            if (all.get(number) instanceof Factor.Edge edge && edge.leg() < 0) {
                set.set(edge.variable());
            }
        });
        return set;
    }

    BitSet variablesOf(BitSet factors) {
        BitSet set = new BitSet();
        for (int i = factors.nextSetBit(0); i >= 0; i = factors.nextSetBit(i + 1)) {
            set.or(all.get(i).variables());
        }
        return set;
    }

    Test sameNodes(int one, int other) {
        return new Test(
                        setOf(one, other),
                        new Check.Same(true, one, other, true),
                        1 / Math.max(population(one), population(other)),
                        1)
                .with(List.of(copy(other, setOf(one), one), copy(one, setOf(other), other)));
    }

    /** Of two legs of one step. The ends of either give those of the other. */
    Test sameRelationships(int one, int other) {
        List<Factor.Generator> generators = new ArrayList<>();
        BitSet tied = new BitSet();
        for (int[] pair : new int[][] {{one, other}, {other, one}}) {
            Leg known = body.legs().get(pair[0]);
            Leg open = body.legs().get(pair[1]);
            BitSet needs = setOf(known.from(), known.to(), variables.ofLeg(pair[0]));
            tied.or(needs);
            Direction way = directionOf(known.steps().get(0));
            Direction openWay = directionOf(open.steps().get(0));
            for (int side = 0; side < 2; side++) {
                int target = side == 0 ? open.from() : open.to();
                generators.add(
                        way == Direction.ANY || openWay == Direction.ANY
                                ? copy(target, needs, known.from(), known.to())
                                : copy(target, needs, (side == 0) == (way == openWay) ? known.from() : known.to()));
            }
        }
        return new Test(tied, new Check.Same(false, slotOf(one), slotOf(other), true), 0.5, 1).with(generators);
    }

    int slotOf(int leg) {
        return body.legs().get(leg).steps().get(0).relationship();
    }

    private static Factor.Generator copy(int target, BitSet needs, int... sources) {
        return new Factor.Generator(
                target,
                needs,
                sources.length,
                1,
                false,
                Rewrite.LOOK_UP,
                frame -> Vertices.Source.copied(sources, frame),
                sources.length == 1 ? sources[0] : -1);
    }

    static Direction directionOf(Step step) {
        return !step.directed() ? Direction.ANY : step.isReversed() ? Direction.IN : Direction.OUT;
    }

    Kinds kinds(int node) {
        return kinds.computeIfAbsent(
                node,
                unused -> Kinds.of(
                        graphs,
                        node < body.nodes().size() ? body.nodes().get(node).labels() : LabelExpression.any()));
    }

    /** In one graph, and at least 1. */
    double population(int node) {
        return hasNoArrays()
                ? USUAL_POPULATION
                : Math.max(1, (double) kinds(node).population / Math.max(1, graphs.graphCount()));
    }

    /** The same object each time. */
    OrderKeys column(boolean isNode, String key) {
        return columns.computeIfAbsent(List.of(isNode, key), unused -> {
            OrderKeys own = graphs.properties(isNode).orderKeys(key);
            OrderKeys.Spread further = spreads.of(isNode).get(key);
            return further == null
                    ? own
                    : own.with(key, further, (isNode ? graphs.vertexCount() : graphs.relationshipCount()) == 0);
        });
    }

    /** Whether one relationship could pass both of two tests. */
    boolean mayShareAType(LabelExpression one, LabelExpression other) {
        if (!isLive) {
            return Edges.typesIn(graphs, one).intersects(Edges.typesIn(graphs, other));
        }
        return one.cover()
                .map(names -> names.stream().map(Set::of).anyMatch(other::accepts))
                .orElse(true);
    }

    private boolean hasNoArrays() {
        return isLive && graphs.vertexCount() == 0;
    }

    Edges edges(Factor.Edge edge, boolean isBackwards) {
        return edges(edge.types(), edge.direction(), edge.from(), edge.to(), isBackwards);
    }

    Edges edges(Step step, boolean isBackwards) {
        return edges(step.types(), directionOf(step), step.left(), step.right(), isBackwards);
    }

    private Edges edges(LabelExpression accepted, Direction direction, int from, int to, boolean isBackwards) {
        return isBackwards
                ? Edges.of(graphs, accepted, direction.reversed(), kinds(to), kinds(from), isLive)
                : Edges.of(graphs, accepted, direction, kinds(from), kinds(to), isLive);
    }

    /** The relationships that lead from one vertex, on average. */
    double fanOut(Edges edges) {
        return hasNoArrays() ? USUAL_FAN_OUT : edges.sample().count() / Math.max(1, edges.near.population);
    }

    /** The checks of all that was written. */
    List<List<Check>> conditionsByBlock() {
        return ofBlock.stream()
                .map(factors -> factors.stream()
                        .mapToObj(all::get)
                        .flatMap(factor -> factor instanceof Test test
                                        && (test.role() instanceof Factor.Written
                                                || test.role() instanceof Factor.EachStep)
                                ? Stream.of(test.check())
                                : Stream.<Check>empty())
                        .toList())
                .toList();
    }
}
