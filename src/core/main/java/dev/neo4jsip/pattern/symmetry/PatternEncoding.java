package dev.neo4jsip.pattern.symmetry;

import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Expression.Operation;
import dev.neo4jsip.pattern.values.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A pattern as a {@link ColouredGraph} with the same automorphisms. Its nodes are the first vertices. Relationships and the
 * parts of conditions across elements are further vertices; what is asked of one element is in its colour.
 */
final class PatternEncoding {
    final ColouredGraph graph = new ColouredGraph();

    private final Pattern pattern;
    private final Map<String, Integer> vertexOf = new HashMap<>();
    private final Set<String> entangled = new HashSet<>();

    PatternEncoding(Pattern pattern, Map<String, ?> bindings) {
        this.pattern = pattern;
        for (Pattern.Node node : pattern.nodes()) {
            Object colour = Arrays.asList(
                    "node", node.labels(), asked(node.name(), node.properties()), bindings.get(node.name()));
            vertexOf.put(node.name(), graph.addVertex(colour));
        }
        for (Pattern.Relationship relationship : pattern.relationships()) {
            int vertex = graph.addVertex(List.of(
                    "relationship", relationship.types(), asked(relationship.name(), relationship.properties())));
            vertexOf.put(relationship.name(), vertex);
            addEnds(vertex, relationship.from(), relationship.to(), relationship.directed());
        }
        Set<Object> seen = new HashSet<>();
        for (Expression condition : pattern.conditionsAcross()) {
            if (seen.add(form(condition, Function.identity()))) {
                graph.mark(addExpression(condition), "condition");
                entangled.addAll(condition.variables());
            }
        }
    }

    /** The sets of at least one node that have the same neighbours and are interchangeable on their own. */
    List<List<Integer>> twins() {
        List<List<Object>> surroundings = new ArrayList<>();
        for (int u = 0; u < pattern.nodes().size(); u++) {
            surroundings.add(new ArrayList<>(
                    List.of(entangled.contains(pattern.nodes().get(u).name()) ? -1 - u : graph.colour(u))));
        }
        for (Pattern.Relationship relationship : pattern.relationships()) {
            int colour = entangled.contains(relationship.name())
                    ? -vertex(relationship.name())
                    : graph.colour(vertex(relationship.name()));
            boolean isLoop = relationship.from() == relationship.to();
            boolean directed = relationship.directed() && !isLoop;
            surroundings
                    .get(relationship.from())
                    .add(List.of(colour, directed ? 1 : 0, isLoop ? -1 : relationship.to()));
            surroundings
                    .get(relationship.to())
                    .add(List.of(colour, directed ? 2 : 0, isLoop ? -1 : relationship.from()));
        }
        Map<Object, List<Integer>> classes = new LinkedHashMap<>();
        for (int u = 0; u < surroundings.size(); u++) {
            classes.computeIfAbsent(bag(surroundings.get(u)), unused -> new ArrayList<>())
                    .add(u);
        }
        return List.copyOf(classes.values());
    }

    private Object asked(String variable, Map<String, @Nullable Object> properties) {
        Map<String, @Nullable Object> values = new HashMap<>();
        properties.forEach((key, value) -> values.put(key, Values.groupingKey(value)));
        Set<Object> tests = pattern.conditionsOn(variable).stream()
                .map(condition -> form(condition, unused -> "self"))
                .collect(Collectors.toSet());
        return List.of(values, tests);
    }

    private void addEnds(int vertex, int from, int to, boolean directed) {
        graph.addArc(vertex, from, directed && from != to ? "from" : "end");
        graph.addArc(vertex, to, directed && from != to ? "to" : "end");
    }

    private int addExpression(Expression expression) {
        if (expression instanceof Expression.Compound operation) {
            int vertex = graph.addVertex(operation.head());
            for (int i = 0; i < operation.operands().size(); i++) {
                graph.addArc(vertex, addExpression(operation.operands().get(i)), isSymmetric(operation) ? -1 : i);
            }
            return vertex;
        }
        int vertex = graph.addVertex(form(expression, unused -> "any"));
        if (expression instanceof Expression.Joined joined) {
            addEnds(vertex, vertex(joined.from()), vertex(joined.to()), joined.directed());
        } else {
            expression.variables().forEach(variable -> graph.addArc(vertex, vertex(variable), "of"));
        }
        return vertex;
    }

    private int vertex(String variable) {
        return vertexOf.getOrDefault(variable, -1);
    }

    /** A value that is equal for expressions that differ only in the order of symmetric operands, after renaming. */
    private static Object form(Expression expression, Function<String, String> rename) {
        if (expression instanceof Expression.Compound operation) {
            List<Object> operands = operation.operands().stream()
                    .map(operand -> form(operand, rename))
                    .toList();
            return List.of(operation.head(), isSymmetric(operation) ? bag(operands) : operands);
        }
        if (expression instanceof Expression.Joined joined) {
            List<Object> ends = List.of(rename.apply(joined.from()), rename.apply(joined.to()));
            return List.of("joined", joined.types(), joined.directed() ? ends : bag(ends));
        }
        if (expression instanceof Expression.Property property) {
            return new Expression.Property(rename.apply(property.variable()), property.key());
        }
        if (expression instanceof Expression.HasLabels test) {
            return new Expression.HasLabels(rename.apply(test.variable()), test.labels());
        }
        return expression instanceof Expression.Entity entity
                ? new Expression.Entity(rename.apply(entity.variable()))
                : expression;
    }

    private static boolean isSymmetric(Expression expression) {
        return expression instanceof Operation operation && operation.operator().isSymmetric();
    }

    private static Object bag(List<Object> items) {
        return items.stream().collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    }
}
