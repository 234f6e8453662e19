package dev.neo4jsip.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.census.VertexCounts;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.counting.Tally;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Rules;
import dev.neo4jsip.solver.reduction.Reduction;
import dev.neo4jsip.solver.search.Nogoods;
import dev.neo4jsip.solver.search.Step;
import dev.neo4jsip.solver.sharing.NogoodExchange;
import dev.neo4jsip.solver.sharing.SubtreeClaims;
import dev.neo4jsip.testing.Oracle;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.RandomCases;
import dev.neo4jsip.testing.Shapes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Several solvers on one graph. */
class TeamTest {
    private static final Tuning EAGER = new Tuning(1e-3, Tuning.DEFAULT.thresholds());

    /** The solvers take turns on this thread, so that every run divides the graph in the same way. */
    @Property(tries = 600, seed = "3", shrinking = ShrinkingMode.OFF)
    void everyMatchHasOneOwner(
            @ForAll long seed,
            @ForAll Algorithm algorithm,
            @ForAll(supplier = RandomCases.RulesOnNodes.class) Injectivity injectivity,
            @ForAll boolean induced) {
        RandomCases cases = new RandomCases(seed);
        Pattern pattern = cases.pattern(1 + cases.random.nextInt(4), 0.6);
        PlainGraph graph = cases.graph(9, 0.5);
        Model model = new Model(PlainGraph.toSet(List.of(graph)), pattern, new Rules(induced, injectivity), Guard.NONE);
        Reduction reduction = Goal.COUNT.reduce(model, Guard.NONE);
        SubtreeClaims claims = new SubtreeClaims(3);
        List<Solver> solvers =
                team(model, Goal.COUNT, algorithm, 3, cases, (solver, number) -> solver.share(claims, number));
        if (solvers.isEmpty()) {
            return;
        }
        List<Solver> running = new ArrayList<>(solvers);
        while (!running.isEmpty()) {
            running.removeIf(solver -> solver.advance(solver.work() + 150) == Step.EXHAUSTED);
            if (running.size() == 1 && solvers.size() < 6) {
                // The last with any work divides it again.
                Solver.Settings settings = new Solver.Settings(Goal.COUNT, algorithm, seed, Tally.NO_LIMIT, EAGER);
                Solver next = new Solver(model, reduction, settings, Guard.NONE);
                next.join(0, running.get(0).handOver());
                claims.release(solvers.indexOf(running.get(0)));
                next.share(claims, solvers.size());
                solvers.add(next);
                running.add(next);
            }
        }
        Tally total = new Tally(Tally.NO_LIMIT, reduction);
        solvers.forEach(solver -> total.add(solver.tally().visited()));
        Solver leader = solvers.get(0);
        assertThat((leader.hasSearchedToTheEnd() ? total : leader.tally()).value())
                .isEqualTo(new Oracle(pattern, graph, induced, injectivity)
                        .matches()
                        .size());
    }

    @Property(tries = 1500, seed = "4", shrinking = ShrinkingMode.OFF)
    void rivalsThatShareNogoodsAllDecideRightly(
            @ForAll long seed,
            @ForAll(supplier = RandomCases.RulesOnNodes.class) Injectivity injectivity,
            @ForAll boolean induced) {
        RandomCases cases = new RandomCases(seed);
        // Unlabelled and near the phase transition, so that runs are cut short and leave nogoods.
        Pattern pattern = PatternText.parse(Shapes.textOf(Shapes.random(6, 0.6, cases.random.nextInt())));
        PlainGraph graph = Shapes.random(9, 0.45, cases.random.nextInt());
        Model model = new Model(PlainGraph.toSet(List.of(graph)), pattern, new Rules(induced, injectivity), Guard.NONE);
        Step expected =
                new Oracle(pattern, graph, induced, injectivity).matches().isEmpty() ? Step.EXHAUSTED : Step.MATCH;
        int rivals = 2 + cases.random.nextInt(5);
        NogoodExchange exchange = new NogoodExchange(rivals);
        List<Solver> running = team(
                model, Goal.DECIDE, Algorithm.AUTO, rivals, cases, (solver, number) -> solver.race(exchange, number));
        if (running.isEmpty()) {
            return;
        }
        List<Step> verdicts = new ArrayList<>();
        while (!running.isEmpty()) {
            running.removeIf(solver -> {
                Step step = solver.advance(solver.work() + 150);
                return step != Step.PAUSED && verdicts.add(step);
            });
        }
        assertThat(verdicts).containsOnly(expected);
    }

