package dev.neo4jsip.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.solver.counting.Tally;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Rules;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.solver.search.Step;
import dev.neo4jsip.solver.structure.Structure;
import dev.neo4jsip.solver.structure.Structure.Verdict;
import dev.neo4jsip.testing.Oracle;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.RandomCases;
import dev.neo4jsip.testing.Shapes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Arguments from components, blocks, sides and matchings. */
class StructureTest {
    private static final Path PAIRS = Path.of("src/core/test/resources/cases/pairs");
    private static final Rules PLAIN = new Rules(false, Injectivity.INJECTIVE);
    // Some tens of milliseconds.
    private static final long LITTLE_WORK = 20_000_000;

    @Test
    void pairsThatAPersonDecidesAtAGlanceTakeLittleWork() throws IOException {
        List<String> rows = Files.readAllLines(PAIRS.resolve("expected.tsv"));
        assertThat(rows).hasSize(4);
        for (String row : rows.subList(1, rows.size())) {
            String name = row.split("\t", -1)[0];
            Pattern pattern = PatternText.parse(Shapes.textOf(readLad(name + ".pattern.lad")));
            GraphSet target = PlainGraph.toSet(List.of(readLad(name + ".target.lad")));
            if (row.endsWith("unsat")) {
                assertRefuted(pattern, target);
            } else {
                assertThat(run(pattern, target, Goal.DECIDE)).as(name).isEqualTo(Step.MATCH);
            }
        }
    }

    private static PlainGraph readLad(String file) throws IOException {
        List<String> lines = Files.readAllLines(PAIRS.resolve(file));
        PlainGraph graph = PlainGraph.unlabelled(Integer.parseInt(lines.get(0).strip()));
        for (int v = 0; v < graph.vertices().size(); v++) {
            int from = v;
            Stream.of(lines.get(v + 1).strip().split("\\s+"))
                    .skip(1)
                    .map(Integer::valueOf)
                    .filter(to -> to > from)
                    .forEach(to -> graph.join(from, to));
        }
        return graph;
    }

    @Test
    void soDoOthersOfTheirKinds() {
        assertRefuted(rings(1, 31), grid(12, 12));
        assertRefuted(rings(1, 120), grid(11, 11, 13));
        assertRefuted(rings(1, 40), cliques(3, 30, 1));
        assertRefuted(Shapes.path(40), cliques(3, 30, 0));
        assertRefuted(rings(7, 11), cliques(3, 30, 0));
        assertRefuted(copies("()--()", 44), cliques(8, 11, 0));
        assertThat(run(copies("()--()", 800), grid(40, 40), Goal.DECIDE)).isEqualTo(Step.MATCH);
    }

    @Test
    void noVerdictAndNoExclusionContradictsExhaustiveSearch() {
        Map<Verdict, Integer> verdicts = new EnumMap<>(Verdict.class);
        int[] excluded = {0};
        for (int seed = 0; seed < 2000; seed++) {
            RandomCases cases = new RandomCases(seed);
            Pattern pattern = cases.pattern(2 + cases.random.nextInt(5), 0.1 + 0.5 * cases.random.nextDouble());
            PlainGraph graph = cases.graph(8, 0.15 + 0.3 * cases.random.nextDouble());
            Injectivity injectivity = cases.chance(0.8) || pattern.nodes().size() > 4
                    ? Injectivity.INJECTIVE
                    : cases.pick(RandomCases.RULES_ON_NODES);
            verdicts.merge(
                    examine(pattern, graph, new Rules(cases.chance(0.2), injectivity), excluded), 1, Integer::sum);
        }
        assertThat(verdicts)
                .hasSize(3)
                .allSatisfy((verdict, times) -> assertThat(times).isGreaterThan(50));
        assertThat(excluded[0]).isGreaterThan(50);
    }

    @Test
    void edgesOfOneKindAndIsolatedNodesAreAlwaysSettled() {
        for (int seed = 0; seed < 400; seed++) {
            RandomCases cases = new RandomCases(seed);
            String edge = cases.pick(List.of("()--()", "()-->()", "(:A)--(:B)", "(:A)-[:R]->()", "(:A)--(:A)"));
            List<String> parts = new ArrayList<>(Collections.nCopies(1 + cases.random.nextInt(3), edge));
            for (int i = cases.random.nextInt(3); i > 0; i--) {
                parts.add(cases.pick(List.of("()", "(:A)", "(:C)", "({x: 1})")));
            }
            Pattern pattern = PatternText.parse(String.join(", ", parts));
            assertThat(examine(pattern, cases.graph(8, 0.25), PLAIN, new int[1]))
                    .isNotEqualTo(Verdict.OPEN);
        }
    }

