package dev.neo4jsip.neo4j.watch;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.edit.GraphEdit;
import dev.neo4jsip.graph.edit.Undo;
import dev.neo4jsip.graph.edit.Versions;
import dev.neo4jsip.neo4j.cache.Cache;
import dev.neo4jsip.neo4j.cache.CommitBacklog;
import dev.neo4jsip.neo4j.cache.CopyUpdater;
import dev.neo4jsip.neo4j.cache.CopyVersion;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.neo4j.kernel.RunningDatabase;
import dev.neo4jsip.neo4j.read.Needs;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.neo4j.read.Scope;
import dev.neo4jsip.neo4j.read.SnapshotReader;
import dev.neo4jsip.scan.parallel.RefundableGuard;
import dev.neo4jsip.scan.view.Projection;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.security.SecurityContext;

/**
 * The committed graphs of one scope, and what undoes each step that led to them. The watches of users who may read everything share
 * one, which reads only what commits have touched. Any other watch has its own, which reads all again with its user's rights.
 */
final class Journal {
    private static final long WAIT_MILLIS = 10;

    /** One moment. It knows the later ones and no earlier one, so the steps that no watch needs are let go. */
    static final class Mark {
        /** Of all steps before it. */
        final long bytes;

        private volatile @Nullable Undo undo;
        private volatile @Nullable Mark next;

        private Mark(long bytes) {
            this.bytes = bytes;
        }
    }

    /** The graphs at the newest mark. */
    static final class State {
        final Mark mark;
        private final CopyVersion version;
        // Watches that are polled in turn mostly ask for the same one.
        private @Nullable Mark askedFrom;
        private Undo.@Nullable Difference asked;

        private State(Mark mark, CopyVersion version) {
            this.mark = mark;
            this.version = version;
        }

        GraphVersion graphs() {
            return version.graphs();
        }

        Undo.Difference since(Mark earlier, Guard guard) {
            synchronized (this) {
                if (earlier.equals(askedFrom)) {
                    return Objects.requireNonNull(asked);
                }
            }
            Undo all = new Undo();
            for (Mark at = earlier; !at.equals(mark); at = Objects.requireNonNull(at.next)) {
                guard.check();
                all.add(Objects.requireNonNull(at.undo));
            }
            guard.reserve(BYTES_TO_UNDO_PER_BYTE * all.bytes());
            Undo.Difference difference = all.differenceOf(all.applyTo(graphs(), guard), graphs(), guard);
            synchronized (this) {
                askedFrom = all.bytes() < MOST_BYTES_KEPT ? earlier : null;
                asked = askedFrom == null ? null : difference;
            }
            return difference;
        }
    }

    private static final long BYTES_TO_UNDO_PER_BYTE = 4;
    private static final long MOST_BYTES_KEPT = 1 << 18;

    final RunningDatabase store;
    final Scope scope;
    final boolean isShared;

    private final ReentrantLock lock = new ReentrantLock();
    private volatile @Nullable State state;
    private volatile @Nullable CommitBacklog backlog;
    private volatile boolean isClosed;

    Journal(RunningDatabase store, Scope scope, boolean isShared) {
        this.store = store;
        this.scope = scope;
        this.isShared = isShared;
    }

    /** Roughly what it occupies on the heap, with the steps since a mark. */
    long bytesSince(@Nullable Mark oldest) {
        State now = state;
        return now == null ? 0 : now.graphs().bytes() + (oldest == null ? 0 : now.mark.bytes - oldest.bytes);
    }

    /** Takes in all that has been committed, on the caller's thread. If that fails, nothing has changed. */
    State catchUp(PropertyKeys keys, SecurityContext rights, Guard guard) {
        long lastCommitted = store.lastCommitted();
        State known = state;
        if (isShared
                && known != null
                && known.version.asOf() >= lastCommitted
                && known.version.keys().containsAll(keys)) {
            return known;
        }
        lock(guard);
        try (RefundableGuard working = new RefundableGuard(guard)) {
            return isShared ? follow(keys, working) : readAs(rights, keys, working);
        } finally {
            lock.unlock();
            if (isClosed) {
                close();
            }
        }
    }

    private void lock(Guard guard) {
        try {
            while (!lock.tryLock(WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
                guard.check();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The call was interrupted");
        }
    }

    private State follow(PropertyKeys keys, Guard guard) {
        KernelSession own = store.openSession();
        try {
            State old = state;
            CommitBacklog commits = backlog;
            CopyUpdater updater = commits == null ? null : new CopyUpdater(own, scope, commits, guard);
            CopyUpdater.Step step =
                    updater == null || old == null || updater.backlog().isClosed() ? null : updater.after(old.version);
            if (updater == null || old == null || step == null) {
                return readAgain(own, old == null ? keys : keys.with(old.version.keys()), guard);
            }
            CopyVersion next = step.version();
            Undo undo = Undo.of(
                    old.graphs(),
                    Objects.requireNonNullElseGet(step.edit(), GraphEdit::new),
                    step.deletedNodes(),
                    guard);
            next = !next.keys().containsAll(keys)
                    ? updater.widened(next, keys)
                    : Versions.isDueForAMerge(next.graphs()) ? next.merged(guard) : next;
            State now = advanceTo(next, undo);
            updater.backlog().forgetUpTo(next.asOf());
            return now;
        } finally {
            own.transaction().close();
        }
    }

    /** At first, and after commits that were too many or were not heard of. */
    private State readAgain(KernelSession own, PropertyKeys keys, Guard guard) {
        stopFollowing();
        CommitBacklog commits = Cache.of(store).log.follow(scope.entities(own, Projection.EVERYTHING), () -> {});
        try {
            State now = advanceTo(new CopyUpdater(own, scope, commits, guard).first(keys), guard);
            backlog = commits;
            return now;
        } catch (RuntimeException | Error e) {
            commits.close();
            throw e;
        }
    }

    private State readAs(SecurityContext rights, PropertyKeys keys, Guard guard) {
        try (Transaction own = store.beginAs(rights)) {
            GraphSet graphs = new SnapshotReader(own, null, scope, Needs.everything(keys), guard).readAll();
            return advanceTo(new CopyVersion(scope.versionOf(graphs), keys, -1, id -> false), guard);
        }
    }

    private State advanceTo(CopyVersion next, Guard guard) {
        State old = state;
        return advanceTo(next, old == null ? new Undo() : Undo.between(old.graphs(), next.graphs(), guard));
    }

    private State advanceTo(CopyVersion next, Undo undo) {
        State old = state;
        Mark mark = old == null ? new Mark(0) : undo.isEmpty() ? old.mark : new Mark(old.mark.bytes + undo.bytes());
        if (old != null && !undo.isEmpty()) {
            old.mark.undo = undo;
            old.mark.next = mark;
        }
        State now = new State(mark, next);
        state = now;
        return now;
    }

    /** Polls that are running keep what they have. */
    void close() {
        isClosed = true;
        stopFollowing();
    }

    private void stopFollowing() {
        CommitBacklog commits = backlog;
        backlog = null;
        if (commits != null) {
            commits.close();
        }
    }
}
