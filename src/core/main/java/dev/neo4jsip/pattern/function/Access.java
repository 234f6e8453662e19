package dev.neo4jsip.pattern.function;

import dev.neo4jsip.pattern.values.StoredEntity;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes a part of a value: {@code x.key}, {@code x[i]} and {@code x[from..to]}. */
public final class Access {
    public static final Builtin INDEX = Builtin.strict(
                    "[]", 2, 2, (arguments, work) -> index(arguments.get(0), arguments.get(1)))
            .with(Builtin.Trait.STRUCTURAL);

    public static final Builtin SLICE = Builtin.strict("[..]", 3, 3, (arguments, work) -> {
                List<?> list = Arguments.asList(arguments.get(0));
                int from = bound(arguments.get(1), list.size());
                int to = Math.max(from, bound(arguments.get(2), list.size()));
                work.accept(to - from);
                // A copy, since views of views would nest.
                return list.subList(from, to).stream().toList();
            })
            .with(Builtin.Trait.STRUCTURAL);

    private Access() {}

    /** An entry of a map, or a component of an instant, a duration or a point. */
    public static @Nullable Object key(Object value, String key) {
        return value instanceof Map<?, ?> map ? map.get(key) : Components.of(value, key);
    }

    private static @Nullable Object index(@Nullable Object value, @Nullable Object index) {
        if (value instanceof StoredEntity) {
            throw new IllegalArgumentException("the key of a node's or a relationship's property must be a constant");
        }
        if (value instanceof Map<?, ?> map) {
            return map.get(Arguments.text(index));
        }
        List<?> list = Arguments.list(value);
        long position = Arguments.integer(index);
        position += position < 0 ? list.size() : 0;
        return position >= 0 && position < list.size() ? list.get((int) position) : null;
    }

    private static int bound(@Nullable Object value, int size) {
        long position = Arguments.number(value).longValue();
        return (int) (position < 0 ? Math.max(0, position + size) : Math.min(position, size));
    }
}
