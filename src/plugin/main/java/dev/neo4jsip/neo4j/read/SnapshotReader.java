package dev.neo4jsip.neo4j.read;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.pattern.Pattern;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/** Reads snapshots through a transaction, so that they show that transaction's writes and obey its user's rights. */
public final class SnapshotReader {
    // Following a relationship costs several times what scanning it does.
    private static final int COST_OF_A_STEP_FROM_AN_ANCHOR = 3;

    private final Transaction transaction;
    private final Scope scope;
    private final Needs needs;
    private final Guard guard;
    private final Indexes indexes;
    private long work;

    public SnapshotReader(
            Transaction transaction, @Nullable KernelSession session, Scope scope, Needs needs, Guard guard) {
        this.transaction = transaction;
        this.scope = scope;
        this.needs = needs;
        this.guard = guard;
        indexes = new Indexes(transaction, session);
    }

    /** Everything that is in scope and needed. */
    public GraphSet readAll() {
        GraphAssembler assembler = new GraphAssembler(scope, needs, guard);
        try {
            new ScanningReader(transaction, scope, needs, assembler, indexes).read();
        } finally {
            work += assembler.steps();
        }
        return assembler.build();
    }

    /** At least all of the pattern's matches; little more, if it is anchored. */
    public GraphSet readFor(Pattern pattern, @Nullable List<Map<Integer, long[]>> anchors) {
        if (anchors != null) {
            GraphAssembler assembler = new GraphAssembler(scope, needs, guard);
            AnchoredReader reader = new AnchoredReader(scope, assembler, indexes);
            boolean isRead = true;
            for (int i = 0; isRead && i < anchors.size(); i++) {
                isRead = reader.read(
                        Objects.requireNonNull(pattern.relaxed()).expansions().get(i), nodesOf(anchors.get(i)));
            }
            isRead = isRead && (!needs.testsOtherRelationships() || reader.joinAll());
            work += COST_OF_A_STEP_FROM_AN_ANCHOR * assembler.steps();
            if (isRead) {
                return assembler.build();
            }
        }
        return readAll();
    }

    private Map<Integer, List<Node>> nodesOf(Map<Integer, long[]> anchors) {
        Map<Integer, List<Node>> nodes = new TreeMap<>();
        anchors.forEach((u, ids) -> nodes.put(
                u,
                Arrays.stream(ids)
                        .mapToObj(id -> EntityIds.node(transaction, id))
                        .filter(Objects::nonNull)
                        .toList()));
        return nodes;
    }

    /** What the reads so far have cost, in entities scanned. */
    public long work() {
        return work;
    }

    /** The subgraph that some nodes span. */
    public GraphSet readAmong(Collection<Node> nodes) {
        GraphAssembler assembler = new GraphAssembler(scope, needs, guard);
        List<Node> kept = nodes.stream().filter(assembler::add).toList();
        Expansion expansion = new Expansion(scope, needs.relationships(), Direction.OUTGOING);
        kept.forEach(node -> expansion.forEach(node, assembler::add));
        return assembler.build();
    }
}
