package dev.neo4jsip.pattern;

import java.util.Locale;

/** Which pattern nodes must map to different stored nodes. */
public enum Injectivity {
    /** All of them. */
    INJECTIVE,
    /** Each node and its pattern neighbours. */
    LOCAL,
    /** None: a homomorphism. */
    NONE,
    /** Cypher's rule: nodes may repeat, and the relationships of one {@code MATCH} clause differ. */
    RELATIONSHIPS;

    /** The name in a config and on the command line. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
