package dev.neo4jsip.neo4j.cache;

import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.neo4j.read.Scope;
import java.util.function.LongSupplier;

/**
 * What a call would read if no copy served it.
 *
 * @param asOneLayer whether it needs a single graph set, without an overlay of changed graphs
 * @param foreseenWork the entities that its read is sure to visit, or 0 if that may be few; asked only if no copy is ready
 * @param timeoutMs the call's own, which waiting for a copy must not use up where a read would be quick
 */
public record ReadRequest(
        Scope scope, PropertyKeys keys, boolean asOneLayer, LongSupplier foreseenWork, long timeoutMs) {}
