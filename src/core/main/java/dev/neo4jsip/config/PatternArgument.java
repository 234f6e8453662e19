package dev.neo4jsip.config;

import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.values.Values;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A call's pattern argument, which is text or a map. */
public final class PatternArgument {
    private PatternArgument() {}

    /** The host supplies each form's parser, with its own functions and caching, and its name for the type of a map. */
    public static Pattern read(
            @Nullable Object argument,
            Function<String, Pattern> ofText,
            Function<Map<?, ?>, Pattern> ofMap,
            String mapType) {
        if (argument instanceof String text) {
            return ofText.apply(text);
        }
        if (argument instanceof Map<?, ?> map) {
            return ofMap.apply(map);
        }
        throw new PatternException(
                "The pattern must be a string or a " + mapType + ", but is " + Values.describe(argument));
    }

    /** Says in which of a call's several patterns a mistake is. */
    public static PatternException errorIn(String name, IllegalArgumentException mistake) {
        return new PatternException("In pattern '" + name + "': " + mistake.getMessage());
    }
}
