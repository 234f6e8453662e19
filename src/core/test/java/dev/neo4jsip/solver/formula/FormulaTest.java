package dev.neo4jsip.solver.formula;

import static dev.neo4jsip.testing.Shapes.falling;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.scan.Count;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Rules;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.testing.Oracle;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.RandomCases;
import dev.neo4jsip.testing.Shapes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The count by formula, on its own and as the solver uses it. */
class FormulaTest {
    private static final Tuning AT_ONCE = new Tuning(1e-9, Tuning.DEFAULT.thresholds());

    @Test
    void itEqualsExhaustiveSearchOnMultigraphs() {
        int withMatches = 0;
        for (int seed = 0; seed < 1500; seed++) {
            RandomCases cases = new RandomCases(seed);
            Pattern pattern = cases.pattern(1 + cases.random.nextInt(5), cases.random.nextDouble());
            PlainGraph graph = cases.graph(4 + cases.random.nextInt(5), cases.random.nextDouble());
            Rules rules = new Rules(cases.chance(0.3), cases.chance(0.8) ? Injectivity.INJECTIVE : Injectivity.NONE);
            BigInteger counted = byFormula(PlainGraph.toSet(List.of(graph)), pattern, rules);
            if (counted != null) {
                int expected = new Oracle(pattern, graph, rules.induced(), rules.injectivity())
                        .matches()
                        .size();
                assertThat(counted).as("seed %d", seed).isEqualTo(expected);
                withMatches += Math.min(1, expected);
            }
        }
        assertThat(withMatches).isGreaterThan(250);
    }

