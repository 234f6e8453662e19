package dev.neo4jsip.neo4j.cache;

import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.neo4j.read.Scope;
import java.util.function.LongSupplier;

/**
 * What a call would read if no copy served it.
 *
 * @param form the least that it can search
 * @param foreseenWork the entities that its read is sure to visit, or 0 if that may be few; asked only if no copy is ready
 * @param timeoutMs the call's own, which waiting for a copy must not use up where a read would be quick
 */
public record ReadRequest(Scope scope, PropertyKeys keys, Form form, LongSupplier foreseenWork, long timeoutMs) {
    public ReadRequest with(Form other) {
        return new ReadRequest(scope, keys, other, foreseenWork, timeoutMs);
    }

    /** How much may lie over a version's arrays. */
    public enum Form {
        /** Nothing. */
        MERGED,
        /** An overlay of a collection's changed graphs. */
        OVERLAY,
        /** That, or the changes of one graph. */
        ANY;

        boolean takes(GraphVersion graphs) {
            return this == ANY || graphs.isMerged() || (this == OVERLAY && graphs.changes() == null);
        }
    }
}