    /** Large and sparse enough for blossoms within blossoms. */
    @Test
    void aPlantedPerfectMatchingIsFound() {
        Pattern pattern = copies("()--()", 50);
        for (int seed = 0; seed < 100; seed++) {
            PlainGraph graph = Shapes.random(100, 0.01 + seed / 5_000.0, seed);
            for (int v = 0; v < 100; v += 2) {
                graph.join(v, v + 1);
            }
            Model model = new Model(PlainGraph.toSet(List.of(graph)), pattern, PLAIN, Guard.NONE);
            Target target = new Target(model);
            assertThat(target.open(0)).isTrue();
            Structure structure = new Structure(model, target, new Meter(Guard.NONE));
            assertThat(structure.examine(true, (node, vertex) -> {})).isEqualTo(Verdict.MATCHED);
            assertThat(new Oracle(pattern, graph, false, Injectivity.INJECTIVE).isMatch(ids(model, structure.image())))
                    .isTrue();
        }
    }

    private static Verdict examine(Pattern pattern, PlainGraph graph, Rules rules, int[] excluded) {
        Model model = new Model(PlainGraph.toSet(List.of(graph)), pattern, rules, Guard.NONE);
        Target target = new Target(model);
        if (!target.open(0)) {
            return Verdict.REFUTED;
        }
        if (!Structure.suits(model)) {
            return Verdict.OPEN;
        }
        var matches = new Oracle(pattern, graph, rules.induced(), rules.injectivity()).matches();
        Structure structure = new Structure(model, target, new Meter(Guard.NONE));
        Verdict verdict = structure.examine(true, (node, vertex) -> {
            excluded[0]++;
            assertThat(matches.stream().anyMatch(match -> match.get(node) == model.graphs.vertexId(vertex)))
                    .isFalse();
        });
        if (verdict == Verdict.REFUTED) {
            assertThat(matches).isEmpty();
        } else if (verdict == Verdict.MATCHED) {
            assertThat(matches.contains(ids(model, structure.image()))).isTrue();
        }
        return verdict;
    }

    private static List<Integer> ids(Model model, int[] image) {
        return Arrays.stream(image)
                .mapToObj(v -> (int) model.graphs.vertexId(v))
                .toList();
    }

    private static void assertRefuted(Pattern pattern, GraphSet graphs) {
        for (Goal goal : Goal.values()) {
            assertThat(run(pattern, graphs, goal)).as("%s", goal).isEqualTo(Step.EXHAUSTED);
        }
    }

    private static Step run(Pattern pattern, GraphSet graphs, Goal goal) {
        Model model = new Model(graphs, pattern, PLAIN, Guard.NONE);
        Solver.Settings settings = new Solver.Settings(goal, Algorithm.AUTO, 0, Tally.NO_LIMIT, Tuning.DEFAULT);
        Solver solver = new Solver(model, goal.reduce(model, Guard.NONE), settings, Guard.NONE);
        solver.start(0);
        Step step = solver.advance(LITTLE_WORK * Math.max(1, model.shape.size / 20));
        assertThat(solver.tally().isZero()).isTrue();
        return step;
    }

    private static Pattern copies(String part, int times) {
        return PatternText.parse(String.join(", ", Collections.nCopies(times, part)));
    }

    private static Pattern rings(int count, int length) {
        return PatternText.parse(IntStream.range(0, count)
                .mapToObj(i -> "(a" + i + ")" + "--()".repeat(length - 1) + "--(a" + i + ")")
                .collect(Collectors.joining(", ")));
    }

    /** Without the edges of some vertices. */
    private static GraphSet grid(int width, int height, int... missing) {
        PlainGraph graph = PlainGraph.unlabelled(width * height);
        for (int v = 0; v < width * height; v++) {
            if (v % width > 0) {
                graph.join(v - 1, v);
            }
            if (v >= width) {
                graph.join(v - width, v);
            }
        }
        graph.edges().removeIf(edge -> Arrays.stream(missing).anyMatch(v -> v == edge.from() || v == edge.to()));
        return PlainGraph.toSet(List.of(graph));
    }

    /** In a row, where each shares {@code overlap} vertices with the next. */
    private static GraphSet cliques(int count, int size, int overlap) {
        PlainGraph graph = PlainGraph.unlabelled(count * size);
        for (int i = 0; i < count; i++) {
            int first = i * (size - overlap);
            PlainGraph.complete(size).edges().forEach(edge -> graph.join(first + edge.from(), first + edge.to()));
        }
        return PlainGraph.toSet(List.of(graph));
    }
}
