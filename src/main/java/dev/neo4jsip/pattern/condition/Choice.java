package dev.neo4jsip.pattern.condition;

/** Callees that evaluate only the operands that they need. */
public enum Choice implements Callee {
    /** The operands are tests and values in turn, and last the value for when no test is true. */
    CASE,
    COALESCE
}
