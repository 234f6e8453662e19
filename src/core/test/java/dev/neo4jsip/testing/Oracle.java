package dev.neo4jsip.testing;

import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.condition.Expression;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The definition of a match, applied to every mapping in turn. It shares no reasoning with the solver. */
public final class Oracle {
    private final Pattern pattern;
    private final PlainGraph graph;
    private final boolean induced;
    private final Injectivity injectivity;
    private final Long2ObjectMap<List<Integer>> stored = new Long2ObjectOpenHashMap<>();
    private final Long2ObjectMap<List<Integer>> wanted = new Long2ObjectOpenHashMap<>();

    public Oracle(Pattern pattern, PlainGraph graph, boolean induced, Injectivity injectivity) {
        this.pattern = pattern;
        this.graph = graph;
        this.induced = induced;
        this.injectivity = injectivity;
        for (int e = 0; e < graph.edges().size(); e++) {
            PlainGraph.Edge edge = graph.edges().get(e);
            stored.computeIfAbsent(pair(edge.from(), edge.to()), key -> new ArrayList<>())
                    .add(e);
        }
        for (int r = 0; r < pattern.relationships().size(); r++) {
            Pattern.Relationship relationship = pattern.relationships().get(r);
            wanted.computeIfAbsent(pair(relationship.from(), relationship.to()), key -> new ArrayList<>())
                    .add(r);
        }
    }

    public List<List<Integer>> matches() {
        List<List<Integer>> found = new ArrayList<>();
        extend(new ArrayList<>(), found);
        return found;
    }

    public boolean isMatch(List<Integer> image) {
        for (int u = 0; u < image.size(); u++) {
            if (!agreesWithEarlier(u, image)) {
                return false;
            }
        }
        return image.size() == pattern.nodes().size();
    }

    /** Whether the edges are a valid choice of relationships for a match. */
    public boolean serves(List<Integer> image, List<Integer> edges) {
        for (int r = 0; r < edges.size(); r++) {
            if (!fits(r, edges.get(r), image)) {
                return false;
            }
        }
        return pattern.conditions().stream().allMatch(condition -> Boolean.TRUE.equals(value(condition, image, edges)))
                && keepsParallelsApart(edges);
    }

    /** Every valid choice of relationships for a match. */
    public List<List<Integer>> choices(List<Integer> image) {
        Stream<List<Integer>> choices = Stream.of(List.of());
        for (Pattern.Relationship next : pattern.relationships()) {
            List<Integer> between = stored.get(pair(image.get(next.from()), image.get(next.to())));
            choices = choices.flatMap(edges -> between.stream()
                    .map(edge -> Stream.concat(edges.stream(), Stream.of(edge)).toList()));
        }
        return choices.filter(edges -> serves(image, edges)).toList();
    }

    /** Under Cypher's rule, the pattern is taken for one clause. */
    private boolean keepsParallelsApart(List<Integer> edges) {
        if (injectivity == Injectivity.RELATIONSHIPS) {
            return edges.stream().distinct().count() == edges.size();
        }
        return injectivity == Injectivity.NONE
                || wanted.values().stream()
                        .allMatch(parallel ->
                                parallel.stream().map(edges::get).distinct().count() == parallel.size());
    }

    private void extend(List<Integer> image, List<List<Integer>> found) {
        int u = image.size();
        if (u == pattern.nodes().size()) {
            if ((pattern.conditions().isEmpty() && injectivity != Injectivity.RELATIONSHIPS)
                    || canChoose(image, new ArrayList<>())) {
                found.add(List.copyOf(image));
            }
            return;
        }
        for (int v = 0; v < graph.vertices().size(); v++) {
            image.add(v);
            if (agreesWithEarlier(u, image)) {
                extend(image, found);
            }
            image.remove(u);
        }
    }

