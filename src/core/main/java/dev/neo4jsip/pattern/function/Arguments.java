package dev.neo4jsip.pattern.function;

import dev.neo4jsip.pattern.values.Values;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes an argument as the type that a function needs, or throws what a {@link Builtin} turns into a failure. */
final class Arguments {
    private Arguments() {}

    static String text(@Nullable Object value) {
        return as(String.class, value, "a string");
    }

    static Number number(@Nullable Object value) {
        return as(Number.class, value, "a number");
    }

    static long integer(@Nullable Object value) {
        return as(Long.class, value, "an integer");
    }

    static List<?> list(@Nullable Object value) {
        return as(List.class, value, "a list");
    }

    /** In some places Cypher takes any other value for a list of one. */
    static List<?> asList(@Nullable Object value) {
        return value instanceof List<?> list ? list : Collections.singletonList(value);
    }

    static <T> T as(Class<T> type, @Nullable Object value, String what) {
        if (!type.isInstance(value)) {
            throw expected(what, value);
        }
        return type.cast(value);
    }

    static IllegalArgumentException expected(String what, @Nullable Object value) {
        return new IllegalArgumentException("expected " + what + ", but got " + Values.describe(value));
    }
}
