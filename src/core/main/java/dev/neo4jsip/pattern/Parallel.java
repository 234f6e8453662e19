package dev.neo4jsip.pattern;

import java.util.Locale;

/** What becomes of parallel relationships, which let one mapping of nodes match in several ways. */
public enum Parallel {
    /** One match for a mapping of nodes, with one choice of relationships. */
    ONE,
    /** A match for each choice of relationships. */
    EACH,
    /** One match for a mapping of nodes, with every relationship that is in some choice. */
    ALL;

    /** The name in a config and on the command line. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
