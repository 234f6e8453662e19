package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.Variable;
import dev.neo4jsip.pattern.Variable.Kind;
import dev.neo4jsip.scan.MatchIds;
import it.unimi.dsi.fastutil.objects.Object2ObjectArrayMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.LongStream;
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
    record Columns(
            Map<String, @Nullable Object> nodes,
            Map<String, @Nullable Object> relationships,
            Map<String, @Nullable Object> paths) {}

    private interface Ids {
        long of(MatchIds match, int element);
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
        boolean moveTo(MatchIds match, boolean allExist) {
            for (int i = 0; i < lastIds.length && (areShown || !allExist); i++) {
                long id = ids.of(match, i);
                if (id == MatchIds.ABSENT) {
                    entities.set(i, null);
                } else if (!allExist || id != lastIds[i] || entities.get(i) == null) {
                    lastIds[i] = id;
                    entities.set(i, lookUp.apply(id));
                    if (entities.get(i) == null) {
                        return false;
                    }
                }
            }
            return true;
        }

        @Nullable
        T get(int position) {
            return entities.get(position);
        }
    }

    /** Null if one of them is, as in an optional part that is absent. */
    private static <T> @Nullable List<T> pick(
            List<Integer> positions, int from, int stride, IntFunction<@Nullable T> elements) {
        return Entities.all(
                (positions.size() - from + stride - 1) / stride, i -> elements.apply(positions.get(from + i * stride)));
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

    private final Transaction transaction;
    private final boolean showsAllChoices;
    private final BooleanSupplier allExist;
    private final Column nodeColumn;
    private final Column relationshipColumn;
    private final Column pathColumn;
    private final Elements<Node> nodes;
    private final Elements<Relationship> relationships;

    /** {@code allExist} says whether every entity of the graphs is sure to exist still. */
    MatchRows(
            Transaction transaction,
            Pattern fixed,
            Predicate<String> isYielded,
            boolean showsAllChoices,
            BooleanSupplier allExist) {
        this.allExist = allExist;
        this.transaction = transaction;
        this.showsAllChoices = showsAllChoices;
        nodeColumn = new Column(fixed, isYielded.test("nodes"), Kind.NODE, Kind.NODES);
        relationshipColumn = new Column(fixed, isYielded.test("relationships"), Kind.RELATIONSHIP, Kind.RELATIONSHIPS);
        pathColumn = new Column(fixed, isYielded.test("paths"), Kind.PATH, Kind.PATH);
        nodes = new Elements<>(
                fixed.nodes().size(),
                nodeColumn.names.length + pathColumn.names.length > 0,
                MatchIds::nodeId,
                id -> EntityIds.node(transaction, id));
        relationships = new Elements<>(
                fixed.relationships().size(),
                relationshipColumn.names.length + pathColumn.names.length > 0,
                MatchIds::relationshipId,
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
    Columns of(@Nullable MatchIds match) {
        if (match == null) {
            return null;
        }
        boolean exist = allExist.getAsBoolean();
        return nodes.moveTo(match, exist) && relationships.moveTo(match, exist)
                ? new Columns(show(nodeColumn, match), show(relationshipColumn, match), show(pathColumn, match))
                : null;
    }

    private Map<String, @Nullable Object> show(Column column, MatchIds match) {
        if (column.names.length == 0) {
            return Map.of();
        }
        @Nullable Object[] values = new Object[column.names.length];
        for (int i = 0; i < values.length; i++) {
            List<Integer> positions = column.variables[i].positions();
            values[i] = switch (column.variables[i].kind()) {
                case NODE -> nodes.get(positions.get(0));
                case RELATIONSHIP -> shown(positions.get(0), match);
                case NODES -> pick(positions, 0, 1, nodes::get);
                case RELATIONSHIPS -> pick(positions, 0, 1, r -> shown(r, match));
                case PATH -> path(positions);
            };
        }
        return new Object2ObjectArrayMap<>(column.names, values);
    }

    private @Nullable Object shown(int position, MatchIds match) {
        long[] all = showsAllChoices ? match.relationshipIds(position) : null;
        if (all == null || all.length == 0) {
            return relationships.get(position);
        }
        return LongStream.of(all)
                .mapToObj(id -> EntityIds.relationship(transaction, id))
                .filter(Objects::nonNull)
                .toList();
    }

    private @Nullable MatchedPath path(List<Integer> positions) {
        List<Node> along = pick(positions, 0, 2, nodes::get);
        List<Relationship> steps = pick(positions, 1, 2, relationships::get);
        return along == null || steps == null ? null : new MatchedPath(along, steps);
    }
}
