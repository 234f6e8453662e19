package dev.neo4jsip.pattern;

import dev.neo4jsip.graph.DerivedCache;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Reads;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The graph to search for. Immutable; made by {@link PatternBuilder} or read from text or a map.
 *
 * <pre>{@code
 * Pattern ring = PatternText.parse("(a:Account)-[:PAID]->(b:Account)-[:PAID]->(a)");
 * }</pre>
 */
public final class Pattern {
    private final List<Node> nodes;
    private final List<Relationship> relationships;
    private final List<Expression> conditions;
    private final Map<String, Integer> nodePositions = new HashMap<>();
    private final Map<String, Integer> relationshipPositions = new HashMap<>();
    private final Map<String, List<Expression>> onOne = new HashMap<>();
    private final DerivedCache memo = new DerivedCache();
    private final List<Pattern> expansions;
    private final List<Variable> variables;
    private final List<Variable> written;
    private final List<Expression> across;
    private final List<Expression.Joined> relationshipTests;
    private final List<Subquery> subqueries;
    private final Set<String> nodePropertyKeys;
    private final Set<String> relationshipPropertyKeys;
    private final boolean namesStoredEntities;
    private final boolean readsEveryLabel;
    private final boolean testsLabels;
    // Null if it was put together element by element.
    private volatile @Nullable PatternTemplate template;
    private volatile @Nullable Body body;
    private volatile @Nullable Pattern relaxed;
    private volatile @Nullable Body flatBody;
    private volatile List<Integer> repetitions = List.of();

    /** A stored node fits if the labels accept it and it has each of the properties, with an equal value. */
    public record Node(String name, LabelExpression labels, Map<String, @Nullable Object> properties) {}

    /** {@code from} and {@code to} are positions in {@link #nodes}. */
    public record Relationship(
            String name,
            int from,
            int to,
            boolean directed,
            LabelExpression types,
            Map<String, @Nullable Object> properties) {}

    /** A pattern with paths of variable length. It has no elements of its own. */
    Pattern(List<Pattern> expansions) {
        this.expansions = List.copyOf(expansions);
        nodes = List.of();
        relationships = List.of();
        conditions = List.of();
        variables = List.of();
        written = List.of();
        across = List.of();
        relationshipTests = expansions.stream()
                .flatMap(fixed -> fixed.relationshipTests.stream())
                .distinct()
                .toList();
        subqueries =
                expansions.stream().flatMap(fixed -> fixed.subqueries.stream()).toList();
        nodePropertyKeys = union(Pattern::nodePropertyKeys, expansions);
        relationshipPropertyKeys = union(Pattern::relationshipPropertyKeys, expansions);
        namesStoredEntities = expansions.stream().anyMatch(Pattern::namesStoredEntities);
        readsEveryLabel = expansions.stream().anyMatch(Pattern::readsEveryLabel);
        testsLabels = expansions.stream().anyMatch(Pattern::testsLabels);
    }

    /** An {@link #isOpen open} pattern. */
    Pattern(PatternTemplate template, Output output) {
        this.template = template;
        expansions = List.of();
        nodes = List.of();
        relationships = List.of();
        conditions = List.of();
        variables = List.of();
        written = List.of();
        across = List.of();
        Body whole = new Body(this, template, output);
        body = whole;
        Expression opened = Subquery.opened(new Expression.Call(whole.search, List.of()));
        List<Expression> parts = opened.parts().toList();
        subqueries = subqueriesAmong(parts.subList(1, parts.size()));
        relationshipTests = only(Expression.Joined.class, parts).toList();
        Reads reads = new Reads(List.of(opened), name -> Subquery.Sort.of(name) == Subquery.Sort.NODE);
        nodePropertyKeys = keys(Stream.empty(), reads.nodeKeys());
        relationshipPropertyKeys = keys(Stream.empty(), reads.relationshipKeys());
        namesStoredEntities = reads.ids();
        readsEveryLabel = true;
        testsLabels = true;
    }

