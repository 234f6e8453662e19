package dev.neo4jsip.pattern.function;

import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.Locale;

/** Cypher's types of instant, each named as its function, and the parts that they have. */
enum InstantType {
    DATE(true, false, false),
    LOCALTIME(false, true, false),
    TIME(false, true, true),
    LOCALDATETIME(true, true, false),
    DATETIME(true, true, true);

    final boolean hasDate;
    final boolean hasTime;
    final boolean hasZone;

    InstantType(boolean hasDate, boolean hasTime, boolean hasZone) {
        this.hasDate = hasDate;
        this.hasTime = hasTime;
        this.hasZone = hasZone;
    }

    String function() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The parts of a moment that this type has. */
    Temporal of(ZonedDateTime moment) {
        return switch (this) {
            case DATE -> moment.toLocalDate();
            case LOCALTIME -> moment.toLocalTime();
            case TIME -> moment.toOffsetDateTime().toOffsetTime();
            case LOCALDATETIME -> moment.toLocalDateTime();
            case DATETIME -> moment;
        };
    }
}
