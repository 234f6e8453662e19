package dev.neo4jsip.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternBuilder;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.solver.counting.Tally;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Rules;
import dev.neo4jsip.solver.propagators.AdaptiveSwitch;
import dev.neo4jsip.solver.search.Statistics;
import dev.neo4jsip.solver.search.Step;
import dev.neo4jsip.testing.ConditionCases;
import dev.neo4jsip.testing.Families;
import dev.neo4jsip.testing.FewerTries;
import dev.neo4jsip.testing.Oracle;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.RandomCases;
import dev.neo4jsip.testing.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PropagationMode;
import org.junit.jupiter.api.Test;

/** Whole solution sets against {@link Oracle}, for every algorithm and goal. */
@AddLifecycleHook(value = FewerTries.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
class ExhaustiveSearchTest {
    private static final AdaptiveSwitch.Thresholds EAGER = new AdaptiveSwitch.Thresholds(1, 0.01, 0.01, 0);
    private static final List<Tuning> TUNINGS = List.of(
            Tuning.DEFAULT,
            new Tuning(1e-9, EAGER),
            new Tuning(2e-5, EAGER),
            new Tuning(1e-3, EAGER),
            new Tuning(0.02, EAGER));

    private final Statistics seen = new Statistics();
    private long matchesSeen;

    @Property(tries = 1500, seed = "1", shrinking = ShrinkingMode.OFF)
    void smallMultigraphs(
            @ForAll long seed,
            @ForAll boolean induced,
            @ForAll(supplier = RandomCases.RulesOnNodes.class) Injectivity injectivity) {
        RandomCases cases = new RandomCases(seed);
        Pattern pattern = cases.pattern(1 + cases.random.nextInt(5), cases.random.nextDouble());
        List<PlainGraph> graphs = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            graphs.add(cases.graph(cases.random.nextInt(8), cases.random.nextDouble()));
        }
        check(pattern, graphs, new Rules(induced, injectivity), cases);
    }

    @Property(tries = 500, seed = "5", shrinking = ShrinkingMode.OFF)
    void oneMatchOfEachFamily(@ForAll long seed, @ForAll boolean induced) {
        RandomCases cases = new RandomCases(seed);
        Pattern pattern = cases.pattern(2 + cases.random.nextInt(5), cases.random.nextDouble());
        List<PlainGraph> graphs = List.of(cases.graph(7, cases.random.nextDouble()), cases.graph(6, 0.8));
        check(pattern, graphs, new Rules(induced, Injectivity.INJECTIVE, true, Map.of()), cases);
    }

    @Property(tries = 800, seed = "6", shrinking = ShrinkingMode.OFF)
    void conditionsAcrossElements(
            @ForAll long seed,
            @ForAll boolean induced,
            @ForAll(supplier = RandomCases.RulesOnNodes.class) Injectivity injectivity) {
        RandomCases cases = new RandomCases(seed);
        Pattern pattern = cases.patternWithConditions(3 + cases.random.nextInt(2), 0.15);
        check(pattern, List.of(cases.graph(7, 0.7), cases.graph(5, 0.9)), new Rules(induced, injectivity), cases);
    }

    @Property(tries = 400, seed = "21", shrinking = ShrinkingMode.OFF)
    void joinsFansAndWindows(@ForAll long seed) {
        RandomCases cases = new RandomCases(seed);
        ConditionCases conditions = new ConditionCases(cases);
        Pattern pattern = conditions.pattern();
        Injectivity injectivity = cases.chance(0.6) ? Injectivity.INJECTIVE : cases.pick(RandomCases.RULES_ON_NODES);
        Map<String, Set<Long>> bindings = cases.chance(0.15) ? Map.of("a", Set.of(0L, 1L, 2L)) : Map.of();
        int size = pattern.nodes().size() > 3 ? 6 : 8;
        check(
                pattern,
                List.of(conditions.graph(size, pattern), conditions.graph(5, pattern)),
                new Rules(cases.chance(0.1), injectivity, false, bindings),
                cases);
    }

    /** Domains of several words, and lists long enough to be searched instead of scanned. */
    @Property(tries = 12, seed = "2", shrinking = ShrinkingMode.OFF)
    void wideSparseGraphs(
            @ForAll long seed,
            @ForAll boolean induced,
            @ForAll(supplier = RandomCases.RulesOnNodes.class) Injectivity injectivity) {
        RandomCases cases = new RandomCases(seed);
        PlainGraph graph = cases.graph(340, 0.008);
        for (int v = 1; v < 60; v++) {
            graph.join(0, 5 * v);
        }
        Pattern pattern = cases.chance(0.5) ? cases.pattern(3, 1) : PatternText.parse("(a)--(b)--(c)--(d)--(a)");
        check(pattern, List.of(graph), new Rules(induced, injectivity), cases);
    }

    /** Enough failures with a shallow cause for the search to start remembering them. */
    @Property(tries = 6, seed = "41", shrinking = ShrinkingMode.OFF)
    void sparseGraphsWithManyDeadEnds(@ForAll long seed, @ForAll boolean induced, @ForAll boolean unique) {
        RandomCases cases = new RandomCases(seed);
        Pattern pattern = PatternText.parse(cases.pick(List.of(
                "(a)--(b)--(c)--(a)--(d)--(e)--(f)--(g)--(e)",
                "(a)--(b)--(c)--(d)--(a)--(e)--(f)--(g)--(e)",
                "(a)--(b)--(c)--(d)--(e)--(a), (c)--(f)--(g)--(c)")));
        PlainGraph graph = Shapes.random(36, 0.12, seed);
        check(pattern, List.of(graph), new Rules(induced, Injectivity.INJECTIVE, unique, Map.of()), cases);
    }

    @Property(tries = 300, seed = "10", shrinking = ShrinkingMode.OFF)
    void ringsOfFour(@ForAll long seed, @ForAll boolean unique) {
        RandomCases cases = new RandomCases(seed);
        String node = cases.pick(List.of("", "", ":A", ":A|B", ":!C", " {x: 1}"));
        String step = cases.pick(List.of("--", "--", "-[:R]-", "-[:S]-", "-->", "-[{x: 1}]-"));
        Pattern ring = PatternText.parse("(a%1$s)%2$s(b%1$s)%2$s(c%1$s)%2$s(d%1$s)%2$s(a)".formatted(node, step));
        check(
                ring,
                List.of(cases.graph(10, 0.6), cases.graph(3, 1), cases.graph(8, 0.9)),
                new Rules(false, Injectivity.INJECTIVE, unique, Map.of()),
                cases);
    }

    @Property(tries = 200, seed = "11", shrinking = ShrinkingMode.OFF)
    void ringsAroundBoundNodes(
            @ForAll long seed,
            @ForAll boolean induced,
            @ForAll(supplier = RandomCases.RulesOnNodes.class) Injectivity injectivity) {
        RandomCases cases = new RandomCases(seed);
        Pattern pattern = cases.chance(0.3)
                ? cases.pattern(5, cases.random.nextDouble() / 2)
                : PatternText.parse(cases.pick(List.of(
                        "(a)-->(b)-->(c)-->(d)-->(a)",
                        "(a)--(b)--(c:A)--(d)--(a), (c)--(e)",
                        "(a)-[p]-(b)-[q]-(c)-[:R]-(d)--(a) WHERE p.x <= q.x",
                        "(a)--(b)--(c)--(d)--(a)--(e)--(c)",
                        "(a)-->(b)--(c)--(d)--(e)--(a)")));
        Map<String, Set<Long>> bindings = new HashMap<>();
        for (int i = cases.random.nextInt(2); i < 2; i++) {
            bindings.put(
                    cases.pick(pattern.nodes()).name(),
                    Set.copyOf(List.of(cases.random.nextLong(7), cases.random.nextLong(7))));
        }
        List<PlainGraph> graphs = List.of(cases.graph(7, 0.3 + cases.random.nextDouble() / 2), cases.graph(8, 0.4));
        check(pattern, graphs, new Rules(induced, injectivity, false, bindings), cases);
    }

    /** Wide enough for vertices to share a bit where the two sides of a ring meet. */
    @Property(tries = 8, seed = "12", shrinking = ShrinkingMode.OFF)
    void aBoundRingInAWideGraph(@ForAll long seed) {
        RandomCases cases = new RandomCases(seed);
        PlainGraph graph = PlainGraph.unlabelled(600);
        for (int side = 1; side <= 2; side++) {
            graph.join(0, side);
            for (int i = 0; i < 6; i++) {
                graph.join(side, 3 + cases.random.nextInt(3) + 256 * cases.random.nextInt(3));
            }
        }
        Rules rules = new Rules(false, Injectivity.INJECTIVE, false, Map.of("a", Set.of(0L)));
        check(PatternText.parse("(a)--(b)--(c)--(d)--(a)"), List.of(graph), rules, cases);
    }

    /** Deeper than the 64 bits in which a search keeps its blame. The pattern is part of a graph, which then gets an edge moved. */
    @Property(tries = 35, seed = "9", shrinking = ShrinkingMode.OFF)
    void deepSparsePatterns(@ForAll long seed, @ForAll boolean induced) {
        RandomCases cases = new RandomCases(seed);
        PlainGraph graph = PlainGraph.unlabelled(0);
        PatternBuilder builder = new PatternBuilder();
        for (int v = 0; v < 100; v++) {
            String label = v == 0 ? "Root" : "L" + cases.random.nextInt(5);
            graph.vertices().add(new PlainGraph.Vertex(Set.of(label), Map.of()));
            if (v < 80) {
                builder.node("n" + v, new LabelExpression.Name(label), Map.of());
            }
            for (int edges = v == 0 ? 0 : cases.chance(0.1) ? 2 : 1; edges > 0; edges--) {
                int w = Math.max(0, v - 1 - cases.random.nextInt(6));
                graph.join(w, v);
                if (v < 80) {
                    builder.relationship(null, w, v, false, LabelExpression.any(), Map.of());
                }
            }
        }
        PlainGraph changed = new PlainGraph(graph.vertices(), new ArrayList<>(graph.edges()));
        changed.join(changed.edges().remove(cases.random.nextInt(100)).to(), 85);
        check(builder.build(), List.of(graph, changed), new Rules(induced, Injectivity.INJECTIVE), cases);
    }

    @Test
    void denseGraphsRunEveryStageAndSwitch() {
        for (long seed = 0; seed < FewerTries.of(60); seed++) {
            RandomCases cases = new RandomCases(seed);
            Pattern pattern = cases.pattern(7, 0.7);
            check(pattern, List.of(cases.graph(13, 0.6)), new Rules(seed % 4 == 0, Injectivity.INJECTIVE), cases);
        }
        if (FewerTries.of(60) < 60) {
            return; // Too few cases to be sure of every switch.
        }
        assertThat(matchesSeen).isGreaterThan(1000);
        assertThat(seen.restarts).isGreaterThan(1000);
        assertThat(seen.ladSwitches).isGreaterThan(10);
        assertThat(seen.allDifferentSwitches).isGreaterThan(10);
    }

    private void check(Pattern pattern, List<PlainGraph> graphs, Rules rules, RandomCases cases) {
        GraphSet set = PlainGraph.toSet(graphs);
        Model model = new Model(set, pattern, rules, Guard.NONE);
        List<Oracle> oracles = graphs.stream()
                .map(graph -> new Oracle(pattern, graph, rules.induced(), rules.injectivity()))
                .toList();
        UnaryOperator<List<Integer>> family =
                rules.unique() ? new Families(pattern)::representative : UnaryOperator.identity();
        List<List<List<Integer>>> expected = oracles.stream()
                .map(oracle -> oracle.matches().stream()
                        .filter(match -> obeysBindings(match, pattern, rules))
                        .map(family)
                        .distinct()
                        .toList())
                .toList();
        for (Algorithm algorithm : RandomCases.algorithmsFor(rules.induced(), rules.injectivity())) {
            for (Goal goal : Goal.values()) {
                Solver.Settings settings = new Solver.Settings(
                        goal, algorithm, cases.random.nextLong(), Tally.NO_LIMIT, cases.pick(TUNINGS));
                Solver solver = new Solver(model, goal.reduce(model, Guard.NONE), settings, Guard.NONE);
                for (int graph = 0; graph < graphs.size(); graph++) {
                    solver.start(graph);
                    checkGraph(solver, settings, model, oracles.get(graph), family, expected.get(graph));
                }
                seen.restarts += solver.statistics().restarts;
                seen.ladSwitches += solver.statistics().ladSwitches;
                seen.allDifferentSwitches += solver.statistics().allDifferentSwitches;
            }
        }
    }

    private static boolean obeysBindings(List<Integer> match, Pattern pattern, Rules rules) {
        return rules.bindings().entrySet().stream()
                .allMatch(binding -> binding.getValue().contains((long) match.get(pattern.findNode(binding.getKey()))));
    }

    private void checkGraph(
            Solver solver,
            Solver.Settings settings,
            Model model,
            Oracle oracle,
            UnaryOperator<List<Integer>> family,
            List<List<Integer>> expected) {
        List<List<Integer>> found = new ArrayList<>();
        for (Step step = Step.PAUSED; step != Step.EXHAUSTED; ) {
            step = solver.advance(solver.work() + 100);
            if (step == Step.MATCH) {
                List<Integer> image = Arrays.stream(solver.image())
                        .mapToObj(v -> (int) model.graphs.vertexId(v))
                        .toList();
                List<Integer> edges = Arrays.stream(solver.relationships())
                        .mapToObj(r -> (int) model.graphs.relationshipId(r))
                        .toList();
                assertThat(oracle.serves(image, edges))
                        .as("relationships of %s", image)
                        .isTrue();
                found.add(family.apply(image));
                step = settings.goal() == Goal.DECIDE ? Step.EXHAUSTED : step;
            }
        }
        matchesSeen += found.size();
        switch (settings.goal()) {
            case COUNT -> assertThat(solver.tally().value()).as("%s", settings).isEqualTo(expected.size());
            case DECIDE -> assertThat(found).as("%s", settings).hasSize(Math.min(1, expected.size()));
            case ENUMERATE -> assertThat(found).as("%s", settings).hasSameSizeAs(expected);
        }
        assertThat(new HashSet<>(found)).as("%s", settings).hasSameSizeAs(found);
        assertThat(new HashSet<>(expected).containsAll(found))
                .as("%s", settings)
                .isTrue();
    }
}
