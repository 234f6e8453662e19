package dev.neo4jsip.pattern.condition;

/**
 * The value of an expression on which Cypher raises an error, such as a division by zero. It is a value and not an
 * exception, since it matters only if a match turns out to depend on it.
 */
public record Failure(String reason) {}
