package dev.neo4jsip.testing;

import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternBuilder;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.solver.Algorithm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ArbitrarySupplier;

/** Seeded graphs and patterns. Each seed also draws how much of each feature they have, from none to a lot. */
public final class RandomCases {
    /** Those that the solver keeps by itself. */
    public static final List<Injectivity> RULES_ON_NODES =
            List.of(Injectivity.INJECTIVE, Injectivity.LOCAL, Injectivity.NONE);

    /** For a property that drives the solver directly. */
    public static final class RulesOnNodes implements ArbitrarySupplier<Injectivity> {
        @Override
        public Arbitrary<Injectivity> get() {
            return Arbitraries.of(RULES_ON_NODES);
        }
    }

    private static final List<String> LABELS = List.of("A", "B", "C");
    private static final List<String> TYPES = List.of("R", "S");

    public final Random random;
    private final double labelled;
    private final double typed;
    private final double directed;
    private final double looped;
    private final double parallel;
    private final double tested;

    public RandomCases(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        labelled = sometimes(0.6);
        typed = sometimes(0.4);
        directed = sometimes(0.8);
        looped = sometimes(0.4);
        parallel = sometimes(0.5);
        tested = sometimes(0.2);
    }

    public PlainGraph graph(int size, double density) {
        PlainGraph graph = new PlainGraph(new ArrayList<>(), new ArrayList<>());
        for (int v = 0; v < size; v++) {
            Set<String> labels = new HashSet<>();
            LABELS.stream().filter(label -> labelled > 0 && chance(0.55)).forEach(labels::add);
            graph.vertices().add(new PlainGraph.Vertex(labels, properties(0.9)));
            for (int w = 0; w <= v; w++) {
                for (boolean more = chance(w == v ? looped : density); more; more = chance(parallel)) {
                    boolean forward = random.nextBoolean();
                    String type = typed > 0 ? pick(TYPES) : "R";
                    graph.edges().add(new PlainGraph.Edge(forward ? v : w, forward ? w : v, type, properties(0.9)));
                }
            }
        }
        return graph;
    }

    public Pattern pattern(int size, double density) {
        return patternBuilder(size, density).build();
    }

    public PatternBuilder patternBuilder(int size, double density) {
        PatternBuilder builder = new PatternBuilder();
        for (int u = 0; u < size; u++) {
            builder.node("n" + u, chance(labelled) ? labels() : LabelExpression.any(), properties(tested));
            for (int w = 0; w <= u; w++) {
                for (boolean more = chance(w == u ? looped / 3 : density); more; more = chance(parallel / 3)) {
                    boolean forward = random.nextBoolean();
                    LabelExpression type =
                            chance(typed) ? new LabelExpression.Name(pick(TYPES)) : LabelExpression.any();
                    builder.relationship(
                            null, forward ? u : w, forward ? w : u, chance(directed), type, properties(tested));
                }
            }
        }
        return builder;
    }

    /** Compares the properties of random pairs of elements. */
    public Pattern patternWithConditions(int size, double density) {
        PatternBuilder builder = patternBuilder(size, density);
        List<String> names = new ArrayList<>();
        for (int u = 0; u < size; u++) {
            names.add("n" + u);
            if (u > 0) {
                names.add("r" + u);
                builder.relationship("r" + u, random.nextInt(u + 1), u, false, LabelExpression.any(), Map.of());
            }
        }
        for (int i = 0; i < 3; i++) {
            List<Expression> operands = List.of(
                    new Expression.Property(names.remove(random.nextInt(names.size())), "x"),
                    new Expression.Property(pick(names), "x"));
            builder.where(new Expression.Operation(
                    pick(List.of(Operator.LESS, Operator.AT_MOST, Operator.AT_MOST, Operator.EQUAL)), operands));
        }
        return builder.build();
    }

    private LabelExpression labels() {
        LabelExpression a = new LabelExpression.Name(pick(LABELS));
        LabelExpression b = new LabelExpression.Name(pick(LABELS));
        return switch (random.nextInt(8)) {
            case 0 -> LabelExpression.and(List.of(a, b));
            case 1 -> new LabelExpression.Or(Set.copyOf(List.of(a, b)));
            case 2 -> new LabelExpression.Not(a);
            default -> a;
        };
    }

    private Map<String, Object> properties(double probability) {
        return chance(probability) ? Map.of("x", (long) random.nextInt(2)) : Map.of();
    }

    private double sometimes(double most) {
        return random.nextBoolean() ? 0 : most * random.nextDouble();
    }

    public boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    public <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    public static List<Algorithm> algorithmsFor(boolean induced, Injectivity injectivity) {
        return Arrays.stream(Algorithm.values())
                .filter(algorithm -> algorithm.suits(induced, injectivity))
                .toList();
    }
}
