package dev.neo4jsip.scan.walk;

import java.util.Set;

/** The ids of the elements of which a match has to use at least one. */
public record Contained(Set<Long> nodes, Set<Long> relationships) {}
