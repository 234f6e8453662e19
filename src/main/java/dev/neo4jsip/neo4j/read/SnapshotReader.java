package dev.neo4jsip.neo4j.read;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Pattern;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/** Reads snapshots through a transaction, so that they show that transaction's writes and obey its user's rights. */
public final class SnapshotReader {
    private final Transaction transaction;
    private final Scope scope;
    private final Needs needs;
    private final Guard guard;
    private final Indexes indexes;

    public SnapshotReader(Transaction transaction, Scope scope, Needs needs, Guard guard) {
        this.transaction = transaction;
        this.scope = scope;
        this.needs = needs;
        this.guard = guard;
        indexes = new Indexes(transaction);
    }

    /** Everything that is in scope and needed. */
    public GraphSet readAll() {
        Collector collector = new Collector(scope, needs, guard);
        new ScanningReader(transaction, scope, needs, collector, indexes).read();
        return collector.build();
    }

    /** At least all of the pattern's matches; little more, if it is anchored. */
    public GraphSet readFor(Pattern pattern, Map<String, List<Node>> bound) {
        Map<Integer, List<Node>> anchors = Anchors.find(transaction, indexes, pattern, bound, guard);
        if (anchors != null) {
            Collector collector = new Collector(scope, needs, guard);
            if (new AnchoredReader(pattern, scope, collector, indexes).read(anchors, needs.testsOtherRelationships())) {
                return collector.build();
            }
        }
        return readAll();
    }

    /** The subgraph that some nodes span. */
    public GraphSet readAmong(Collection<Node> nodes) {
        Collector collector = new Collector(scope, needs, guard);
        List<Node> kept = nodes.stream().filter(collector::add).toList();
        Expansion expansion = new Expansion(scope, needs.relationships(), Direction.OUTGOING);
        kept.forEach(node -> expansion.forEach(node, collector::add));
        return collector.build();
    }
}