    Pattern(List<Node> nodes, List<Relationship> relationships, List<Expression> conditions, List<Variable> written) {
        expansions = List.of(this);
        variables = rowVariables(nodes, relationships, written);
        this.written = List.copyOf(written);
        this.nodes = List.copyOf(nodes);
        this.relationships = List.copyOf(relationships);
        this.conditions = List.copyOf(conditions);
        for (int u = 0; u < nodes.size(); u++) {
            nodePositions.put(nodes.get(u).name(), u);
        }
        for (int r = 0; r < relationships.size(); r++) {
            relationshipPositions.put(relationships.get(r).name(), r);
        }
        List<Expression> onSeveral = new ArrayList<>();
        long copies = 0;
        for (Expression condition : conditions) {
            List<String> used = condition.variables();
            if (used.isEmpty() && Subquery.occursIn(condition)) {
                // It is on the whole graph. Every node bears it, so that it breaks no symmetry.
                copies += nodes.size();
                Limits.require(copies, Limits.CONDITIONS, "conditions");
                nodes.forEach(node -> onOne.computeIfAbsent(node.name(), unused -> new ArrayList<>())
                        .add(condition));
                continue;
            }
            // Any other without variables never holds, and any node can bear it.
            String bearer = used.isEmpty() ? nodes.get(0).name() : used.get(0);
            (used.size() > 1 ? onSeveral : onOne.computeIfAbsent(bearer, unused -> new ArrayList<>())).add(condition);
        }
        across = List.copyOf(onSeveral);
        onOne.replaceAll((variable, own) -> List.copyOf(own));
        List<Expression> opened = conditions.stream().map(Subquery::opened).toList();
        List<Expression> parts = opened.stream().flatMap(Expression::parts).toList();
        subqueries = subqueriesAmong(parts);
        relationshipTests = only(Expression.Joined.class, parts).toList();
        Reads reads = new Reads(opened, name -> findNode(name) >= 0 || Subquery.Sort.of(name) == Subquery.Sort.NODE);
        nodePropertyKeys = keys(nodes.stream().map(Node::properties), reads.nodeKeys());
        relationshipPropertyKeys = keys(relationships.stream().map(Relationship::properties), reads.relationshipKeys());
        namesStoredEntities = reads.ids();
        readsEveryLabel = reads.everyLabel() || !subqueries.isEmpty();
        testsLabels = reads.labelsOrTypes() || !subqueries.isEmpty();
    }

    /** Where the solver keeps what it has derived from this pattern alone. */
    public DerivedCache memo() {
        return memo;
    }

    /** The fixed patterns whose matches are this one's, the shortest first. A fixed pattern is its only one. An open one throws. */
    public List<Pattern> expansions() {
        if (isOpen()) {
            throw new PatternException(
                    "This needs a pattern without OPTIONAL MATCH or a path mode, whose paths have upper bounds and stand for at most "
                            + Limits.EXPANSIONS + " fixed patterns with " + Limits.EXPANDED_ELEMENTS
                            + " nodes and relationships");
        }
        return expansions;
    }

    /** Whether no short list of fixed patterns stands for it: it has an optional part, a path mode, or paths of too many lengths. */
    public boolean isOpen() {
        return expansions.isEmpty();
    }

    /** Internal. The pattern itself; for an open one, its required part without path modes, or null if that is open too. */
    public @Nullable Pattern relaxed() {
        if (isOpen() && relaxed == null) {
            PatternTemplate required = Objects.requireNonNull(template).required();
            relaxed = required.hasFewExpansions() ? required.expanded() : null;
        }
        return isOpen() ? relaxed : this;
    }

    /** Internal; not a stable part of the interface. */
    public Body body() {
        Body known = body;
        if (known == null) {
            known = new Body(
                    this, Objects.requireNonNullElseGet(template, () -> PatternTemplate.of(this)), Output.NONE);
            body = known;
        }
        return known;
    }

