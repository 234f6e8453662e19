package dev.neo4jsip.neo4j.cache;

import java.util.Locale;

/** Where a call's graphs came from, from the cheapest way to the dearest. */
public enum DataSource {
    SNAPSHOT,
    CACHE,
    /** A cached copy, after what had changed was read again. */
    PATCHED,
    /** The database, whether or not a copy was kept. */
    READ;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
