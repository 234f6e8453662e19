package dev.neo4jsip.pattern.condition;

import dev.neo4jsip.pattern.values.StoredEntity;
import dev.neo4jsip.pattern.values.Values;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What an {@link Expression.Call} calls. Equal callees give equal results. */
public interface Callee {
    /** Whether its result may hold a node or relationship of its operands. Of those that are {@link Pure}, all may. */
    default boolean mayGiveElements() {
        return false;
    }

    /** One that needs nothing but the values of its operands, so that it can be worked out while a pattern is read. */
    interface Pure extends Callee {
        /**
         * Gives a {@link Failure} where Cypher raises an error.  No operand is one.
         *
         * @param work is told of work and memory beyond a few steps, in units of about an item; it may throw
         */
        @Nullable
        Object apply(List<@Nullable Object> operands, Work work);

        /** Whether it looks at the stored id of a node or relationship. */
        default boolean readsIds() {
            return false;
        }

        /**
         * Whether it only counts, picks or rearranges the items of the list that is its first operand, and never looks at one.
         * It then works on a list of expressions as well.
         */
        default boolean isStructural() {
            return false;
        }
    }

    /** A parameter whose value each search is given, so that one plan serves all values. It has no operands. */
    record Parameter(String name, boolean holdsEntities) implements Callee {}

    /** A property of a node or relationship that is not named directly, an entry of a map, or a component. */
    record Key(String key) implements Callee {}

    /** A label test on a node or relationship that is not named directly. */
    record Labels(LabelTest labels) implements Callee {}

    /** What only the graph knows of a node or relationship. */
    enum OfElement implements Callee {
        LABELS,
        TYPE,
        START_NODE,
        END_NODE
    }

    /** The map whose values are the operands. */
    record MapOf(List<String> keys) implements Pure {
        @Override
        public Object apply(List<@Nullable Object> operands, Work work) {
            Map<String, @Nullable Object> map = new TreeMap<>();
            for (int i = 0; i < keys.size(); i++) {
                map.put(keys.get(i), operands.get(i));
            }
            return map;
        }
    }

    /** What is made of, or taken from, a path. */
    enum OfPath implements Pure {
        /** The path whose nodes and relationships, in turn, are the operands. */
        PATH,
        NODES,
        RELATIONSHIPS,
        LENGTH;

        @Override
        public @Nullable Object apply(List<@Nullable Object> operands, Work work) {
            if (this == PATH) {
                return new StoredEntity.Path(
                        operands.stream().map(StoredEntity.class::cast).toList());
            }
            Object value = operands.get(0);
            if (!(value instanceof StoredEntity.Path path)) {
                return value == null ? null : new Failure(Values.describe(value) + " is not a path");
            }
            return this == LENGTH ? (Object) (path.steps().size() / 2L) : among(path.steps());
        }

        /** The nodes or the relationships among a path's steps. */
        <T> List<T> among(List<T> steps) {
            return IntStream.range(0, steps.size())
                    .filter(i -> i % 2 == (this == NODES ? 0 : 1))
                    .mapToObj(steps::get)
                    .toList();
        }
    }
}
