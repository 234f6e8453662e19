package dev.neo4jsip.bench;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.neo4j.read.EntityIds;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;

/** The floor for a fresh call: reading a pattern's labels, the graph keys and the relationships, and keeping nothing. */
final class BareRead {
    private BareRead() {}

    /** Returns a checksum, so that no read can be optimised away. */
    static long run(GraphDatabaseService database, FileGraph pattern) {
        Set<String> labels = new TreeSet<>();
        for (int v = 0; v < pattern.vertexCount(); v++) {
            labels.addAll(pattern.labels(v));
        }
        return run(database, labels, "graph");
    }

    /** One large graph has no {@code graphProperty}. */
    static long run(GraphDatabaseService database, Set<String> labels, @Nullable String graphProperty) {
        long sum = 0;
        try (Transaction transaction = database.beginTx()) {
            for (String label : labels) {
                try (ResourceIterator<Node> nodes = transaction.findNodes(Label.label(label))) {
                    while (nodes.hasNext()) {
                        Node node = nodes.next();
                        sum += graphProperty == null
                                ? 0
                                : node.getProperty(graphProperty).hashCode();
                        for (Label carried : node.getLabels()) {
                            sum += carried.name().length();
                        }
                    }
                }
            }
            try (ResourceIterable<Relationship> relationships = transaction.getAllRelationships()) {
                for (Relationship each : relationships) {
                    sum += EntityIds.start(each)
                            + EntityIds.end(each)
                            + each.getType().name().length();
                }
            }
        }
        return sum;
    }
}
