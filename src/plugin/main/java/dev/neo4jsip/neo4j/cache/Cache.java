package dev.neo4jsip.neo4j.cache;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.neo4j.kernel.RunningDatabase;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.neo4j.read.Scope;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The cached copies of one running database, by scope. They serve every user who may read everything. */
public final class Cache {
    private static final String IDLE_PROPERTY = "sip.cache.idleSeconds";
    private static final long USUAL_IDLE_SECONDS = 900;
    private static final int MOST_SCOPES = 64;
    private static final Map<RunningDatabase, Cache> ALL = new ConcurrentHashMap<>();
    private static final CacheThreads.Sweeper SWEEPER = new CacheThreads.Sweeper(Cache::sweepAll);

    public final CommitLog log;
    private final RunningDatabase store;
    private final CacheMemory memory = HeapBudget.SHARED.cache;
    private final Map<Scope, CachedCopy> copies = new ConcurrentHashMap<>();

    private Cache(RunningDatabase store) {
        this.store = store;
        log = new CommitLog(store);
        store.onStop(this, this::close);
    }

    public static Cache of(RunningDatabase store) {
        Cache cache = ALL.get(store);
        return cache != null ? cache : ALL.computeIfAbsent(store, Cache::new);
    }

    /** Whether committed data, read with every right, is what a caller would read but for its own writes. */
    public boolean isOpenTo(KernelSession caller, Scope scope, PropertyKeys keys) {
        return memory.budget() > 0 && store.isRunning() && caller.mayReadEverything(keys.namesIn(scope));
    }

    /** A copy that is provably what is committed; null if the caller must read. The guard ends any wait. */
    public @Nullable Lease lease(KernelSession caller, ReadRequest request, Guard guard) {
        return isOpenTo(caller, request.scope(), request.keys())
                ? copyOf(request.scope()).lease(caller, request, guard)
                : null;
    }

    /** Counts a fresh read, of so many entities, towards a copy that would have saved it. */
    public void payRent(KernelSession caller, ReadRequest request, long work) {
        if (isOpenTo(caller, request.scope(), request.keys())) {
            copyOf(request.scope()).payRent(work);
        }
    }

    /** Whether there is a copy that, for this caller, has changes beside its arrays or is about to get some. */
    public boolean isBeingEdited(KernelSession caller, Scope scope) {
        CachedCopy copy = copies.get(scope);
        return copy != null && (copy.isBeingEdited() || (caller.hasWrites() && copy.exists()));
    }

    /** Whether there is a copy, or one is being made. */
    public boolean holds(Scope scope) {
        CachedCopy copy = copies.get(scope);
        return copy != null && copy.exists();
    }

    /** The copies that could serve the caller; with {@code drop}, they are dropped too. */
    public List<CopySummary> list(KernelSession caller, boolean drop) {
        List<CopySummary> listed = new ArrayList<>();
        for (CachedCopy copy : copies.values()) {
            CopySummary summary = copy.summary();
            if (caller.mayReadEverything((summary == null ? PropertyKeys.NONE : summary.keys()).namesIn(copy.scope))) {
                if (summary != null) {
                    listed.add(summary);
                }
                if (drop) {
                    forget(copy);
                }
            }
        }
        listed.sort(Comparator.comparing(CopySummary::lastUsed).reversed());
        return listed;
    }

    public boolean isListening() {
        return log.isListening();
    }

    private CachedCopy copyOf(Scope asked) {
        Scope scope = asked.withEveryGraph();
        CachedCopy copy = copies.get(scope);
        if (copy == null) {
            if (copies.size() >= MOST_SCOPES) {
                copies.values().stream()
                        .min((a, b) -> Long.signum(a.lastUsedNanos() - b.lastUsedNanos()))
                        .ifPresent(this::forget);
            }
            copy = copies.computeIfAbsent(scope, unused -> new CachedCopy(store, scope, log, memory));
            SWEEPER.wake();
        }
        return copy;
    }

    private void forget(CachedCopy copy) {
        copies.remove(copy.scope, copy);
        copy.retire();
    }

    private void close() {
        copies.values().forEach(this::forget);
        ALL.remove(store);
    }

    private static boolean sweepAll() {
        ALL.values().forEach(Cache::sweep);
        return ALL.values().stream().anyMatch(cache -> !cache.copies.isEmpty());
    }

    private void sweep() {
        long idleNanos = TimeUnit.SECONDS.toNanos(Long.getLong(IDLE_PROPERTY, USUAL_IDLE_SECONDS));
        for (CachedCopy copy : copies.values()) {
            if (System.nanoTime() - copy.lastUsedNanos() > idleNanos || memory.budget() <= 0 || !store.isRunning()) {
                forget(copy);
            } else {
                copy.keepUp();
            }
        }
    }
}
