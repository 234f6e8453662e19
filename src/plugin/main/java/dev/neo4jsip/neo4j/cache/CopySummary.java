package dev.neo4jsip.neo4j.cache;

import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.neo4j.read.Scope;
import java.time.Instant;

/** What a cached copy held when it was last brought up to date, and how it has been used. */
public record CopySummary(
        Scope scope,
        PropertyKeys keys,
        long graphs,
        long nodes,
        long relationships,
        long bytes,
        long hits,
        Instant lastUsed) {}
