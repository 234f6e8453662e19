package dev.neo4jsip.neo4j.cache;

import dev.neo4jsip.neo4j.kernel.Commit;
import dev.neo4jsip.neo4j.kernel.RunningDatabase;
import dev.neo4jsip.neo4j.kernel.TouchedEntities;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Hands each commit of one database to the backlogs of its copies. It listens only while there is one. */
public final class CommitLog implements RunningDatabase.Observer {
    private final RunningDatabase store;
    private final List<CommitBacklog> backlogs = new CopyOnWriteArrayList<>();
    private @Nullable Runnable stopListening;
    private long listeningSince;

    CommitLog(RunningDatabase store) {
        this.store = store;
    }

    /** {@code onLoss} is run on a committing thread, if the backlog stops being of use. */
    public synchronized CommitBacklog follow(long elements, Runnable onLoss) {
        CommitBacklog backlog = new CommitBacklog(elements, this::remove, onLoss);
        backlogs.add(backlog);
        if (stopListening == null) {
            stopListening = store.observe(this);
            listeningSince = System.nanoTime();
        }
        return backlog;
    }

    synchronized boolean isListening() {
        return stopListening != null;
    }

    /** A commit that was under way when the listening began is never heard of. The longer ago, the less likely is one. */
    synchronized long nanosListened() {
        return System.nanoTime() - listeningSince;
    }

    private synchronized void remove(CommitBacklog backlog) {
        if (backlogs.remove(backlog) && backlogs.isEmpty() && stopListening != null) {
            stopListening.run();
            stopListening = null;
        }
    }

    @Override
    public void committed(Commit commit) {
        long id = commit.id();
        if (id < 0) {
            return;
        }
        long room = 0;
        for (CommitBacklog backlog : backlogs) {
            room = Math.max(room, backlog.room());
        }
        TouchedEntities changes = commit.changes(room);
        for (CommitBacklog backlog : backlogs) {
            if (changes == null || !backlog.add(id, changes)) {
                backlog.lose();
            }
        }
    }

    @Override
    public void missed() {
        backlogs.forEach(CommitBacklog::lose);
    }
}
