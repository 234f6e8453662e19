package dev.neo4jsip.pattern.condition;

import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** What an {@link Expression.Call} calls. Equal callees give equal results. */
public interface Callee {
    /** One that needs nothing but the values of its operands, so that it can be worked out while a pattern is read. */
    interface Pure extends Callee {
        /**
         * Gives a {@link Failure} where Cypher raises an error. No operand is one, unless it {@link #takesFailures}.
         *
         * @param work is told of work and memory beyond a few steps, in units of about an item; it may throw
         */
        @Nullable
        Object apply(List<@Nullable Object> operands, LongConsumer work);

        /** Whether it can have a value though an operand has none, as {@code CASE} can. */
        default boolean takesFailures() {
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

    /** A property of a node or relationship that is not named directly, an entry of a map, or a component. */
    record Key(String key) implements Callee {}

    /** A label test on a node or relationship that is not named directly. */
    record Labels(LabelTest labels) implements Callee {}

    /** What is made of, or taken from, a path. */
    enum OfPath implements Callee {
        /** The path whose nodes and relationships, in turn, are the operands. */
        PATH,
        NODES,
        RELATIONSHIPS,
        LENGTH
    }
}
