package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.Variable;
import dev.neo4jsip.pattern.Variable.Kind;
import dev.neo4jsip.scan.view.ViewMatch;
import it.unimi.dsi.fastutil.objects.Object2ObjectArrayMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/**
 * Turns one expansion's matches into the columns of its rows. A match with a deleted entity gives no row, whatever is yielded.
 * While nothing has been written since the graphs were read there is no such entity, so a column that is not yielded costs
 * nothing, and what a row has in common with the one before is not looked up again.
 */
final class MatchRows {
    /** A column that is not yielded is empty. */
    record Columns(Map<String, Object> nodes, Map<String, Object> relationships, Map<String, Object> paths) {}

    private interface Ids {
        long of(ViewMatch match, int element);
    }

    /** The nodes or the relationships of the latest row. */
    private static final class Elements<T extends Entity> {
        private final boolean areShown;
        private final Ids ids;
        private final LongFunction<@Nullable T> lookUp;
        private final long[] lastIds;
        private final List<@Nullable T> entities;

        Elements(int count, boolean areShown, Ids ids, LongFunction<@Nullable T> lookUp) {
            this.areShown = areShown;
            this.ids = ids;
            this.lookUp = lookUp;
            lastIds = new long[count];
            entities = new ArrayList<>(Collections.nCopies(count, null));
        }

        /** False if an entity has been deleted. */
        boolean moveTo(ViewMatch match, boolean allExist) {
            for (int i = 0; i < lastIds.length && (areShown || !allExist); i++) {
                long id = ids.of(match, i);
                if (!allExist || id != lastIds[i] || entities.get(i) == null) {
                    lastIds[i] = id;
                    entities.set(i, lookUp.apply(id));
                    if (entities.get(i) == null) {
                        return false;
                    }
                }
            }
            return true;
        }

        T get(int position) {
            return Objects.requireNonNull(entities.get(position));
        }

        List<T> get(List<Integer> positions, int from, int stride) {
            List<T> chosen = new ArrayList<>(positions.size());
            for (int i = from; i < positions.size(); i += stride) {
                chosen.add(get(positions.get(i)));
            }
            return chosen;
        }
    }

    /** The variables that a column shows. */
    private static final class Column {
        final Variable[] variables;
        final Object[] names;

        Column(Pattern fixed, boolean isYielded, Kind one, Kind several) {
            List<Variable> shown = new ArrayList<>();
            for (Variable variable : fixed.variables()) {
                if (isYielded && (variable.kind() == one || variable.kind() == several)) {
                    shown.add(variable);
                }
            }
            variables = shown.toArray(new Variable[0]);
            names = new Object[variables.length];
            Arrays.setAll(names, i -> variables[i].name());
        }
    }

    private final BooleanSupplier allExist;
    private final Column nodeColumn;
    private final Column relationshipColumn;
    private final Column pathColumn;
    private final Elements<Node> nodes;
    private final Elements<Relationship> relationships;

    /** {@code allExist} says whether every entity of the graphs is sure to exist still. */
    MatchRows(Transaction transaction, Pattern fixed, Predicate<String> isYielded, BooleanSupplier allExist) {
        this.allExist = allExist;
        nodeColumn = new Column(fixed, isYielded.test("nodes"), Kind.NODE, Kind.NODES);
        relationshipColumn = new Column(fixed, isYielded.test("relationships"), Kind.RELATIONSHIP, Kind.RELATIONSHIPS);
        pathColumn = new Column(fixed, isYielded.test("paths"), Kind.PATH, Kind.PATH);
        nodes = new Elements<>(
                fixed.nodes().size(),
                nodeColumn.names.length + pathColumn.names.length > 0,
                ViewMatch::nodeId,
                id -> EntityIds.node(transaction, id));
        relationships = new Elements<>(
                fixed.relationships().size(),
                relationshipColumn.names.length + pathColumn.names.length > 0,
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
        return nodes.moveTo(match, exist) && relationships.moveTo(match, exist)
                ? new Columns(show(nodeColumn), show(relationshipColumn), show(pathColumn))
                : null;
    }

    private Map<String, Object> show(Column column) {
        if (column.names.length == 0) {
            return Map.of();
        }
        Object[] values = new Object[column.names.length];
        for (int i = 0; i < values.length; i++) {
            List<Integer> positions = column.variables[i].positions();
            values[i] = switch (column.variables[i].kind()) {
                case NODE -> nodes.get(positions.get(0));
                case RELATIONSHIP -> relationships.get(positions.get(0));
                case NODES -> nodes.get(positions, 0, 1);
                case RELATIONSHIPS -> relationships.get(positions, 0, 1);
                case PATH -> new MatchedPath(nodes.get(positions, 0, 2), relationships.get(positions, 1, 2));
            };
        }
        return new Object2ObjectArrayMap<>(column.names, values);
    }
}
