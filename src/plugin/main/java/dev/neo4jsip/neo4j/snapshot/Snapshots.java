package dev.neo4jsip.neo4j.snapshot;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.cache.Cache;
import dev.neo4jsip.neo4j.cache.CommitBacklog;
import dev.neo4jsip.neo4j.cache.CopyUpdater;
import dev.neo4jsip.neo4j.cache.CopyVersion;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.neo4j.read.Needs;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.neo4j.read.Scope;
import dev.neo4jsip.neo4j.read.SnapshotReader;
import dev.neo4jsip.scan.view.Projection;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;

/** Creates and refreshes one caller's named snapshots, through that caller's transaction. */
public record Snapshots(
        Transaction transaction, @Nullable KernelSession session, Owner owner, boolean followsCommits, Guard guard) {
    public Snapshot create(String name, Scope scope, PropertyKeys keys) {
        Catalog.SHARED.requireUnused(owner, name);
        return read(name, scope, keys, snapshot -> Catalog.SHARED.add(owner, session, snapshot));
    }

    /** Reads only what has changed, if the snapshot has followed every commit and the caller sees just what is committed. */
    public Snapshot refresh(String name) {
        Snapshot old = Catalog.SHARED.get(owner, session, name);
        Consumer<Snapshot> keep = snapshot -> Catalog.SHARED.replace(owner, session, snapshot);
        CommitBacklog backlog = old.backlog();
        KernelSession clean = cleanSession(old.scope(), old.keys());
        if (backlog != null && clean != null && backlog.tryClaim()) {
            try {
                Snapshot patched = patch(Catalog.SHARED.get(owner, session, name), clean, backlog);
                if (patched != null) {
                    keep.accept(patched);
                    backlog.forgetUpTo(patched.version().asOf());
                    return patched;
                }
            } finally {
                backlog.unclaim();
            }
        }
        return read(name, old.scope(), old.keys(), keep);
    }

    private @Nullable Snapshot patch(Snapshot old, KernelSession clean, CommitBacklog backlog) {
        ZonedDateTime now = ZonedDateTime.now(ZoneOffset.UTC);
        CopyUpdater.Step next = backlog.equals(old.backlog())
                ? new CopyUpdater(clean, old.scope(), backlog, guard).after(old.version())
                : null;
        return next == null
                ? null
                : new Snapshot(old.name(), old.scope(), next.version().merged(guard), backlog, now);
    }

    private Snapshot read(String name, Scope scope, PropertyKeys keys, Consumer<Snapshot> keep) {
        ZonedDateTime now = ZonedDateTime.now(ZoneOffset.UTC);
        KernelSession clean = cleanSession(scope, keys);
        if (clean == null) {
            GraphSet graphs = new SnapshotReader(transaction, session, scope, Needs.everything(keys), guard).readAll();
            Snapshot snapshot = new Snapshot(name, scope, CopyVersion.unproven(graphs, keys), null, now);
            keep.accept(snapshot);
            return snapshot;
        }
        CommitBacklog backlog =
                Cache.of(clean.store()).log.follow(scope.entities(clean, Projection.EVERYTHING), () -> {});
        try {
            Snapshot snapshot =
                    new Snapshot(name, scope, new CopyUpdater(clean, scope, backlog, guard).first(keys), backlog, now);
            keep.accept(snapshot);
            return snapshot;
        } catch (RuntimeException | Error e) {
            backlog.close();
            throw e;
        }
    }

    private @Nullable KernelSession cleanSession(Scope scope, PropertyKeys keys) {
        return session != null
                        && !session.hasWrites()
                        && Cache.of(session.store()).isOpenTo(session, scope, keys)
                        && followsCommits
                ? session
                : null;
    }
}