    /** Internal. The body of a fixed pattern, in one clause, whose nodes and relationships have the positions that they have here. */
    public Body flatBody() {
        Body known = flatBody;
        if (known == null) {
            known = new Body(this, PatternTemplate.of(this), Output.NONE);
            flatBody = known;
        }
        return known;
    }

    /** Internal. Of an expansion: how often it repeats each group of the pattern that it comes from. */
    public List<Integer> repetitions() {
        return repetitions;
    }

    Pattern repeating(List<Integer> groups) {
        repetitions = List.copyOf(groups);
        return this;
    }

    /** Internal. A fixed pattern with further conditions. */
    public Pattern where(List<Expression> more) {
        return new Pattern(
                        nodes,
                        relationships,
                        Stream.concat(conditions.stream(), more.stream()).toList(),
                        written)
                .repeating(repetitions);
    }

    /** Internal. Whether a name is that of one relationship, and not of a list. */
    public boolean namesARelationship(String name) {
        if (!isOpen()) {
            return expansions.get(0).findRelationship(name) >= 0;
        }
        String variable = body().variableOf(name);
        return variable != null
                && Subquery.Sort.of(variable) == Subquery.Sort.RELATIONSHIP
                && !body().isInAList(variable);
    }

    void wasWrittenAs(PatternTemplate source) {
        template = source;
    }

    /** If not, only its {@link #expansions} have nodes, relationships and conditions. */
    public boolean isFixed() {
        return expansions.size() == 1;
    }

    /** What a match's row shows: every name that was written, and the elements that have none. */
    public List<Variable> variables() {
        return variables;
    }

    /** The variables that a text names. Every expansion has the same names. */
    public List<Variable> writtenVariables() {
        return written;
    }

    public List<Node> nodes() {
        return nodes;
    }

    public List<Relationship> relationships() {
        return relationships;
    }

    /** The position of the node with a name, or -1. */
    public int findNode(String name) {
        return nodePositions.getOrDefault(name, -1);
    }

    /** The position of a node that must exist. */
    public int nodeToBind(String name) {
        int u = findNode(name);
        if (u >= 0) {
            return u;
        }
        for (Variable variable : written) {
            if (variable.name().equals(name) && variable.kind() == Variable.Kind.NODE) {
                return variable.positions().get(0);
            }
            if (variable.name().equals(name) && variable.kind() != Variable.Kind.RELATIONSHIP) {
                throw new PatternException("Cannot bind '" + name + "': it is a "
                        + (variable.kind() == Variable.Kind.PATH ? "path" : "list")
                        + ", and only a single node or relationship can be bound");
            }
        }
        throw new PatternException("Cannot bind '" + name + "': the pattern has no such node");
    }

    /** The position of the relationship with a name, or -1. */
    public int findRelationship(String name) {
        return relationshipPositions.getOrDefault(name, -1);
    }

    /** What {@code WHERE} asks, all of which must be true, beyond what the elements' labels and properties say. */
    public List<Expression> conditions() {
        return conditions;
    }

    /** The conditions that mention only this node or relationship. */
    public List<Expression> conditionsOn(String variable) {
        return onOne.getOrDefault(variable, List.of());
    }

    /** The conditions that mention several elements. */
    public List<Expression> conditionsAcross() {
        return across;
    }

    /** The tests, such as {@code NOT (a)-->(b)}, on stored relationships that are no part of a match. */
    public List<Expression.Joined> relationshipTests() {
        return relationshipTests;
    }

    /** Those in the conditions of any expansion, nested ones too. */
    public List<Subquery> subqueries() {
        return subqueries;
    }

    /** Whether a match can depend on more than the subgraph that its nodes span. */
    public boolean looksBeyondItsNodes() {
        return !subqueries.isEmpty() || (isOpen() && (body().hasOptionalParts() || !relationshipTests.isEmpty()));
    }

