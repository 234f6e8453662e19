package dev.neo4jsip.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.scan.CommonSubgraph;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.SimilarityScan;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.common.CommonAlgorithm;
import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.domains.Domains;
import dev.neo4jsip.solver.domains.Justifier;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.solver.propagators.AdaptiveSwitch;
import dev.neo4jsip.solver.search.ProofLog;
import dev.neo4jsip.testing.Oracle;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.RandomCases;
import dev.neo4jsip.testing.Shapes;
import java.io.StringWriter;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Seeded questions of every kind. Each answer is compared with exhaustive search, and comes with its proof. */
final class ProofCases {
    private static final AdaptiveSwitch.Thresholds EAGER = new AdaptiveSwitch.Thresholds(1, 0.01, 0.01, 0);
    private static final List<Tuning> TUNINGS =
            List.of(Tuning.DEFAULT, new Tuning(1e-9, EAGER), new Tuning(2e-5, EAGER));

    enum Mode {
        MULTIGRAPH,
        UNLABELLED,
        CLIQUE,
        COMMON_SUBGRAPH
    }

    /** {@code answer} is the number of solutions, or an optimum. Only a decision that found a match is not complete. */
    record Proved(String model, String proof, int answer, boolean isComplete) {}

    /** How often the solver has called each method of its log and its justifier. */
    final Map<String, Integer> calls = new HashMap<>();

    Proved prove(Mode mode, int seed) {
        RandomCases cases = new RandomCases(seed);
        double density = cases.random.nextDouble();
        return switch (mode) {
            case MULTIGRAPH ->
                match(provablePattern(cases, 1 + seed % 4, density), cases.graph(seed % 9, 0.3 + 0.7 * density), cases);
            case UNLABELLED ->
                match(
                        PatternText.parse(Shapes.textOf(Shapes.random(6 + seed % 3, 0.3 + 0.4 * density, seed))),
                        Shapes.random(8 + seed % 2, 0.35 + 0.3 * density, ~seed),
                        cases);
            case CLIQUE -> clique(cases.graph(seed % 17, density));
            case COMMON_SUBGRAPH ->
                commonSubgraph(provablePattern(cases, 1 + seed % 5, density), cases.graph(seed % 7, density));
        };
    }

    private static Pattern provablePattern(RandomCases cases, int size, double density) {
        while (true) {
            Pattern pattern = cases.pattern(size, density);
            try {
                Provable.require(pattern);
                return pattern;
            } catch (IllegalArgumentException refused) {
                density *= 0.95;
            }
        }
    }

    Proved match(Pattern pattern, PlainGraph graph, RandomCases cases) {
        boolean induced = cases.chance(0.4);
        Goal goal = cases.chance(0.7) ? Goal.ENUMERATE : Goal.DECIDE;
        Options options = new Options()
                .induced(induced)
                .algorithm(cases.pick(RandomCases.algorithmsFor(induced, Injectivity.INJECTIVE)))
                .tuning(cases.pick(TUNINGS));
        int matches = new Oracle(pattern, graph, induced, Injectivity.INJECTIVE)
                .matches()
                .size();
        int expected = goal == Goal.DECIDE ? Math.min(1, matches) : matches;
        StringWriter model = new StringWriter();
        StringWriter proof = new StringWriter();
        assertThat(prover(graph, options)
                        .match(pattern, goal, model, proof, log -> counting(ProofLog.class, log))
                        .count())
                .isEqualTo(expected);
        return new Proved(model.toString(), proof.toString(), expected, goal != Goal.DECIDE || matches == 0);
    }

    private static Proved clique(PlainGraph graph) {
        int[] around = new int[graph.vertices().size()];
        for (PlainGraph.Edge edge : graph.edges()) {
            around[edge.from()] |= 1 << edge.to();
            around[edge.to()] |= 1 << edge.from();
        }
        int largest = IntStream.range(0, 1 << around.length)
                .filter(set -> IntStream.range(0, around.length)
                        .allMatch(v -> (set >> v & 1) == 0 || (set & ~around[v]) == (1 << v & ~around[v])))
                .map(Integer::bitCount)
                .max()
                .orElseThrow();
        StringWriter model = new StringWriter();
        StringWriter proof = new StringWriter();
        assertThat(prover(graph, new Options()).clique(model, proof)).hasSize(largest);
        return new Proved(model.toString(), proof.toString(), largest, true);
    }

    /** The size is compared with that of another algorithm, which has its own exhaustive test. */
    private static Proved commonSubgraph(Pattern pattern, PlainGraph graph) {
        SimilarityScan scan = new SimilarityScan(
                PlainGraph.toSet(List.of(graph)), pattern, new Options(), false, CommonAlgorithm.AUTO, Guard.NONE);
        int size = scan.closest(1, 1).stream().mapToInt(CommonSubgraph::size).sum();
        StringWriter model = new StringWriter();
        StringWriter proof = new StringWriter();
        assertThat(prover(graph, new Options()).commonSubgraph(pattern, model, proof))
                .filteredOn(v -> v >= 0)
                .hasSize(size);
        return new Proved(model.toString(), proof.toString(), size, true);
    }

    /** The graph is the second of its set, so that its vertices do not start at 0. */
    static Prover prover(PlainGraph graph, Options options) {
        return new Prover(PlainGraph.toSet(List.of(PlainGraph.complete(3), graph)), 1, options, Guard.NONE);
    }

    <T> T counting(Class<T> type, T real) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (unused, method, arguments) -> {
                    boolean isSupplemental =
                            method.getName().equals("lowDegrees") && !arguments[0].equals(Justifier.EDGES);
                    calls.merge(isSupplemental ? "supplemental" : method.getName(), 1, Integer::sum);
                    Object result = method.invoke(real, arguments);
                    return result instanceof Justifier reasons ? counting(Justifier.class, reasons) : result;
                }));
    }

    /**
     * Counts the paths of three nodes in a complete graph, with a propagator that wrongly takes a value from the free nodes at the
     * first decision, and gives LAD's reason.
     */
    static Proved unsound() {
        StringWriter model = new StringWriter();
        StringWriter proof = new StringWriter();
        Prover.Matches found = prover(PlainGraph.complete(5), new Options())
                .match(Shapes.path(3), Goal.ENUMERATE, model, proof, Unsound::new);
        assertThat(found.count()).isLessThan(5 * 4 * 3);
        return new Proved(model.toString(), proof.toString(), (int) found.count(), true);
    }

    private static final class Unsound implements ProofLog {
        private final ProofLog log;
        private Runnable propagator = () -> {};

        Unsound(ProofLog log) {
            this.log = log;
        }

        @Override
        public Justifier justifierFor(CompactGraph graph, Domains domains, Assignment assignment) {
            Justifier reasons = log.justifierFor(graph, domains, assignment);
            propagator = () -> {
                int u = assignment.nodes[2];
                if (assignment.depth() == 1 && domains.has(u, 0)) {
                    reasons.crowdedNeighbours(u, 0);
                    domains.remove(u, 0, Assignment.EVERYTHING);
                }
            };
            return reasons;
        }

        @Override
        public void decide(int u, int vertex) {
            propagator.run();
            log.decide(u, vertex);
        }

        @Override
        public void tooFewVertices() {
            log.tooFewVertices();
        }

        @Override
        public void keepAdmitted(Target target) {
            log.keepAdmitted(target);
        }

        @Override
        public void refute() {
            log.refute();
        }

        @Override
        public void restart() {
            log.restart();
        }
    }
}
