package dev.neo4jsip.neo4j.cache;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.edit.GraphEdit;
import dev.neo4jsip.graph.edit.Versions;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.neo4j.kernel.RunningDatabase;
import dev.neo4jsip.neo4j.kernel.TouchedEntities;
import dev.neo4jsip.neo4j.read.ChangeReader;
import dev.neo4jsip.neo4j.read.ColumnReader;
import dev.neo4jsip.neo4j.read.Needs;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.neo4j.read.Scope;
import dev.neo4jsip.neo4j.read.SnapshotReader;
import it.unimi.dsi.fastutil.longs.LongCollection;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Makes a scope's versions, through a transaction that has no writes and may read everything. */
public record CopyUpdater(KernelSession session, Scope scope, CommitBacklog backlog, Guard guard) {
    // Between becoming visible and being heard of, a commit takes microseconds, unless its thread is held up.
    private static final long LOST_AFTER_NANOS = 500_000_000;
    private static final long POLL_NANOS = 50_000;

    /** A version, and the edit that made it from the one before, if that is all that happened. */
    public record Step(CopyVersion version, @Nullable GraphEdit edit, LongCollection deletedNodes) {
        Step(CopyVersion version, @Nullable GraphEdit edit) {
            this(version, edit, LongList.of());
        }
    }

    /** Reads the whole scope. */
    public CopyVersion first(PropertyKeys keys) {
        RunningDatabase store = session.store();
        // The backlog began before this id was taken, so it will have all that follow.
        long asOf = store.lastCommitted();
        while (store.lastApplied() < asOf) {
            pause();
        }
        GraphSet graphs =
                new SnapshotReader(session.transaction(), session, scope, Needs.everything(keys), guard).readAll();
        backlog.forgetUpTo(asOf);
        GraphVersion version = scope.versionOf(graphs);
        WarmUp.offer(version);
        return new CopyVersion(version, keys, asOf, overlapping(asOf, id -> true));
    }

    /** Reads again what has changed since a version. Null if a commit cannot be accounted for. */
    @Nullable
    public Step after(CopyVersion old) {
        long asOf = session.store().lastCommitted();
        TouchedEntities changes = await(old.asOf(), asOf);
        if (changes == null) {
            return null;
        }
        if (asOf == old.asOf()) {
            return new Step(old, null);
        }
        ChangeReader reader = new ChangeReader(session.transaction(), scope, old.keys(), guard);
        GraphEdit edit = reader.read(changes, old.graphs(), old.suspects());
        return new Step(
                new CopyVersion(
                        Versions.layered(old.graphs(), edit, guard),
                        old.keys(),
                        asOf,
                        overlapping(asOf, reader.expanded()::contains)),
                edit,
                changes.deletedNodes);
    }

    /** Reads further properties. Values that later commits gave them are read again with those commits. */
    public CopyVersion widened(CopyVersion old, PropertyKeys keys) {
        GraphSet graphs = new ColumnReader(session.transaction(), guard)
                .add(Versions.merged(old.graphs(), guard).layers().get(0), keys.without(old.keys()));
        return new CopyVersion(scope.versionOf(graphs), old.keys().with(keys), old.asOf(), old.suspects());
    }

    /** Whether every commit since a version has been heard of. */
    boolean canFollow(CopyVersion version) {
        return await(version.asOf(), session.store().lastCommitted()) != null;
    }

    private LongPredicate overlapping(long asOf, LongPredicate expanded) {
        return session.store().lastCommitted() > asOf ? expanded : CopyVersion.NO_NODE;
    }

    private @Nullable TouchedEntities await(long after, long last) {
        long overdueSince = System.nanoTime();
        for (long missing; (missing = backlog.firstMissing(after)) <= last; pause()) {
            if (missing > session.store().lastApplied()) {
                overdueSince = System.nanoTime();
            }
            if (backlog.isClosed() || System.nanoTime() - overdueSince > LOST_AFTER_NANOS) {
                return null;
            }
        }
        return backlog.between(after, last);
    }

    private void pause() {
        guard.check();
        LockSupport.parkNanos(POLL_NANOS);
    }
}
