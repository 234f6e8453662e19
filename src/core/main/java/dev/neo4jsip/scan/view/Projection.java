package dev.neo4jsip.scan.view;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.LabelGroups;
import dev.neo4jsip.graph.edit.FilteredCopy;
import dev.neo4jsip.graph.edit.GraphEdit;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.condition.Expression;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The vertices, labels and relationships that a pattern can touch.
 *
 * @param labels those that a kept vertex keeps; null for all
 */
public record Projection(LabelExpression nodes, @Nullable Set<String> labels, LabelExpression types) {
    public static final Projection EVERYTHING = new Projection(LabelExpression.any(), null, LabelExpression.any());

    /** An induced match can be spoilt by a relationship of any type. */
    public static Projection of(Pattern pattern, boolean induced) {
        if (pattern.isOpen()) {
            return ofBody(pattern, induced);
        }
        if (!pattern.isFixed()) {
            return union(pattern.expansions().stream()
                    .map(fixed -> of(fixed, induced))
                    .distinct()
                    .toList());
        }
        List<LabelExpression> nodes = new ArrayList<>(
                pattern.nodes().stream().map(Pattern.Node::labels).toList());
        List<LabelExpression> labelTests = new ArrayList<>(nodes);
        List<LabelExpression> types = new ArrayList<>();
        pattern.relationships().forEach(relationship -> types.add(relationship.types()));
        pattern.relationshipTests().forEach(test -> types.add(LabelExpression.of(test.types())));
        pattern.subqueries().forEach(subquery -> addElements(subquery, pattern, nodes, types));
        pattern.conditions().stream().flatMap(Expression::parts).forEach(part -> {
            if (part instanceof Expression.HasLabels test && pattern.findNode(test.variable()) >= 0) {
                labelTests.add(LabelExpression.of(test.labels()));
            }
        });
        Set<String> labels = pattern.readsEveryLabel() || labelTests.stream().anyMatch(Projection::hasWildcard)
                ? null
                : labelTests.stream().flatMap(test -> test.names().stream()).collect(Collectors.toUnmodifiableSet());
        return new Projection(anyOf(nodes), labels, induced ? LabelExpression.any() : anyOf(types));
    }

    private static Projection ofBody(Pattern pattern, boolean induced) {
        List<LabelExpression> nodes = new ArrayList<>();
        List<LabelExpression> types = new ArrayList<>();
        pattern.relationshipTests().forEach(test -> types.add(LabelExpression.of(test.types())));
        addElements(pattern.body().search, pattern, nodes, types);
        pattern.subqueries().forEach(subquery -> addElements(subquery, pattern, nodes, types));
        return new Projection(anyOf(nodes), null, induced ? LabelExpression.any() : anyOf(types));
    }

    /** A node that comes from outside is a node of the match, unless it may come from a parameter. */
    private static void addElements(
            Subquery body, Pattern pattern, List<LabelExpression> nodes, List<LabelExpression> types) {
        body.nodes().stream()
                .filter(node -> node.operand() < 0 || pattern.namesStoredEntities())
                .forEach(node -> nodes.add(node.labels()));
        body.steps().forEach(step -> types.add(step.types()));
    }

    private static Projection union(List<Projection> parts) {
        Set<String> labels = parts.stream().anyMatch(part -> part.labels == null)
                ? null
                : parts.stream()
                        .flatMap(part -> Objects.requireNonNull(part.labels).stream())
                        .collect(Collectors.toUnmodifiableSet());
        return new Projection(
                anyOf(parts.stream().flatMap(part -> alternatives(part.nodes)).toList()),
                labels,
                anyOf(parts.stream().flatMap(part -> alternatives(part.types)).toList()));
    }

    private static Stream<LabelExpression> alternatives(LabelExpression test) {
        return test instanceof LabelExpression.Or any ? any.operands().stream() : Stream.of(test);
    }

    public Projection withEveryNode() {
        return new Projection(LabelExpression.any(), labels, types);
    }

    /** Those of a vertex's labels that matter. */
    public Set<String> labelsAmong(Set<String> all) {
        if (labels == null || labels.containsAll(all)) {
            return all;
        }
        Set<String> kept = new HashSet<>(all);
        kept.retainAll(labels);
        return kept;
    }

    public boolean keepsType(String type) {
        return types.accepts(Set.of(type));
    }

    /**
     * The canonical set of what is kept, with every graph and every property; the same object if that is everything. The
     * bytes of a new set stay reserved with the guard.
     */
    public GraphSet applyTo(GraphSet canonical, Guard guard) {
        return keepsAllOf(canonical)
                ? canonical
                : FilteredCopy.of(
                        canonical, all -> nodes.accepts(all) ? labelsAmong(all) : null, this::keepsType, guard);
    }

    /**
     * What an edit of one whole graph does to its projection. Null if a node comes into view whose relationships only the
     * whole has.
     */
    public @Nullable GraphEdit restrict(GraphEdit edit, GraphSet whole, GraphSet projected) {
        GraphEdit part = edit.restricted(all -> nodes.accepts(all) ? labelsAmong(all) : null, this::keepsType);
        boolean revealsANode =
                part.placedIds().anyMatch(id -> projected.verticesWithId(id).length < whole.verticesWithId(id).length);
        return revealsANode ? null : part;
    }

    private boolean keepsAllOf(GraphSet graphs) {
        LabelGroups groups = graphs.groups();
        return graphs.types().stream().allMatch(this::keepsType)
                && IntStream.range(0, groups.kindCount())
                        .mapToObj(groups::labels)
                        .allMatch(all -> nodes.accepts(all) && labelsAmong(all).size() == all.size());
    }

    private static LabelExpression anyOf(Collection<LabelExpression> tests) {
        return tests.contains(LabelExpression.any())
                ? LabelExpression.any()
                : new LabelExpression.Or(Set.copyOf(tests));
    }

    /** Such a test depends on labels that it does not name. */
    private static boolean hasWildcard(LabelExpression test) {
        if (test instanceof LabelExpression.And all) {
            return all.operands().stream().anyMatch(Projection::hasWildcard);
        }
        if (test instanceof LabelExpression.Or any) {
            return any.operands().stream().anyMatch(Projection::hasWildcard);
        }
        return test instanceof LabelExpression.Not not
                ? hasWildcard(not.operand())
                : test instanceof LabelExpression.Wildcard;
    }
}
