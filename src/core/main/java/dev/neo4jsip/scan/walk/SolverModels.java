package dev.neo4jsip.scan.walk;

import dev.neo4jsip.graph.CurrentGuard;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.LayeredGraph;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.pattern.symmetry.Symmetry;
import dev.neo4jsip.pattern.values.StoredEntity;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Rules;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The solver binds only nodes. For it, a bound relationship is a condition, and binds its ends. */
public final class SolverModels {
    private SolverModels() {}

    public static Model of(GraphSet graphs, Pattern fixed, Rules rules, Guard guard) {
        Map<String, Set<Long>> bindings = new HashMap<>(ofNodes(fixed, rules).bindings());
        LayeredGraph graph = new LayeredGraph(graphs);
        for (Pattern.Relationship relationship : fixed.relationships()) {
            Set<Long> ids = rules.bindings().get(relationship.name());
            if (ids != null) {
                Set<Long> ends = new HashSet<>();
                for (int stored : graph.withIds(false, ids)) {
                    LayeredGraph.Link link = graph.linkOf(stored);
                    ends.addAll(List.of(graphs.vertexId(link.start()), graphs.vertexId(link.end())));
                }
                for (int end : List.of(relationship.from(), relationship.to())) {
                    // A union, since an automorphism may exchange two relationships that meet here.
                    String name = fixed.nodes().get(end).name();
                    if (!rules.bindings().containsKey(name)) {
                        bindings.computeIfAbsent(name, unused -> new HashSet<>())
                                .addAll(ends);
                    }
                }
            }
        }
        return new Model(
                graphs,
                withBoundRelationships(fixed, rules),
                new Rules(rules.induced(), rules.injectivity(), rules.unique(), bindings),
                guard);
    }

    private static Pattern withBoundRelationships(Pattern fixed, Rules rules) {
        List<Expression> conditions = new ArrayList<>();
        new TreeMap<>(rules.bindings()).forEach((name, ids) -> {
            if (fixed.namesARelationship(name)) {
                conditions.add(Expression.Operation.of(
                        Operator.IN,
                        new Expression.Entity(name),
                        new Expression.Constant(ids.stream()
                                .sorted()
                                .map(id -> new StoredEntity(false, id))
                                .toList())));
            }
        });
        return conditions.isEmpty() ? fixed : fixed.where(conditions);
    }

    /** By node of a fixed pattern: the one whose vertex is below its own in exactly one of any symmetric matches, or -1. */
    public static List<Integer> symmetryOf(Pattern fixed, Rules rules) {
        Pattern whole = withBoundRelationships(fixed, rules);
        Map<String, Integer> classes = ofNodes(fixed, rules).on(fixed).bindingClasses();
        Symmetry symmetry = whole.memo()
                .get(
                        List.of(SolverModels.class, classes),
                        Symmetry.class,
                        () -> new Symmetry(
                                whole,
                                classes,
                                node -> false,
                                unused -> CurrentGuard.get().check()));
        return IntStream.range(0, fixed.nodes().size())
                .mapToObj(symmetry::below)
                .toList();
    }

    /** The number of automorphisms of a fixed pattern that leave a node or a relationship in its place. */
    public static BigInteger automorphismsFixing(String variable, Pattern fixed, Rules rules, Guard guard) {
        Map<String, Integer> classes = ofNodes(fixed, rules).on(fixed).bindingClasses();
        Map<String, Object> colours = new HashMap<>(classes);
        Map<String, Integer> marks = new HashMap<>();
        if (fixed.namesARelationship(variable)) {
            Pattern.Relationship own = fixed.relationships().get(fixed.findRelationship(variable));
            marks.put(fixed.nodes().get(own.from()).name(), 0);
            marks.put(fixed.nodes().get(own.to()).name(), own.directed() ? 1 : 0);
        } else {
            marks.put(variable, 0);
        }
        marks.forEach((name, mark) -> colours.put(name, List.of(classes.getOrDefault(name, -1), mark)));
        return new Symmetry(withBoundRelationships(fixed, rules), colours, node -> false, unused -> guard.check())
                .earlyOrder();
    }

    static Rules ofNodes(Pattern pattern, Rules rules) {
        Map<String, Set<Long>> bindings = new HashMap<>(rules.bindings());
        bindings.keySet().removeIf(pattern::namesARelationship);
        return new Rules(rules.induced(), rules.injectivity(), rules.unique(), bindings);
    }
}
