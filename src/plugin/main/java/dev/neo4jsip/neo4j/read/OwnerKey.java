package dev.neo4jsip.neo4j.read;

/** The key of a graph whose members hang from an owner node. */
public record OwnerKey(long id) {}