    /** A leader that has searched for a while, and those that join it; none if it has settled the graph by then. */
    private static List<Solver> team(
            Model model, Goal goal, Algorithm algorithm, int size, RandomCases cases, ObjIntConsumer<Solver> enrol) {
        Solver.Settings settings = new Solver.Settings(goal, algorithm, 0, Tally.NO_LIMIT, EAGER);
        Reduction reduction = goal.reduce(model, Guard.NONE);
        List<Solver> solvers = new ArrayList<>();
        for (int number = 0; number < size; number++) {
            solvers.add(new Solver(model, reduction, settings.withSeed(number), Guard.NONE));
        }
        Solver leader = solvers.get(0);
        leader.start(0);
        if (leader.advance(1L << cases.random.nextInt(4, 11)) != Step.PAUSED) {
            return List.of();
        }
        Nogoods explored = leader.handOver();
        for (int number = 0; number < size; number++) {
            if (number > 0) {
                solvers.get(number).join(0, explored);
            }
            enrol.accept(solvers.get(number), number);
        }
        return solvers;
    }

    @Test
    void threadsGiveTheAnswersOfOne() {
        List<PlainGraph> targets = IntStream.range(0, 3)
                .mapToObj(seed -> Shapes.random(24, 0.5, seed))
                .toList();
        GraphSet graphs = PlainGraph.toSet(targets);
        for (int seed = 0; seed < 6; seed++) {
            Pattern pattern = PatternText.parse(Shapes.textOf(Shapes.random(10, 0.6 + 0.05 * seed, seed)));
            Scan alone = new Scan(graphs, pattern, new Options().concurrency(1));
            Scan together =
                    new Scan(graphs, pattern, new Options().concurrency(3).tuning(EAGER));
            assertThat(together.count().matches()).isEqualTo(alone.count().matches());
            assertThat(together.search().stream())
                    .isEqualTo(alone.search().stream().toList());
            new Scan(graphs, pattern, new Options().concurrency(3).tuning(EAGER).limit(1))
                    .matches().stream().forEach(match -> {
                        List<Integer> image = IntStream.range(0, 10)
                                .mapToObj(u -> (int) graphs.vertexId(match.vertex(u)))
                                .toList();
                        assertThat(new Oracle(pattern, targets.get(match.graph()), false, Injectivity.INJECTIVE)
                                        .isMatch(image))
                                .isTrue();
                    });
        }
    }

    /** Budgets so low that a team forms, and divides again, within a few slices. */
    @Test
    void threadsCountWhatOneCounts() {
        for (int seed = 0; seed < 4; seed++) {
            GraphSet graphs = PlainGraph.toSet(List.of(Shapes.random(26, 0.45, seed)));
            Pattern pattern = PatternText.parse(Shapes.textOf(Shapes.random(8, 0.6, seed)));
            Options options = new Options()
                    .algorithm(seed % 2 == 0 ? Algorithm.AUTO : Algorithm.GLASGOW)
                    .induced(seed % 4 < 2);
            Count alone = new Scan(graphs, pattern, options.concurrency(1)).count();
            Count together =
                    new Scan(graphs, pattern, options.concurrency(2 + seed % 3).tuning(EAGER)).count();
            assertThat(together.complete()).isTrue();
            assertThat(together.matches()).isEqualTo(alone.matches());
        }
    }

    /** Each thread lists into a collector of its own. No formula takes a condition across nodes, so there the lists decide. */
    @Test
    void threadsCountForEachVertexWhatOneCounts() {
        GraphSet graphs = PlainGraph.toSet(List.of(Shapes.random(18, 0.5, 1), Shapes.random(16, 0.5, 2)));
        for (String text : List.of(
                "(a)--(b)--(c)--(d)--(e)--(f) WHERE a <> c",
                "(a)-[*4..5]-(b) WHERE a <> b",
                "(a)--()--()--()--()--()--(a)")) {
            for (String variable : Arrays.asList(null, "a")) {
                List<List<VertexCounts.OfVertex>> counts = Stream.of(
                                new Options().concurrency(1).algorithm(Algorithm.PATHLAD),
                                new Options().concurrency(3).tuning(EAGER))
                        .map(options -> new VertexCounts(PatternText.parse(text), variable, options.unique(true))
                                .of(graphs, Guard.NONE).stream().toList())
                        .toList();
                assertThat(counts.get(1)).hasSize(34).isEqualTo(counts.get(0));
            }
        }
    }

    @Test
    void aTeamThatRunsOutOfTimeSaysSo() {
        GraphSet graphs = PlainGraph.toSet(List.of(Shapes.hardTarget()));
        Options options = new Options().concurrency(2).tuning(EAGER).graphTimeout(Duration.ofMillis(400));
        Scan scan = new Scan(graphs, PatternText.parse(Shapes.hardPattern()), options);
        assertThat(scan.search().stream()).containsExactly(new Hit(0, Hit.Status.UNKNOWN));
        assertThat(scan.count().complete()).isFalse();
    }
}
