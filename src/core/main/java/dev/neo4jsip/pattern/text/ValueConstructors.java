package dev.neo4jsip.pattern.text;

import dev.neo4jsip.pattern.values.StoredEntity;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Evaluates calls such as {@code date('2024-05-01')}. A database supplies its own, so that they mean the same. */
@FunctionalInterface
public interface ValueConstructors {
    Set<String> NAMES = Set.of("date", "datetime", "localdatetime", "time", "localtime", "duration", "point");

    ValueConstructors UNAVAILABLE = (name, argument) -> {
        throw new IllegalArgumentException("it needs a database; pass the value as a parameter instead");
    };

    /**
     * Calls one of {@link #NAMES}, with no argument if {@code argument} is null.
     *
     * @throws IllegalArgumentException with the reason, if the argument does not suit
     */
    @Nullable
    Object call(String name, @Nullable Object argument);

    /**
     * A property of a node or relationship that was passed as a parameter.
     *
     * @throws IllegalArgumentException with the reason, if it cannot be read
     */
    default @Nullable Object property(StoredEntity entity, String key) {
        throw new IllegalArgumentException("it needs a database; pass the value as a parameter instead");
    }

    /**
     * What the element id of a node, or else of a relationship, has before its numeric id.
     *
     * @throws IllegalArgumentException with the reason, if elements have none
     */
    default String elementIdPrefix(boolean ofNode) {
        throw new IllegalArgumentException("it needs a database");
    }
}
