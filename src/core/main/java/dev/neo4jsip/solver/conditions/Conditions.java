package dev.neo4jsip.solver.conditions;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Properties;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Failure;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.solver.conditions.Evaluators.Evaluator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A pattern's property tests and conditions, compiled. A condition that cannot be evaluated, such as a division by zero,
 * lets the search pass and is raised only if a match depends on it. So an error never depends on the order of the search.
 */
public final class Conditions {
    private static final int[] NOTHING = {};

    /** A condition on several elements. {@code nodes} includes the ends of its relationships. */
    public final class Across {
        public final int[] nodes;
        public final int[] relationships;
        /** Null unless it has that form. */
        public final @Nullable Comparison comparison;
        /** Empty unless these say all that it does. */
        public final Difference[] differences;

        private final Evaluator evaluator;

        private Across(Expression condition) {
            List<String> variables = condition.variables();
            relationships = variables.stream()
                    .mapToInt(pattern::findRelationship)
                    .filter(r -> r >= 0)
                    .toArray();
            IntStream ends = IntStream.of(relationships)
                    .mapToObj(pattern.relationships()::get)
                    .flatMapToInt(relationship -> IntStream.of(relationship.from(), relationship.to()));
            nodes = IntStream.concat(
                            variables.stream().mapToInt(pattern::findNode).filter(u -> u >= 0), ends)
                    .distinct()
                    .toArray();
            evaluator = onMatch.compile(condition);
            comparison = Comparison.of(condition, pattern, onSelf);
            differences = Inequality.differences(DifferenceReader.read(condition, Conditions.this::term))
                    .toArray(Difference[]::new);
        }

        public boolean passes(int[] image, int[] stored) {
            boolean isSure = differences.length > 0;
            for (Difference difference : differences) {
                double gap = difference.in(image, stored);
                if (!(gap <= difference.most())) {
                    return false;
                }
                isSure &= gap <= difference.sure();
            }
            return isSure || isTrueOrFailed(evaluator.on(image, stored, -1));
        }
    }

    public final List<Across> across = new ArrayList<>();
    /** Those of the conditions, and then those that they imply. */
    public final List<Difference> differences = new ArrayList<>();

    private final GraphSet graphs;
    private final Pattern pattern;
    private final Evaluators onSelf;
    private final Evaluators onMatch;
    private final boolean[] entangled;
    private volatile boolean sawFailure;

    public Conditions(GraphSet graphs, Pattern pattern, Evaluators.Subqueries subqueries) {
        this.graphs = graphs;
        this.pattern = pattern;
        ElementReader elements = new ElementReader(graphs, pattern.namesStoredEntities());
        onSelf = new Evaluators(elements, new PatternScope(pattern, true), subqueries);
        onMatch = new Evaluators(elements, new PatternScope(pattern, false), subqueries);
        entangled = new boolean[pattern.nodes().size()];
        for (Expression condition : pattern.conditionsAcross()) {
            Across compiled = new Across(condition);
            across.add(compiled);
            IntStream.of(compiled.nodes).forEach(u -> entangled[u] = true);
            differences.addAll(List.of(compiled.differences));
        }
        if (differences.size() > 1) {
            differences.addAll(DifferenceReader.implied(differences));
        }
    }

    private Difference.Term term(Expression.Property property) {
        Element element = Element.named(property.variable(), pattern);
        return new Difference.Term(element, graphs.properties(element.isNode()).orderKeys(property.key()));
    }

    /** Whether it is certain that each condition gives true, false or null, whatever the data. */
    public static boolean neverFail(List<Expression> conditions) {
        for (Expression condition : conditions) {
            boolean isSafe = condition instanceof Expression.Operation operation
                    ? neverFails(operation)
                    : condition instanceof Expression.HasLabels || condition instanceof Expression.Joined;
            if (!isSafe) {
                return false;
            }
        }
        return true;
    }

    private static boolean neverFails(Expression.Operation operation) {
        return switch (operation.operator()) {
            case AND, OR, XOR, NOT -> neverFail(operation.operands());
            case IS_NULL, EQUAL, LESS, AT_MOST, IN, STARTS_WITH, ENDS_WITH, CONTAINS ->
                operation.operands().stream().allMatch(Conditions::isPlainValue);
            default -> false;
        };
    }

    private static boolean isPlainValue(Expression operand) {
        return operand instanceof Expression.Property
                || operand instanceof Expression.Entity
                || (operand instanceof Expression.Constant constant && !(constant.value() instanceof Failure));
    }

    /** Whether a condition across elements involves a node or one of its relationships. */
    public boolean entangles(int u) {
        return entangled[u];
    }

    /** If so, every match has to go through {@link #requireNoFailure}. */
    public boolean sawFailure() {
        return sawFailure;
    }

    public void requireNoFailure(List<Expression> conditions, int[] image, int[] relationships) {
        for (Expression condition : conditions) {
            Object value = Operator.asCondition(onMatch.compile(condition).on(image, relationships, -1));
            if (value instanceof Failure failure) {
                throw new PatternException(
                        "The condition on " + condition.variables() + " has no value for a match: " + failure.reason());
            }
        }
    }

    /** What is asked of one element beyond its labels or type; null if nothing is. */
    @Nullable
    public IntPredicate testOf(String variable, Map<String, @Nullable Object> wanted, Properties stored) {
        List<IntPredicate> tests = new ArrayList<>();
        wanted.forEach((key, value) -> {
            Properties.Column column = stored.column(key);
            tests.add(element -> Values.areEqual(column.get(element), value));
        });
        for (Expression condition : pattern.conditionsOn(variable)) {
            Evaluator evaluator = onSelf.compile(condition);
            tests.add(element -> isTrueOrFailed(evaluator.on(NOTHING, NOTHING, element)));
        }
        return tests.isEmpty() ? null : tests.size() == 1 ? tests.get(0) : element -> passesAll(tests, element);
    }

    public static IntPredicate both(@Nullable IntPredicate first, IntPredicate second) {
        return first == null ? second : first.and(second);
    }

    private static boolean passesAll(List<IntPredicate> tests, int element) {
        for (int i = 0; i < tests.size(); i++) {
            if (!tests.get(i).test(element)) {
                return false;
            }
        }
        return true;
    }

    private boolean isTrueOrFailed(@Nullable Object result) {
        if (result instanceof Boolean truth) {
            return truth;
        }
        Object value = Operator.asTruth(result);
        if (value == null || value instanceof Boolean) {
            return Boolean.TRUE.equals(value);
        }
        if (!sawFailure) {
            sawFailure = true;
        }
        return true;
    }
}
