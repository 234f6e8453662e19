package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.neo4j.read.Needs;
import dev.neo4jsip.neo4j.read.SnapshotReader;
import dev.neo4jsip.neo4j.snapshot.Snapshot;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/**
 * What a named snapshot's rows are held against: the committed data, with the writes that the caller had made when the call
 * began. What later clauses of the statement write is no part of it, just as it cannot change the rows of a {@code MATCH}.
 */
final class Baseline {
    private static final long BYTES_PER_ROW = 500;

    final Snapshot snapshot;
    private final Caller caller;
    private final @Nullable KernelSession session;
    private final boolean hadWrites;
    private final boolean seesEverything;
    private @Nullable Transaction committed;
    private @Nullable GraphSet frozen;

    Baseline(Caller caller, Snapshot snapshot) {
        this.caller = caller;
        this.snapshot = snapshot;
        session = caller.session();
        hadWrites = session != null && session.hasWrites();
        seesEverything =
                session != null && session.mayReadEverything(snapshot.keys().namesIn(snapshot.scope()));
    }

    /** If so, a row needs no check. */
    boolean equalsSnapshot() {
        return session != null && !hadWrites && seesEverything && snapshot.isCurrent(session.store());
    }

    /** A transaction that shows it. */
    Transaction transaction() {
        if (session == null || hadWrites || !session.hasWrites()) {
            return caller.transaction();
        }
        if (committed == null) {
            committed = session.store().beginAs(caller.security());
            caller.atTheEnd(committed::close);
        }
        return committed;
    }

    /** The subgraph that some nodes span in one graph, or more. */
    GraphSet among(List<Node> nodes, @Nullable Object key, Needs needs) {
        return new SnapshotReader(transaction(), null, snapshot.scope().onlyGraph(key), needs, caller.termination())
                .readAmong(nodes);
    }

    /** All of it, which is read once. */
    GraphSet freeze() {
        if (frozen == null) {
            frozen = new SnapshotReader(
                            transaction(), session, snapshot.scope(), Needs.everything(snapshot.keys()), caller.guard())
                    .readAll();
        }
        return frozen;
    }

    /** All of it, if that has been read. */
    @Nullable
    GraphSet frozen() {
        return frozen;
    }

    /**
     * No transaction shows just the earlier part of the caller's writes. So if there are any, rows are checked before the
     * first is given; and if there are more than {@code most}, the data is read for checking the rest.
     */
    <T> Stream<T> checkAhead(Stream<T> rows, int most) {
        if (!hadWrites) {
            return rows;
        }
        caller.atTheEnd(rows::close);
        Iterator<T> rest = rows.iterator();
        List<T> checked = new ArrayList<>();
        while (checked.size() < most && rest.hasNext()) {
            caller.guard().reserve(BYTES_PER_ROW);
            checked.add(rest.next());
        }
        if (rest.hasNext()) {
            freeze();
        }
        return Stream.concat(
                checked.stream(),
                StreamSupport.stream(Spliterators.spliteratorUnknownSize(rest, Spliterator.ORDERED), false));
    }
}
