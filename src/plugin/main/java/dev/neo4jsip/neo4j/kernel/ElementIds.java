package dev.neo4jsip.neo4j.kernel;

import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.values.ElementIdMapper;

/** The form of a database's element ids. */
public final class ElementIds {
    private ElementIds() {}

    /** What comes before the numeric id of a node, or else of a relationship. */
    public static String prefix(Transaction transaction, boolean ofNode) {
        ElementIdMapper mapper = ((InternalTransaction) transaction).elementIdMapper();
        String first = ofNode ? mapper.nodeElementId(0) : mapper.relationshipElementId(0);
        if (!first.endsWith(":0")) {
            throw new IllegalArgumentException("this database's element ids have an unknown form; use id()");
        }
        return first.substring(0, first.length() - 1);
    }
}
