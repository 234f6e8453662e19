package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.view.ViewMatch;
import it.unimi.dsi.fastutil.objects.Object2ObjectArrayMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;

/**
 * Turns one call's matches into the columns of its rows. A match with a deleted entity gives no row, whatever is yielded.
 * While nothing has been written since the graphs were read there is no such entity, so a column that is not yielded costs
 * nothing, and what a row has in common with the one before is not looked up again.
 */
final class MatchRows {
    /** A column that is not yielded is empty. */
    record Columns(Map<String, Object> nodes, Map<String, Object> relationships) {}

    private interface Ids {
        long of(ViewMatch match, int element);
    }

    /** The nodes or the relationships of the latest row. */
    private static final class Column {
        private final Object[] names;
        private final boolean isYielded;
        private final Ids ids;
        private final LongFunction<@Nullable Object> lookUp;
        private final long[] lastIds;
        private final @Nullable Object[] entities;

        Column(Object[] names, boolean isYielded, Ids ids, LongFunction<@Nullable Object> lookUp) {
            this.names = names;
            this.isYielded = isYielded;
            this.ids = ids;
            this.lookUp = lookUp;
            lastIds = new long[names.length];
            entities = new Object[names.length];
        }

        /** Null if an entity has been deleted. */
        @Nullable
        Map<String, Object> of(ViewMatch match, boolean allExist) {
            for (int i = 0; i < names.length && (isYielded || !allExist); i++) {
                long id = ids.of(match, i);
                if (!allExist || id != lastIds[i] || entities[i] == null) {
                    lastIds[i] = id;
                    entities[i] = lookUp.apply(id);
                    if (entities[i] == null) {
                        return null;
                    }
                }
            }
            return isYielded ? new Object2ObjectArrayMap<>(names, entities.clone()) : Map.of();
        }
    }

    private final BooleanSupplier allExist;
    private final Column nodes;
    private final Column relationships;

    /** {@code allExist} says whether every entity of the graphs is sure to exist still. */
    MatchRows(Transaction transaction, Pattern pattern, Predicate<String> isYielded, BooleanSupplier allExist) {
        this.allExist = allExist;
        nodes = new Column(
                pattern.nodes().stream().map(Pattern.Node::name).toArray(),
                isYielded.test("nodes"),
                ViewMatch::nodeId,
                id -> EntityIds.node(transaction, id));
        relationships = new Column(
                pattern.relationships().stream().map(Pattern.Relationship::name).toArray(),
                isYielded.test("relationships"),
                ViewMatch::relationshipId,
                id -> EntityIds.relationship(transaction, id));
    }

    /** True for as long as it is certain that nothing has been written from now on, by the caller or anyone else. */
    static BooleanSupplier untilAWrite(@Nullable KernelSession session) {
        if (session == null || session.hasWrites()) {
            return () -> false;
        }
        long applied = session.store().lastApplied();
        return () -> session.store().lastCommitted() == applied && !session.hasWrites();
    }

    /** Null if there is no match, or one of its entities has been deleted. */
    @Nullable
    Columns of(@Nullable ViewMatch match) {
        if (match == null) {
            return null;
        }
        boolean exist = allExist.getAsBoolean();
        Map<String, Object> byNode = nodes.of(match, exist);
        Map<String, Object> byRelationship = relationships.of(match, exist);
        return byNode == null || byRelationship == null ? null : new Columns(byNode, byRelationship);
    }
}
