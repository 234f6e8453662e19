package dev.neo4jsip.pattern.text;

import dev.neo4jsip.pattern.function.Durations;
import dev.neo4jsip.pattern.function.Points;
import dev.neo4jsip.pattern.function.TemporalFunctions;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * Makes temporal values and points without a database. The default zone is UTC, as in a stock Neo4j.
 *
 * @param now what every reading of the clock gives
 */
public record StandardConstructors(Instant now) implements ValueConstructors {
    @Override
    public @Nullable Object call(String name, @Nullable Object argument) {
        try {
            if (!name.equals("point") && !name.equals("duration")) {
                return TemporalFunctions.instant(name, argument, Clock.fixed(now, ZoneOffset.UTC));
            }
            if (argument == null) {
                throw new IllegalArgumentException("it needs an argument");
            }
            return name.equals("point") ? Points.of(argument) : Durations.of(argument);
        } catch (DateTimeException | ArithmeticException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }
}
