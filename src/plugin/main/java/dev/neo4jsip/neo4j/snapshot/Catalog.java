package dev.neo4jsip.neo4j.snapshot;

import dev.neo4jsip.neo4j.cache.CacheThreads;
import dev.neo4jsip.neo4j.cache.CommitBacklog;
import dev.neo4jsip.neo4j.cache.HeapBudget;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The named snapshots of all users, within one budget. A search keeps its snapshot alive, so dropping is always safe. One
 * that shows uncommitted writes is seen by their transaction alone, and goes if that rolls back.
 */
public final class Catalog {
    private static final String BUDGET_PROPERTY = "sip.snapshots.maxBytes";
    public static final Catalog SHARED =
            new Catalog(Long.getLong(BUDGET_PROPERTY, Runtime.getRuntime().maxMemory() / 4), HeapBudget.SHARED);

    /** With a {@code fate}, it is provisional. */
    private record Entry(
            Owner owner, Snapshot snapshot, @Nullable TransactionOutcome fate) {
        boolean isNamed(Owner asking, String name) {
            return owner.isSameUserAndDatabase(asking) && snapshot.name().equals(name);
        }

        boolean isSeenBy(@Nullable KernelSession session) {
            return fate == null || fate.isOf(session);
        }
    }

    private final long budget;
    private final HeapBudget heap;
    // Of two with one name, the later is a refresh that awaits its commit.
    private final List<Entry> entries = new ArrayList<>();
    private final CacheThreads.Sweeper sweeper = new CacheThreads.Sweeper(this::settle);

    public Catalog(long budget, HeapBudget heap) {
        this.heap = heap;
        this.budget = budget;
    }

    public synchronized void requireUnused(Owner owner, String name) {
        settle();
        if (entries.stream().anyMatch(entry -> entry.isNamed(owner, name))) {
            throw new IllegalArgumentException("Snapshot '" + name + "' exists already: drop it first");
        }
    }

    public synchronized void add(Owner owner, @Nullable KernelSession session, Snapshot snapshot) {
        requireUnused(owner, snapshot.name());
        put(owner, session, snapshot);
        if (session != null) {
            session.store().onStop(this, () -> dropAllOf(owner.database()));
        }
    }

    /** Fails if the snapshot has been dropped meanwhile. */
    public synchronized void replace(Owner owner, @Nullable KernelSession session, Snapshot snapshot) {
        require(owner, session, snapshot.name());
        put(owner, session, snapshot);
    }

    private void put(Owner owner, @Nullable KernelSession session, Snapshot snapshot) {
        TransactionOutcome fate = session != null && session.hasWrites() ? new TransactionOutcome(session) : null;
        List<Entry> replaced = entries.stream()
                .filter(entry -> entry.isNamed(owner, snapshot.name()))
                .filter(entry -> entry.fate() == null ? fate == null : entry.isSeenBy(session))
                .toList();
        long free = budget - bytesOf(entries) + bytesOf(replaced);
        if (snapshot.bytes() > free) {
            throw new IllegalStateException("Snapshot '" + snapshot.name() + "' needs " + snapshot.bytes()
                    + " bytes, but " + free + " of the budget of " + budget + " are free. Drop a snapshot, narrow"
                    + " this one with nodeLabels, relationshipTypes or fewer properties, or raise " + BUDGET_PROPERTY);
        }
        entries.add(fate == null ? 0 : entries.size(), new Entry(owner, snapshot, fate));
        heap.take(snapshot.bytes());
        replaced.forEach(this::remove);
        if (fate != null) {
            fate.listen();
            sweeper.wake();
        }
    }

    public synchronized Snapshot get(Owner owner, @Nullable KernelSession session, String name) {
        Entry entry = require(owner, session, name);
        if (!owner.roles().equals(entry.owner().roles())) {
            throw new IllegalStateException(
                    "Your roles have changed since snapshot '" + name + "' was created: drop it and create it again");
        }
        return entry.snapshot();
    }

    public synchronized Snapshot drop(Owner owner, @Nullable KernelSession session, String name) {
        Snapshot dropped = require(owner, session, name).snapshot();
        removeIf(entry -> entry.isNamed(owner, name));
        return dropped;
    }

    public synchronized void dropAllOf(Object database) {
        removeIf(entry -> entry.owner().database().equals(database));
    }

    public synchronized List<Snapshot> list(Owner owner, @Nullable KernelSession session) {
        settle();
        Map<String, Snapshot> byName = new TreeMap<>();
        entries.stream()
                .filter(entry -> entry.owner().isSameUserAndDatabase(owner) && entry.isSeenBy(session))
                .forEach(entry -> byName.put(entry.snapshot().name(), entry.snapshot()));
        return List.copyOf(byName.values());
    }

    private Entry require(Owner owner, @Nullable KernelSession session, String name) {
        settle();
        for (int i = entries.size() - 1; i >= 0; i--) {
            if (entries.get(i).isNamed(owner, name) && entries.get(i).isSeenBy(session)) {
                return entries.get(i);
            }
        }
        throw new IllegalArgumentException("There is no snapshot '" + name
                + "' of this user in this database. sip.snapshot.list() shows those there are");
    }

    /** Keeps or removes the provisional entries whose transactions have ended. True if some are left. */
    private synchronized boolean settle() {
        boolean someAreOpen = false;
        for (Entry entry : List.copyOf(entries)) {
            TransactionOutcome.State state =
                    entry.fate() == null ? null : entry.fate().state();
            someAreOpen |= state == TransactionOutcome.State.OPEN;
            if (state == TransactionOutcome.State.COMMITTED) {
                removeIf(other -> other.fate() == null
                        && other.isNamed(entry.owner(), entry.snapshot().name()));
                entries.add(0, new Entry(entry.owner(), entry.snapshot(), null));
                heap.take(entry.snapshot().bytes());
            }
            if (state == TransactionOutcome.State.COMMITTED || state == TransactionOutcome.State.ROLLED_BACK) {
                remove(entry);
            }
        }
        return someAreOpen;
    }

    private void removeIf(Predicate<Entry> test) {
        entries.stream().filter(test).toList().forEach(this::remove);
    }

    private void remove(Entry entry) {
        entries.remove(entry);
        heap.giveBack(entry.snapshot().bytes());
        if (entry.fate() != null) {
            entry.fate().close();
        }
        CommitBacklog backlog = entry.snapshot().backlog();
        if (backlog != null
                && entries.stream()
                        .noneMatch(other -> backlog.equals(other.snapshot().backlog()))) {
            backlog.close();
        }
    }

    private static long bytesOf(List<Entry> some) {
        return some.stream().mapToLong(entry -> entry.snapshot().bytes()).sum();
    }
}
