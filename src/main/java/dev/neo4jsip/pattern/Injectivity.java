package dev.neo4jsip.pattern;

/** Which pattern nodes must map to different stored nodes. */
public enum Injectivity {
    /** All of them. */
    INJECTIVE,
    /** Each node and its pattern neighbours. */
    LOCAL,
    /** None: a homomorphism. */
    NONE
}
