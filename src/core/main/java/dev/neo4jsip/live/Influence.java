package dev.neo4jsip.live;

import dev.neo4jsip.graph.CountingSort;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.LayeredGraph;
import dev.neo4jsip.graph.UnionFind;
import dev.neo4jsip.graph.edit.GraphEdit.Relationship;
import dev.neo4jsip.graph.edit.GraphEdit.Vertex;
import dev.neo4jsip.graph.edit.StatesById;
import dev.neo4jsip.graph.edit.Undo.Change;
import dev.neo4jsip.graph.edit.Undo.Difference;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.Subquery.Leg;
import dev.neo4jsip.scan.view.Projection;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How far a change can be from a match of one pattern, and still make or break it. */
final class Influence {
    /** Each match that is in just one of two versions contains one of these, unless it may be {@code anywhere}. */
    record Region(LongSet nodes, LongSet relationships, boolean anywhere) {
        boolean isEmpty() {
            return nodes.isEmpty() && relationships.isEmpty();
        }
    }

    private final Pattern pattern;
    private final boolean induced;
    private final Projection projection;
    // The legs of subqueries and optional parts, which look beyond the match.
    private final long farSteps;
    private final LayeredGraph.Wanted far;
    private final boolean seesEverywhere;

    Influence(Pattern pattern, boolean induced) {
        this.pattern = pattern;
        this.induced = induced;
        projection = Projection.of(pattern, induced);
        List<Subquery> subqueries = pattern.subqueries().stream().distinct().toList();
        List<Leg> legs = new ArrayList<>();
        subqueries.forEach(subquery -> legs.addAll(subquery.legs()));
        boolean hasLooseParts = subqueries.stream().anyMatch(subquery -> !isTied(subquery, subquery.legs(), true));
        if (pattern.isOpen()) {
            Subquery body = pattern.body().search;
            List<Leg> optional =
                    body.legs().stream().filter(leg -> leg.block() > 0).toList();
            legs.addAll(optional);
            hasLooseParts |= !isTied(body, optional, false);
        }
        farSteps = Leg.mostSteps(legs);
        far = Leg.wantedBy(legs);
        // A subquery may start at a node from a parameter.
        seesEverywhere = hasLooseParts || (!subqueries.isEmpty() && pattern.namesStoredEntities());
    }

    /** Whether some legs connect each node to one that comes from outside: as an operand, or else from the required part. */
    private static boolean isTied(Subquery body, List<Leg> legs, boolean byOperands) {
        int outside = body.nodes().size();
        int[] parent = CountingSort.identity(outside + 1);
        for (Leg leg : legs) {
            UnionFind.unite(parent, leg.from(), leg.to());
            leg.steps()
                    .forEach(step -> IntStream.of(step.left(), step.right())
                            .forEach(inner -> UnionFind.unite(parent, inner, leg.from())));
        }
        for (int node = 0; node < outside; node++) {
            if (byOperands
                    ? body.nodes().get(node).operand() >= 0
                    : body.nodes().get(node).block() == 0) {
                UnionFind.unite(parent, node, outside);
            }
        }
        return IntStream.range(0, outside)
                .allMatch(node -> UnionFind.root(parent, node) == UnionFind.root(parent, outside));
    }

    /** With {@code wholeMappings}, a mapping of nodes contains one with all its choices of relationships or with none. */
    Region of(Difference difference, boolean wholeMappings, Guard guard) {
        Region region = new Region(new LongOpenHashSet(2), new LongOpenHashSet(2), seesEverywhere);
        List<StatesById> versions = List.of(new StatesById(difference.before()), new StatesById(difference.after()));
        LongSet farEnds = new LongOpenHashSet(0);
        for (Change<Vertex> change : difference.nodes()) {
            Object before = seen(change.before());
            if (!Objects.equals(before, seen(change.after())) || (change.isReplaced() && before != null)) {
                region.nodes().add(either(change).id());
            }
        }
        for (Change<Relationship> change : difference.relationships()) {
            guard.check();
            Object before = seen(change.before());
            if (Objects.equals(before, seen(change.after())) && !(change.isReplaced() && before != null)) {
                continue;
            }
            Relationship one = either(change);
            List<String> types = Stream.of(change.before(), change.after())
                    .filter(Objects::nonNull)
                    .map(Relationship::type)
                    .toList();
            region.relationships().add(one.id());
            if (wholeMappings) {
                versions.forEach(states -> states.between(one.startId(), one.endId())
                        .forEach(other -> region.relationships().add(other.id())));
            }
            if (types.stream().anyMatch(this::isSeenBetweenNodes)) {
                // Both ends are in the match, and the search is shorter from the quieter one.
                region.nodes()
                        .add(
                                versions.get(1).degree(one.startId())
                                                < versions.get(1).degree(one.endId())
                                        ? one.startId()
                                        : one.endId());
            }
            if (far.types() == null || types.stream().anyMatch(far.types()::contains)) {
                farEnds.addAll(List.of(one.startId(), one.endId()));
            }
        }
        if (farSteps > 0 && !seesEverywhere) {
            LongSet changed = new LongOpenHashSet(region.nodes());
            for (StatesById states : versions) {
                states.addAround(changed, farSteps, far, region.nodes(), guard);
                states.addAround(farEnds, farSteps - 1, far, region.nodes(), guard);
            }
        }
        return region;
    }

    private boolean isSeenBetweenNodes(String type) {
        return induced
                || pattern.relationshipTests().stream()
                        .anyMatch(test -> LabelExpression.of(test.types()).accepts(Set.of(type)));
    }

    private static <T> T either(Change<T> change) {
        return Objects.requireNonNull(change.before() != null ? change.before() : change.after());
    }

    /** All that the pattern can tell of a node; null if it has no use for it. */
    private @Nullable Object seen(@Nullable Vertex state) {
        return state == null || !projection.nodes().accepts(state.labels())
                ? null
                : List.of(
                        state.graphKeys(),
                        projection.labelsAmong(state.labels()),
                        values(state.properties(), pattern.nodePropertyKeys()));
    }

    private @Nullable Object seen(@Nullable Relationship state) {
        return state == null || !projection.keepsType(state.type())
                ? null
                : List.of(
                        state.startId(), state.type(), values(state.properties(), pattern.relationshipPropertyKeys()));
    }

    private static List<@Nullable Object> values(Map<String, Object> all, Set<String> keys) {
        return keys.stream().<@Nullable Object>map(all::get).toList();
    }
}
