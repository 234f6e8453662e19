package dev.neo4jsip.importer;

import dev.neo4jsip.database.Database;
import dev.neo4jsip.database.DatabaseException;
import dev.neo4jsip.database.FailureKinds;
import dev.neo4jsip.database.Retries;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.importer.ImportBatch.Pending;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.UUID;
import java.util.function.LongConsumer;

/**
 * Stores graphs in transactions of bounded size. A transaction holds whole graphs, or part of one that is too large for it.
 * An {@link ImportMarker} makes each safe to repeat, and lets a later run go on where this one stopped.
 */
public final class Importer {
    private static final int ELEMENTS_PER_TRANSACTION = 50_000;

    private final Database database;
    private final Retries retries;
    private final LongConsumer progress;
    private final ImportMarker marker;
    private final ImportPlace start;
    private final Deque<Pending> waiting = new ArrayDeque<>();
    private long limit;
    private long waitingWeight;
    private long nextGraph;
    private ImportPlace place;

    /** An import that no later run can go on with. */
    public Importer(Database database, LongConsumer progress) {
        this(database, UUID.randomUUID().toString(), 0, new Retries(0, () -> {}), progress);
    }

    /**
     * Begins an import, or goes on with an unfinished one that has the same {@link ImportInput#fingerprint}.
     *
     * @param skip how many of the input's graphs come before the first that will be added
     * @param progress is told the number of vertices and edges whenever more are known to be stored
     */
    public Importer(Database database, String fingerprint, long skip, Retries retries, LongConsumer progress) {
        this(database, fingerprint, skip, retries, progress, ELEMENTS_PER_TRANSACTION);
    }

    Importer(Database database, String fingerprint, long skip, Retries retries, LongConsumer progress, long limit) {
        this.limit = limit;
        this.database = database;
        this.retries = retries;
        this.progress = progress;
        marker = new ImportMarker(fingerprint, skip);
        start = retries.run(() -> database.inTransaction(marker::claim));
        place = start;
        nextGraph = skip;
    }

    /** Passes over what an earlier run stored. */
    public void add(FileGraph graph) {
        add(graph, Layout.GRAPHS);
    }

    /** As {@link #add(FileGraph)}. In {@link Layout#MOLECULES}, a graph is one vertex. */
    public void add(FileGraph graph, Layout layout) {
        Pending pending = new Pending(graph, layout);
        long index = nextGraph++;
        if (index < start.graph()) {
            progress.accept(pending.size());
            return;
        }
        if (index == start.graph() && start.elements() > 0) {
            progress.accept(start.elements());
        }
        waiting.add(pending);
        waitingWeight += weight(pending);
        while (waitingWeight >= limit) {
            storeBatch();
        }
    }

    /** Commits the graphs that are still waiting. */
    public void storeRest() {
        while (!waiting.isEmpty()) {
            storeBatch();
        }
    }

    /** Removes the record of the import, so that the same input can be imported again. */
    public void forget() {
        retries.run(() -> database.inTransaction(tx -> {
            marker.remove(tx);
            return true;
        }));
    }

    /** Stores the rest, and ends the import. */
    public void flush() {
        storeRest();
        forget();
    }

    /** After a failure, asks the database what is stored. If nothing is, no record of the import stays either. */
    public ImportPlace settle() {
        waiting.clear();
        place = retries.run(() -> database.inTransaction(marker::lock));
        if (marker.isEmpty()) {
            try {
                forget();
            } catch (DatabaseException e) {
                // What is stored is known all the same, and the next run takes the empty marker over.
                return place;
            }
        }
        return place;
    }

    /** Where this run began. */
    public ImportPlace start() {
        return start;
    }

    /** What is known to be stored. */
    public ImportPlace place() {
        return place;
    }

    /** The {@code graph} property of the graph after the one at {@code position}. Other imports may have come between. */
    public long positionAfter(long position) {
        return Math.max(position + 1, marker.freePosition());
    }

    private void storeBatch() {
        retries.checkWanted();
        try {
            advanceTo(retries.run(() -> database.inTransaction(this::writeBatch)));
        } catch (DatabaseException e) {
            if (!FailureKinds.isTooLarge(e) || limit == 1) {
                throw e;
            }
            limit = Math.max(1, Math.min(limit, waitingWeight) / 4);
        }
    }

    private ImportPlace writeBatch(Database.Transaction tx) {
        ImportPlace reached = marker.lock(tx);
        if (!reached.equals(place)) {
            // The last attempt did commit, though its answer was lost.
            return reached;
        }
        ImportBatch batch = new ImportBatch();
        long room = limit;
        for (Pending pending : waiting) {
            long rest = weight(pending) - reached.elements();
            if (rest > room) {
                if (room == limit) {
                    batch.add(pending, reached.position(), reached.elements(), reached.elements() + room);
                    reached = new ImportPlace(reached.graph(), reached.elements() + room, reached.position());
                }
                break;
            }
            batch.add(pending, reached.position(), reached.elements(), pending.size());
            reached = new ImportPlace(reached.graph() + 1, 0, positionAfter(reached.position()));
            room -= rest;
        }
        batch.write(tx, marker);
        marker.move(tx, reached);
        return reached;
    }

    private void advanceTo(ImportPlace reached) {
        long elements = reached.elements() - place.elements();
        for (long graph = place.graph(); graph < reached.graph(); graph++) {
            Pending stored = waiting.remove();
            waitingWeight -= weight(stored);
            elements += stored.size();
        }
        place = reached;
        progress.accept(elements);
    }

    /** An empty graph takes room too, so that only so many wait. */
    private static long weight(Pending pending) {
        return Math.max(1, pending.size());
    }
}
