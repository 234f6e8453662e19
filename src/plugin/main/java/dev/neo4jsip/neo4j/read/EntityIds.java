package dev.neo4jsip.neo4j.read;

import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/** The one place that uses Neo4j's numeric ids. They are deprecated, but an element id is a string built on each call. */
@SuppressWarnings({"removal", "deprecation"})
public final class EntityIds {
    private EntityIds() {}

    public static long of(Entity entity) {
        return entity.getId();
    }

    public static long start(Relationship relationship) {
        return relationship.getStartNodeId();
    }

    public static long end(Relationship relationship) {
        return relationship.getEndNodeId();
    }

    static long otherEnd(Relationship relationship, long nodeId) {
        return start(relationship) == nodeId ? end(relationship) : start(relationship);
    }

    /** Null if the node has been deleted. */
    public static @Nullable Node node(Transaction transaction, long id) {
        try {
            return transaction.getNodeById(id);
        } catch (NotFoundException e) {
            return null;
        }
    }

    /** Null if the relationship has been deleted. */
    public static @Nullable Relationship relationship(Transaction transaction, long id) {
        try {
            return transaction.getRelationshipById(id);
        } catch (NotFoundException e) {
            return null;
        }
    }
}