    private boolean canChoose(List<Integer> image, List<Integer> edges) {
        if (edges.size() == pattern.relationships().size()) {
            return serves(image, edges);
        }
        Pattern.Relationship next = pattern.relationships().get(edges.size());
        for (Integer edge : stored.get(pair(image.get(next.from()), image.get(next.to())))) {
            List<Integer> longer = new ArrayList<>(edges);
            longer.add(edge);
            if (fits(edges.size(), edge, image) && canChoose(image, longer)) {
                return true;
            }
        }
        return false;
    }

    /** For operators on properties. What the operators themselves mean is tested against Neo4j. */
    private Object value(Expression expression, List<Integer> image, List<Integer> edges) {
        if (expression instanceof Expression.Operation operation) {
            return operation
                    .operator()
                    .apply(operation.operands().stream()
                            .map(operand -> value(operand, image, edges))
                            .toList());
        }
        if (expression instanceof Expression.Constant constant) {
            return constant.value();
        }
        Expression.Property property = (Expression.Property) expression;
        int node = pattern.findNode(property.variable());
        return node >= 0
                ? graph.vertices().get(image.get(node)).properties().get(property.key())
                : graph.edges()
                        .get(edges.get(pattern.findRelationship(property.variable())))
                        .properties()
                        .get(property.key());
    }

    private boolean agreesWithEarlier(int u, List<Integer> image) {
        Pattern.Node node = pattern.nodes().get(u);
        PlainGraph.Vertex vertex = graph.vertices().get(image.get(u));
        if (!node.labels().accepts(vertex.labels()) || !hasAll(vertex.properties(), node.properties())) {
            return false;
        }
        for (int w = u; w >= 0; w--) {
            if (w < u && image.get(w).equals(image.get(u)) && mustDiffer(u, w)) {
                return false;
            }
            List<Integer> relationships = wanted.getOrDefault(pair(u, w), List.of());
            List<Integer> edges = stored.getOrDefault(pair(image.get(u), image.get(w)), List.of());
            if (!canServe(relationships, edges, image)) {
                return false;
            }
            if (induced && !edges.stream().allMatch(e -> relationships.stream().anyMatch(r -> fits(r, e, image)))) {
                return false;
            }
        }
        return true;
    }

    private boolean mustDiffer(int u, int w) {
        if (injectivity != Injectivity.LOCAL) {
            return injectivity == Injectivity.INJECTIVE;
        }
        for (int centre = 0; centre < pattern.nodes().size(); centre++) {
            if (isAround(centre, u) && isAround(centre, w)) {
                return true;
            }
        }
        return false;
    }

    private boolean isAround(int centre, int u) {
        return centre == u || wanted.containsKey(pair(centre, u));
    }

    private boolean canServe(List<Integer> relationships, List<Integer> edges, List<Integer> image) {
        if (relationships.isEmpty()) {
            return true;
        }
        for (Integer edge : edges) {
            List<Integer> left = new ArrayList<>(edges);
            if (injectivity != Injectivity.NONE) {
                left.remove(edge);
            }
            if (fits(relationships.get(0), edge, image)
                    && canServe(relationships.subList(1, relationships.size()), left, image)) {
                return true;
            }
        }
        return false;
    }

    private boolean fits(int r, int e, List<Integer> image) {
        Pattern.Relationship relationship = pattern.relationships().get(r);
        PlainGraph.Edge edge = graph.edges().get(e);
        int from = image.get(relationship.from());
        int to = image.get(relationship.to());
        boolean joins = (edge.from() == from && edge.to() == to)
                || (!relationship.directed() && edge.from() == to && edge.to() == from);
        return joins
                && relationship.types().accepts(Set.of(edge.type()))
                && hasAll(edge.properties(), relationship.properties());
    }

    private static boolean hasAll(Map<String, Object> stored, Map<String, Object> wanted) {
        return wanted.isEmpty() || stored.entrySet().containsAll(wanted.entrySet());
    }

    private static long pair(int a, int b) {
        return ((long) Math.min(a, b) << 32) | Math.max(a, b);
    }
}
