package dev.neo4jsip.neo4j.watch;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.live.ChangeSearch;
import dev.neo4jsip.neo4j.cache.Cache;
import dev.neo4jsip.neo4j.cache.CacheThreads;
import dev.neo4jsip.neo4j.cache.HeapBudget;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.neo4j.kernel.RunningDatabase;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.neo4j.read.Scope;
import dev.neo4jsip.neo4j.snapshot.Owner;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.Deadline;
import dev.neo4jsip.scan.parallel.RefundableGuard;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.neo4j.internal.kernel.api.security.SecurityContext;

/** The watches of all users, within one budget. One that has to be given up stays listed, with the reason, until it is dropped. */
public final class Watches {
    public static final Watches SHARED = new Watches();

    private static final String BUDGET_PROPERTY = "sip.watches.maxBytes";
    private static final String IDLE_PROPERTY = "sip.watches.idleSeconds";
    private static final long USUAL_IDLE_SECONDS = 3600;
    private static final int MOST_PER_USER = 1000;
    private static final long WAIT_NANOS = 1_000_000;

    /** Who is calling. */
    public record Client(Owner owner, KernelSession session, SecurityContext rights, Guard guard) {}

    /** By database and user, and then by name. */
    private final Map<List<Object>, Map<String, Watch>> watches = new HashMap<>();

    private final Map<List<Object>, Journal> shared = new HashMap<>();
    private final List<Journal> journals = new ArrayList<>();
    private final CacheThreads.Sweeper sweeper = new CacheThreads.Sweeper(this::sweep);
    private long charged;

    private Watches() {}

    /** It reads its scope, unless another watch follows that already. */
    public Watch create(
            Client client,
            String name,
            Object written,
            Pattern pattern,
            Scope scope,
            ChangeSearch search,
            boolean initial) {
        PropertyKeys keys = PropertyKeys.testedBy(pattern);
        RunningDatabase store = client.session().store();
        Watch watch;
        Journal journal;
        synchronized (this) {
            Map<String, Watch> own = ofOwner(client.owner());
            Watch namesake = own.get(name);
            if (namesake != null && namesake.lostBecause() == null) {
                throw new IllegalArgumentException("Watch '" + name + "' exists already: drop it first");
            }
            if (namesake == null && own.size() >= MOST_PER_USER) {
                throw new IllegalStateException(
                        "A user may have " + MOST_PER_USER + " watches in a database: drop one first");
            }
            journal = Cache.of(store).isOpenTo(client.session(), scope, keys)
                    ? shared.computeIfAbsent(
                            List.of(store, scope.withEveryGraph()), unused -> open(store, scope.withEveryGraph(), true))
                    : open(store, scope, false);
            watch = new Watch(client.owner(), name, written, pattern, search, journal);
            watch.polls.incrementAndGet();
            own.put(name, watch);
            watches.put(keyOf(client.owner()), own);
        }
        store.onStop(this, () -> dropAllOf(store));
        sweeper.wake();
        try {
            Journal.State state = journal.catchUp(keys, client.rights(), client.guard());
            watch.beginAt(initial ? null : state.mark);
            requireRoom(name);
            return watch;
        } catch (RuntimeException | Error e) {
            forget(watch, "it could not be created");
            throw e;
        } finally {
            leave(watch);
        }
    }

    private Journal open(RunningDatabase store, Scope scope, boolean isShared) {
        Journal journal = new Journal(store, scope, isShared);
        journals.add(journal);
        return journal;
    }

    private synchronized void requireRoom(String name) {
        long bytes = account();
        if (bytes > budget()) {
            throw new IllegalStateException(
                    "With watch '" + name + "', the watches need " + bytes + " bytes, but their budget is " + budget()
                            + ". Drop a watch, narrow this one with nodeLabels or relationshipTypes, or raise "
                            + BUDGET_PROPERTY);
        }
    }

