package dev.neo4jsip.neo4j.read;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Transaction;

/** Reads a snapshot through a transaction, so that it sees that transaction's writes and obeys its user's rights. */
public final class SnapshotReader {
    private SnapshotReader() {}

    public static GraphSet read(Transaction transaction, Scope scope, Needs needs, Guard guard) {
        Collector collector = new Collector(scope, needs, guard);
        try (ResourceIterable<Node> nodes = transaction.getAllNodes()) {
            for (Node node : nodes) {
                collector.add(node);
            }
        }
        try (ResourceIterable<Relationship> relationships = transaction.getAllRelationships()) {
            for (Relationship relationship : relationships) {
                collector.add(relationship);
            }
        }
        return collector.build();
    }
}
