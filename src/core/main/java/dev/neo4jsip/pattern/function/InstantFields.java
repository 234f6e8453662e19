package dev.neo4jsip.pattern.function;

import dev.neo4jsip.pattern.values.Values;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The map that describes an instant, such as {@code {year: 2024, week: 5}}, with Cypher's rules on what goes together. */
final class InstantFields {
    private static final List<List<String>> CALENDARS = List.of(
            List.of("year", "month", "day"),
            List.of("year", "week", "dayofweek"),
            List.of("year", "quarter", "dayofquarter"),
            List.of("year", "ordinalday"));
    private static final List<String> CLOCK = List.of("hour", "minute", "second");
    private static final List<String> SUBSECONDS = List.of("millisecond", "microsecond", "nanosecond");
    private static final List<String> WHOLE_MOMENTS = List.of("datetime", "epochseconds", "epochmillis");

    private final Map<String, Object> values = new HashMap<>();

    InstantFields(Map<?, ?> map) {
        map.forEach((key, value) -> {
            if (value == null) {
                throw new IllegalArgumentException("'" + key + "' is null");
            }
            String name = String.valueOf(key).toLowerCase(Locale.ROOT);
            values.put(name.equals("weekday") ? "dayofweek" : name.equals("quarterday") ? "dayofquarter" : name, value);
        });
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    void put(String name, Object value) {
        values.put(name, value);
    }

    /** Whether they ask for the present moment in some zone. */
    boolean isOnlyAZone() {
        return values.size() == 1 && has("timezone");
    }

    long integer(String name) {
        if (values.get(name) instanceof Long number) {
            return number;
        }
        throw wrongType(name, "an integer");
    }

    @Nullable
    Temporal instant(String name) {
        if (has(name) && !(values.get(name) instanceof Temporal)) {
            throw wrongType(name, "a date or a time");
        }
        return (Temporal) values.get(name);
    }

    @Nullable
    ZoneId zone() {
        if (has("timezone") && !(values.get("timezone") instanceof String)) {
            throw wrongType("timezone", "a string");
        }
        return values.get("timezone") instanceof String name ? InstantText.zone(name) : null;
    }

    void check(InstantType type) {
        List<String> allowed = new ArrayList<>(type.hasZone ? List.of("timezone") : List.of());
        if (type.hasDate) {
            allowed.add("date");
            allowed.addAll(calendar());
        }
        if (type.hasTime) {
            allowed.add("time");
            allowed.addAll(CLOCK);
            allowed.addAll(SUBSECONDS);
        }
        if (type.hasDate && type.hasTime && !has("date") && !has("time")) {
            WHOLE_MOMENTS.stream()
                    .limit(type.hasZone ? WHOLE_MOMENTS.size() : 1)
                    .filter(this::has)
                    .findFirst()
                    .ifPresent(allowed::add);
        }
        for (String name : values.keySet()) {
            if (!allowed.contains(name)) {
                throw new IllegalArgumentException("'" + name + "' is unknown, or does not go with the other keys");
            }
        }
        if (WHOLE_MOMENTS.stream().noneMatch(this::has)) {
            checkForGaps(type);
        }
    }

    /** A unit needs every larger one, unless another instant supplies them. */
    private void checkForGaps(InstantType type) {
        List<String> units = new ArrayList<>(type.hasDate && !has("date") ? calendar() : List.of());
        if (!has("time")) {
            units.addAll(type.hasTime ? CLOCK : List.of());
        }
        boolean isNeeded = has("time") || hasSubseconds();
        for (int i = units.size() - 1; i >= 0; i--) {
            isNeeded |= has(units.get(i)) || (i == 0 && !has("date"));
            if (isNeeded && !has(units.get(i))) {
                throw new IllegalArgumentException("'" + units.get(i) + "' is missing");
            }
        }
    }

    /** Sets each unit that is given, the largest first. */
    ZonedDateTime assignTo(ZonedDateTime start) {
        ZonedDateTime moment = start;
        for (List<String> units : List.of(calendar(), CLOCK)) {
            for (String unit : units) {
                if (has(unit)) {
                    moment = moment.with(
                            unit.equals("year") && has("week")
                                    ? IsoFields.WEEK_BASED_YEAR
                                    : Objects.requireNonNull(Components.field(unit)),
                            integer(unit));
                }
            }
        }
        return hasSubseconds() ? moment.with(ChronoField.NANO_OF_SECOND, nanos()) : moment;
    }

    /** Each unit may fill what the larger ones that are given leave open. */
    private long nanos() {
        long nanos = 0;
        long room = 1;
        for (String unit : SUBSECONDS) {
            nanos *= 1000;
            room *= 1000;
            if (has(unit)) {
                if (integer(unit) < 0 || integer(unit) >= room) {
                    throw wrongType(unit, "from 0 to " + (room - 1));
                }
                nanos += integer(unit);
                room = 1;
            }
        }
        return nanos;
    }

    private boolean hasSubseconds() {
        return SUBSECONDS.stream().anyMatch(this::has);
    }

    private List<String> calendar() {
        return CALENDARS.stream()
                .filter(units -> units.stream().skip(1).anyMatch(this::has))
                .findFirst()
                .orElse(CALENDARS.get(0));
    }

    private IllegalArgumentException wrongType(String name, String expected) {
        return new IllegalArgumentException(
                "'" + name + "' must be " + expected + ", but is " + Values.describe(values.get(name)));
    }
}
