package dev.neo4jsip.pattern.function;

import dev.neo4jsip.pattern.values.Span;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The functions on instants and durations. None gives the present moment, which is read once, with the pattern. */
public final class TemporalFunctions {
    private static final Set<String> WITH_ZONE = Set.of("time", "datetime", "time.truncate", "datetime.truncate");

    private TemporalFunctions() {}

    /** The zone matters only to those that {@link #usesDefaultZone} names. */
    public static List<Builtin> entries(ZoneId defaultZone) {
        List<Builtin> entries = new ArrayList<>(List.of(
                Builtin.strict("duration", 1, 1, (a, work) -> Durations.of(Objects.requireNonNull(a.get(0)))),
                difference("duration.between", Durations::between),
                difference("duration.inMonths", Durations::inMonths),
                difference("duration.inDays", Durations::inDays),
                difference("duration.inSeconds", Durations::inSeconds),
                new Builtin("datetime.fromepoch", 2, 2, (a, work) -> fromEpoch(a.get(0), a.get(1))),
                new Builtin("datetime.fromepochmillis", 1, 1, (a, work) -> fromEpochMillis(a.get(0)))));
        for (InstantType type : InstantType.values()) {
            Instants instants = new Instants(type, Clock.system(defaultZone));
            entries.add(
                    Builtin.strict(type.function(), 1, 1, (a, work) -> instants.of(Objects.requireNonNull(a.get(0)))));
            entries.add(new Builtin(type.function() + ".truncate", 2, 3, (a, work) -> truncate(instants, a)));
        }
        return entries;
    }

    /** For a name in lower case. */
    public static boolean usesDefaultZone(String name) {
        return WITH_ZONE.contains(name);
    }

    /** A call of {@code date}, {@code time} or one of their kind. With no argument, or only a zone, it reads the clock. */
    public static Temporal instant(String name, @Nullable Object argument, Clock clock) {
        InstantType type = InstantType.valueOf(name.toUpperCase(Locale.ROOT));
        if (argument == null) {
            return type.of(ZonedDateTime.now(clock));
        }
        InstantFields fields = argument instanceof Map<?, ?> map ? new InstantFields(map) : null;
        return fields != null && fields.isOnlyAZone()
                ? type.of(clock.instant().atZone(Objects.requireNonNull(fields.zone())))
                : new Instants(type, clock).of(argument);
    }

    private static Temporal truncate(Instants instants, List<@Nullable Object> arguments) {
        Object changes = arguments.size() > 2 ? arguments.get(2) : null;
        return instants.truncate(
                Arguments.text(arguments.get(0)),
                temporal(arguments.get(1)),
                changes == null ? Map.of() : Arguments.as(Map.class, changes, "a map"));
    }

    private static Builtin difference(String name, BiFunction<Temporal, Temporal, Span> measure) {
        return Builtin.strict(name, 2, 2, (a, work) -> measure.apply(temporal(a.get(0)), temporal(a.get(1))));
    }

    private static ZonedDateTime fromEpoch(@Nullable Object seconds, @Nullable Object nanos) {
        return Instant.ofEpochSecond(Arguments.integer(seconds))
                .atZone(ZoneOffset.UTC)
                .withNano(Math.toIntExact(Arguments.integer(nanos)));
    }

    private static ZonedDateTime fromEpochMillis(@Nullable Object millis) {
        return Instant.ofEpochMilli(Arguments.integer(millis)).atZone(ZoneOffset.UTC);
    }

    private static Temporal temporal(@Nullable Object value) {
        return Arguments.as(Temporal.class, value, "a date or a time");
    }
}