    /** The net change since a cursor, or with null since the last one acknowledged. While there is none, it waits until {@code patience} has passed. */
    public Watch.Changes poll(Client client, Watch watch, @Nullable String after, Deadline patience) {
        watch.polls.incrementAndGet();
        try {
            Journal journal = watch.requireJournal();
            if (!client.owner().roles().equals(watch.owner.roles())
                    || (journal.isShared && !client.session().mayReadEverything(watch.keys.namesIn(journal.scope)))) {
                lose(watch, "the rights of its user have changed");
            }
            long cursor = watch.acknowledge(after);
            while (true) {
                long seen = journal.store.lastCommitted();
                RefundableGuard searching = new RefundableGuard(client.guard());
                Watch.Changes changes = watch.changesSince(
                        cursor, () -> journal.catchUp(watch.keys, client.rights(), searching), searching);
                if (!changes.isEmpty()) {
                    return changes;
                }
                searching.release();
                while (journal.store.lastCommitted() == seen && !patience.hasPassed()) {
                    client.guard().check();
                    watch.requireJournal();
                    LockSupport.parkNanos(WAIT_NANOS);
                }
                if (patience.hasPassed()) {
                    return changes;
                }
            }
        } finally {
            leave(watch);
        }
    }

    private static void leave(Watch watch) {
        watch.lastUsedNanos = System.nanoTime();
        watch.polls.decrementAndGet();
    }

    public synchronized Watch get(Owner owner, String name) {
        Watch watch = ofOwner(owner).get(name);
        if (watch == null) {
            throw new IllegalArgumentException(
                    "There is no watch '" + name
                            + "' of this user in this database. A restart drops all watches, and what has changed since is then unknown. sip.watch.list() shows those there are");
        }
        return watch;
    }

    public synchronized List<Watch> list(Owner owner) {
        return List.copyOf(ofOwner(owner).values());
    }

    /** Polls that are waiting end with an error. */
    public void drop(Watch watch) {
        forget(watch, "it was dropped");
    }

    private synchronized void forget(Watch watch, String reason) {
        Map<String, Watch> own = ofOwner(watch.owner);
        own.remove(watch.name, watch);
        if (own.isEmpty()) {
            watches.remove(keyOf(watch.owner));
        }
        lose(watch, reason);
    }

    private synchronized void lose(Watch watch, String reason) {
        watch.lose(reason);
        account();
    }

    private synchronized void dropAllOf(RunningDatabase store) {
        all().stream()
                .filter(watch -> watch.owner.database().equals(store))
                .forEach(watch -> forget(watch, "its database has stopped"));
    }

    private static List<Object> keyOf(Owner owner) {
        return List.of(owner.database(), owner.user());
    }

    private Map<String, Watch> ofOwner(Owner owner) {
        return watches.getOrDefault(keyOf(owner), new TreeMap<>());
    }

    private List<Watch> all() {
        return watches.values().stream().flatMap(own -> own.values().stream()).toList();
    }

    /** Closes the journals that no watch follows, and charges the rest to the heap's budget. Gives their bytes. */
    private long account() {
        Map<Journal, Long> byJournal = new HashMap<>();
        long bytes = 0;
        for (Watch watch : all()) {
            Journal journal = watch.journal();
            if (journal != null) {
                byJournal.merge(journal, journal.bytesSince(watch.oldestMark()), Math::max);
                bytes += watch.bytesOfRows();
            }
        }
        journals.stream().filter(journal -> !byJournal.containsKey(journal)).forEach(Journal::close);
        journals.retainAll(byJournal.keySet());
        shared.values().retainAll(byJournal.keySet());
        bytes += byJournal.values().stream().mapToLong(Long::longValue).sum();
        HeapBudget.SHARED.take(bytes - charged);
        charged = bytes;
        return bytes;
    }

    private static long budget() {
        return Long.getLong(BUDGET_PROPERTY, Runtime.getRuntime().maxMemory() / 4);
    }

    /** True while some watch is left to look after. */
    private synchronized boolean sweep() {
        long idleSeconds = Long.getLong(IDLE_PROPERTY, USUAL_IDLE_SECONDS);
        for (Watch watch : all()) {
            if (watch.polls.get() == 0
                    && System.nanoTime() - watch.lastUsedNanos > TimeUnit.SECONDS.toNanos(idleSeconds)) {
                watch.lose("it had not been polled for " + idleSeconds + " seconds (" + IDLE_PROPERTY + ")");
            }
        }
        while (account() > budget()) {
            all().stream()
                    .filter(watch -> watch.journal() != null)
                    .max(Comparator.comparingLong(Watch::bytes).thenComparing(watch -> watch.createdAt))
                    .ifPresent(watch -> watch.lose("the watches had outgrown their budget of " + budget() + " bytes ("
                            + BUDGET_PROPERTY + "), and it was the furthest behind"));
        }
        return !journals.isEmpty();
    }
}