    /** These reach the plans for cycles and dense cores. The search that they are held against is tested on the oracle. */
    @Test
    void itEqualsTheSearchOnLargerShapes() {
        int withMatches = 0;
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            boolean isLabelled = seed % 3 == 0;
            boolean isDirected = seed % 4 == 0;
            int size = 4 + random.nextInt(3);
            // Past 64 vertices a bitset has several words, and past 4,096 only neighbourhoods have bitsets.
            GraphSet graphs = skewed(random, seed % 5 == 0 ? 4200 : seed % 5 == 1 ? 70 : 13, isLabelled);
            double density = 0.3 + 0.7 * random.nextDouble();
            List<String> parts = new ArrayList<>();
            for (int u = 1; u < size; u++) {
                int parent = random.nextInt(u);
                parts.add("(n" + u + (isLabelled && random.nextBoolean() ? ":L" + random.nextInt(2) : "") + ")");
                for (int w = 0; w < u; w++) {
                    if (w == parent || random.nextDouble() < density) {
                        parts.add("(n" + u + (isDirected && random.nextInt(3) == 0 ? ")-->(n" : ")--(n") + w + ")");
                    }
                }
            }
            Pattern pattern = PatternText.parse(String.join(",", parts));
            boolean induced = random.nextInt(3) == 0;
            BigInteger counted = byFormula(graphs, pattern, new Rules(induced, Injectivity.INJECTIVE));
            if (counted != null) {
                Options options = new Options()
                        .induced(induced)
                        .algorithm(Algorithm.PATHLAD)
                        .concurrency(1);
                assertThat(counted)
                        .as("seed %d", seed)
                        .isEqualTo(new Scan(graphs, pattern, options).count().matches());
                withMatches += counted.signum();
            }
        }
        assertThat(withMatches).isGreaterThan(100);
    }

    @Test
    void countsPastTheLargestLongAreExact() {
        GraphSet complete = PlainGraph.toSet(List.of(PlainGraph.complete(160)));
        for (String text : List.of(
                "(a)" + ",(a)--()".repeat(12),
                "(a)--(b)--(c)--(a)" + ",(a)--()".repeat(3) + ",(b)--()--(c)".repeat(3),
                "(a)--(b)--(c)--(d)--(a)" + ",(a)--()".repeat(5))) {
            Pattern pattern = PatternText.parse(text);
            BigInteger expected = falling(160, pattern.nodes().size());
            assertThat(expected.bitLength()).isGreaterThan(Long.SIZE);
            assertThat(byFormula(complete, pattern, new Rules(false, Injectivity.INJECTIVE)))
                    .isEqualTo(expected);
        }
    }

    /** The orders of so many twins do not fit a long. */
    @Test
    void aLargeCliqueIsExact() {
        PlainGraph clique = PlainGraph.complete(22);
        Pattern pattern = PatternText.parse(Shapes.textOf(clique));
        assertThat(byFormula(PlainGraph.toSet(List.of(clique)), pattern, new Rules(false, Injectivity.INJECTIVE)))
                .isEqualTo(falling(22, 22));
    }

    @Test
    void threadsSymmetryAndLimitsGiveTheSameCounts() {
        GraphSet graphs = skewed(new Random(1), 3000, false);
        for (String text : List.of(
                "(a)--(b)--(c)--(a)",
                "(a)--()--()--()--()--(a)",
                "(a)--(b)--(c)--(d)--(a)--(c)",
                "(a)-->()-->()<--()")) {
            Pattern pattern = PatternText.parse(text);
            Options options = new Options().unique(true).induced(text.contains("(d)"));
            BigInteger expected = new Scan(graphs, pattern, options.copy().algorithm(Algorithm.GLASGOW))
                    .count()
                    .matches();
            for (int threads = 1; threads <= 3; threads++) {
                Count count =
                        new Scan(graphs, pattern, options.copy().tuning(AT_ONCE).concurrency(threads)).count();
                assertThat(count.matches()).isPositive().isEqualTo(expected);
                assertThat(count.complete()).isTrue();
            }
            Count capped =
                    new Scan(graphs, pattern, options.copy().tuning(AT_ONCE).limit(expected.longValue() - 1)).count();
            assertThat(capped.matches()).isEqualTo(expected.subtract(BigInteger.ONE));
            assertThat(capped.complete()).isFalse();
        }
    }

    @Test
    void anImpossibleCountIsAnError() {
        // A path of three nodes has 60 matches here, and at most 80 homomorphisms.
        GraphSet complete = PlainGraph.toSet(List.of(PlainGraph.complete(5)));
        Model model = new Model(complete, Shapes.path(3), new Rules(false, Injectivity.INJECTIVE), Guard.NONE);
        BigInteger two = BigInteger.TWO;
        assertThat(withFactor(model, 1).matches(BigInteger.valueOf(60), two)).isEqualTo(60);
        for (int factor : List.of(-1, 2)) {
            assertThatThrownBy(() -> withFactor(model, factor).matches(BigInteger.ZERO, two))
                    .hasMessageContainingAll("below zero or above the bound of 80", "'pathlad+'");
            assertThatThrownBy(() -> withFactor(model, 10 * factor, 0).matchesAt(0, BigInteger.ZERO, two))
                    .hasMessageContaining("below zero or above");
        }
        assertThatThrownBy(() -> withFactor(model, 0).matches(two, two))
                .hasMessageContaining("gave 0, which is less than the 2 that a search has found");
        assertThatThrownBy(() -> withFactor(model, 1).matches(two, BigInteger.valueOf(8)))
                .hasMessageContaining("no whole number of families of 8");
    }

    /** The count by a formula whose terms are all too large by a factor. */
    private static FormulaCount withFactor(Model model, int factor, int... roots) {
        Meter meter = new Meter(Guard.NONE);
        Formula formula = new Formula(model, roots, meter, 1L << 40);
        formula.terms.replaceAll((term, coefficient) -> coefficient.multiply(BigInteger.valueOf(factor)));
        Target target = new Target(model);
        target.open(0);
        FormulaCount count = new FormulaCount(formula, model, target, meter);
        count.agenda().advance(new Agenda.Worker(meter), Long.MAX_VALUE);
        return count;
    }

    /** Null if no formula applies. */
    private static BigInteger byFormula(GraphSet graphs, Pattern pattern, Rules rules) {
        Model model = new Model(graphs, pattern, rules, Guard.NONE);
        Target target = new Target(model);
        Meter meter = new Meter(Guard.NONE);
        Formula formula =
                Formula.suits(model) && target.open(0) ? new Formula(model, new int[0], meter, 1L << 40) : null;
        if (formula == null || !formula.hasTerms()) {
            return null;
        }
        FormulaCount count = new FormulaCount(formula, model, target, meter);
        assertThat(count.agenda().advance(new Agenda.Worker(meter), Long.MAX_VALUE))
                .isFalse();
        return count.matches(BigInteger.ZERO, BigInteger.ONE);
    }

    /** A dense corner, and a sparse rest that hangs from it. */
    private static GraphSet skewed(Random random, int size, boolean isLabelled) {
        GraphSetBuilder builder = new GraphSetBuilder();
        int graph = builder.addGraph(null);
        for (int v = 0; v < size; v++) {
            builder.addVertex(graph, builder.labelSet(isLabelled ? List.of("L" + random.nextInt(2)) : List.of()), v);
        }
        for (int r = 0; r < 70 + size / 3 + Math.min(size, 70); r++) {
            int reach = r < 70 ? 10 : size;
            builder.addRelationship(
                    random.nextInt(reach),
                    random.nextInt(r % 9 == 0 ? Math.min(size, 40) : reach),
                    builder.type("R"),
                    r);
        }
        for (int v = 1; v < size && size > 100; v++) {
            builder.addRelationship(v, v ^ 1, builder.type("R"), -v);
        }
        return builder.build();
    }
}