    /** Whether the ids of a graph's elements matter: a condition holds a stored one, orders some or asks for an id. */
    public boolean namesStoredEntities() {
        return namesStoredEntities;
    }

    /** Whether a condition depends on labels other than those that tests on named nodes mention, as {@code labels(n)} does. */
    public boolean readsEveryLabel() {
        return readsEveryLabel;
    }

    /** Whether a condition looks at labels or types. */
    public boolean testsLabels() {
        return testsLabels;
    }

    /** The part on some of the nodes, with all that is asked of them and between them. At least one must be kept. */
    public Pattern restrictedTo(IntPredicate isKept) {
        List<Node> keptNodes = new ArrayList<>();
        Set<String> names = new HashSet<>();
        int[] position = new int[nodes.size()];
        for (int u = 0; u < position.length; u++) {
            position[u] = keptNodes.size();
            if (isKept.test(u)) {
                keptNodes.add(nodes.get(u));
                names.add(nodes.get(u).name());
            }
        }
        List<Relationship> keptRelationships = relationships.stream()
                .filter(r -> isKept.test(r.from()) && isKept.test(r.to()))
                .map(r -> new Relationship(
                        r.name(), position[r.from()], position[r.to()], r.directed(), r.types(), r.properties()))
                .toList();
        keptRelationships.forEach(relationship -> names.add(relationship.name()));
        return new Pattern(
                keptNodes,
                keptRelationships,
                conditions.stream()
                        .filter(c -> names.containsAll(c.variables()))
                        .toList(),
                List.of());
    }

    /** The node properties that a search reads. */
    public Set<String> nodePropertyKeys() {
        return nodePropertyKeys;
    }

    /** The relationship properties that a search reads. */
    public Set<String> relationshipPropertyKeys() {
        return relationshipPropertyKeys;
    }

    private static List<Variable> rowVariables(
            List<Node> nodes, List<Relationship> relationships, List<Variable> written) {
        Set<Integer> namedNodes = new HashSet<>();
        Set<Integer> namedRelationships = new HashSet<>();
        for (Variable variable : written) {
            switch (variable.kind()) {
                case NODE, NODES -> namedNodes.addAll(variable.positions());
                case RELATIONSHIP, RELATIONSHIPS -> namedRelationships.addAll(variable.positions());
                case PATH -> {}
            }
        }
        List<Variable> all = new ArrayList<>(written);
        IntStream.range(0, nodes.size())
                .filter(u -> !namedNodes.contains(u))
                .forEach(u -> all.add(new Variable(nodes.get(u).name(), Variable.Kind.NODE, List.of(u))));
        IntStream.range(0, relationships.size())
                .filter(r -> !namedRelationships.contains(r))
                .forEach(r ->
                        all.add(new Variable(relationships.get(r).name(), Variable.Kind.RELATIONSHIP, List.of(r))));
        return List.copyOf(all);
    }

    private static Set<String> union(Function<Pattern, Set<String>> keysOf, List<Pattern> patterns) {
        Set<String> keys = new TreeSet<>();
        patterns.forEach(pattern -> keys.addAll(keysOf.apply(pattern)));
        return Collections.unmodifiableSet(keys);
    }

    private static Set<String> keys(Stream<Map<String, @Nullable Object>> inline, Set<String> inConditions) {
        Set<String> keys = new TreeSet<>(inConditions);
        inline.forEach(properties -> keys.addAll(properties.keySet()));

        return Collections.unmodifiableSet(keys);
    }

    private static List<Subquery> subqueriesAmong(List<Expression> parts) {
        return only(Expression.Call.class, parts)
                .map(Expression.Call::callee)
                .filter(Subquery.class::isInstance)
                .map(Subquery.class::cast)
                .toList();
    }

    private static <T> Stream<T> only(Class<T> type, List<Expression> parts) {
        return parts.stream().filter(type::isInstance).map(type::cast);
    }
}
