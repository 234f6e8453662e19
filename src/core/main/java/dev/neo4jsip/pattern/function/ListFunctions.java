package dev.neo4jsip.pattern.function;

import static dev.neo4jsip.pattern.function.Arguments.list;
import static dev.neo4jsip.pattern.function.Builtin.strict;

import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.pattern.condition.Work;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Cypher's functions on lists, some of which also take strings. */
public final class ListFunctions {
    /** Joins two strings or two lists. */
    public static final Builtin CONCATENATE = strict("||", 2, 2, (arguments, work) -> {
        if (arguments.get(0) instanceof String text) {
            work.characters(
                    (long) text.length() + Arguments.text(arguments.get(1)).length());
        } else {
            work.accept((long) list(arguments.get(0)).size()
                    + list(arguments.get(1)).size());
        }
        return Operator.PLUS.apply(arguments);
    });

    private ListFunctions() {}

    static List<Builtin> entries() {
        return List.of(
                structural("size", (value, work) -> size(value)),
                structural(
                        "isEmpty", (value, work) -> value instanceof Map<?, ?> map ? map.isEmpty() : size(value) == 0),
                structural(
                        "head",
                        (value, work) ->
                                list(value).isEmpty() ? null : list(value).get(0)),
                structural(
                        "last",
                        (value, work) -> list(value).isEmpty()
                                ? null
                                : list(value).get(list(value).size() - 1)),
                structural("tail", ListFunctions::tail),
                structural("reverse", ListFunctions::reverse),
                new Builtin("range", 2, 3, ListFunctions::range));
    }

    private static Builtin structural(String name, BiFunction<@Nullable Object, Work, @Nullable Object> function) {
        return strict(name, 1, 1, (arguments, work) -> function.apply(arguments.get(0), work))
                .with(Builtin.Trait.STRUCTURAL);
    }

    private static long size(@Nullable Object value) {
        return value instanceof String text
                ? StringFunctions.length(text)
                : Arguments.as(List.class, value, "a string or a list").size();
    }

    private static List<?> tail(@Nullable Object value, Work work) {
        List<?> items = value instanceof List<?> list ? list : List.of();
        work.accept(items.size());
        return items.stream().skip(1).toList();
    }

    private static Object reverse(@Nullable Object value, Work work) {
        if (value instanceof String text) {
            work.characters(text.length());
            return new StringBuilder(text).reverse().toString();
        }
        work.accept(size(value));
        List<@Nullable Object> items = new ArrayList<>(list(value));
        Collections.reverse(items);
        return items;
    }

    private static List<Long> range(List<@Nullable Object> arguments, Work work) {
        long from = Arguments.number(arguments.get(0)).longValue();
        long to = Arguments.number(arguments.get(1)).longValue();
        long step = arguments.size() > 2 ? Arguments.number(arguments.get(2)).longValue() : 1;
        if (step == 0) {
            throw new IllegalArgumentException("the step cannot be 0");
        }
        // As in Neo4j the quotient is truncated, so range(1, 2, -2) is [1].
        BigInteger steps =
                BigInteger.valueOf(to).subtract(BigInteger.valueOf(from)).divide(BigInteger.valueOf(step));
        if (steps.signum() < 0) {
            return List.of();
        }
        if (steps.bitLength() >= Integer.SIZE - 1) {
            throw new IllegalArgumentException("a list cannot have that many items");
        }
        work.accept(steps.longValue() + 1);
        return LongStream.rangeClosed(0, steps.longValue())
                .mapToObj(i -> {
                    work.steps(1);
                    return from + i * step;
                })
                .toList();
    }
}
