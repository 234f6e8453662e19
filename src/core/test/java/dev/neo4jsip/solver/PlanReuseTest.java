package dev.neo4jsip.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.scan.Count;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Rules;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.RandomCases;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A plan that is kept changes nothing but the time. */
class PlanReuseTest {
    private static final Rules PLAIN = new Rules(false, Injectivity.INJECTIVE);

    @Test
    void rowsOrderAndWorkAreThoseOfAFirstQuery() {
        for (int seed = 0; seed < 60; seed++) {
            List<PlainGraph> graphs = List.of(new RandomCases(seed).graph(8, 0.6), PlainGraph.complete(5));
            GraphSet kept = PlainGraph.toSet(graphs);
            Pattern pattern = pattern(seed);
            int patternSeed = seed;
            IntStream.range(0, 20).parallel().forEach(call -> {
                Options options = options(pattern, new RandomCases(100L * patternSeed + call));
                assertThat(outcome(kept, pattern, options))
                        .isEqualTo(outcome(PlainGraph.toSet(graphs), pattern(patternSeed), options));
            });
        }
    }

    @Test
    void aCountStartsAtItsBoundLeaf() {
        PlainGraph path = PlainGraph.unlabelled(1000);
        IntStream.range(1, 1000).forEach(v -> path.join(v - 1, v));
        GraphSet graphs = PlainGraph.toSet(List.of(path));
        for (List<Long> ids : List.of(List.of(500L), List.of(500L, 600L))) {
            Count count = new Scan(graphs, PatternText.parse("(a)--(b)--(c)"), new Options().bind("a", ids)).count();
            assertThat(count.matches()).isEqualTo(2L * ids.size());
            assertThat(count.searchNodes()).isLessThan(10);
        }
    }

    @Test
    void aPlanIsSharedUnlessItsConditionsCanFail() {
        GraphSet graphs = PlainGraph.toSet(List.of(new RandomCases(1).graph(8, 0.9)));
        Pattern safe = PatternText.parse("(a)-[p]->(b)-[q]->(c) WHERE p.x < q.x AND NOT a.x IN [1, 2]");
        assertThat(model(graphs, safe).links).isSameAs(model(graphs, safe).links);

        Pattern failing = PatternText.parse("(a)--(b) WHERE 1 / (a.x - a.x) = 1");
        assertThatThrownBy(() -> new Scan(graphs, failing, new Options()).count())
                .isInstanceOf(PatternException.class);
        assertThat(model(graphs, failing).conditions.sawFailure()).isFalse();
    }

    @Test
    void aPatternKeepsNeitherGraphsNorGuardsAlive() {
        Pattern pattern = PatternText.parse("(a)--(b)--(c)--(a)--(d)");
        GraphSet kept = PlainGraph.toSet(List.of(PlainGraph.complete(5)));
        List<WeakReference<Object>> dropped = countAndDrop(kept, pattern);
        System.gc();
        assertThat(dropped).allMatch(reference -> reference.refersTo(null));
        assertThat(new Scan(kept, pattern, new Options()).count().matches()).isEqualTo(120);
    }

    private static List<WeakReference<Object>> countAndDrop(GraphSet kept, Pattern pattern) {
        GraphSet graphs = PlainGraph.toSet(List.of(PlainGraph.complete(5)));
        Guard guard = Guard.NONE.and(Guard.NONE);
        for (GraphSet each : List.of(graphs, kept)) {
            assertThat(new Scan(each, pattern, new Options(), guard).count().matches())
                    .isEqualTo(120);
        }
        return List.of(new WeakReference<>(graphs), new WeakReference<>(guard));
    }

    private static Model model(GraphSet graphs, Pattern pattern) {
        return new Model(graphs, pattern, PLAIN, Guard.NONE);
    }

    /** A new object each time. */
    private static Pattern pattern(int seed) {
        RandomCases cases = new RandomCases(seed);
        return cases.pattern(3 + seed % 2, cases.random.nextDouble());
    }

    private static Options options(Pattern pattern, RandomCases cases) {
        Injectivity injectivity = cases.chance(0.7) ? Injectivity.INJECTIVE : cases.pick(RandomCases.RULES_ON_NODES);
        Options options = new Options()
                .concurrency(1)
                .induced(cases.chance(0.2))
                .injectivity(injectivity)
                .unique(injectivity == Injectivity.INJECTIVE && cases.chance(0.5));
        for (int i = cases.random.nextInt(3); i > 0; i--) {
            options.bind(cases.pick(pattern.nodes()).name(), List.of(cases.random.nextLong(3), 2L));
        }
        return options;
    }

    private static List<Object> outcome(GraphSet graphs, Pattern pattern, Options options) {
        Count count = new Scan(graphs, pattern, options).count();
        List<String> rows = new Scan(graphs, pattern, options)
                .matches().stream()
                        .map(match -> IntStream.range(0, pattern.nodes().size())
                                .mapToObj(match::vertex)
                                .toList()
                                .toString())
                        .toList();
        assertThat(count.matches()).isEqualTo(rows.size());
        return List.of(rows, count.searchNodes(), count.failures());
    }
}
