package dev.neo4jsip.neo4j.cache;

import dev.neo4jsip.neo4j.kernel.TouchedEntities;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The commits that one copy has yet to take in, by transaction id. The ids are the proof: a range counts only if every id
 * in it is here, so a commit that bypassed the listener shows as a gap.
 */
public final class CommitBacklog {
    /** Past a quarter of the copy, reading it whole is as quick. */
    private static final int SHARE_OF_THE_COPY = 4;

    private static final long LEAST_CAPACITY = 20_000;
    private static final long MOST_CAPACITY = 1_000_000;
    // What keeping a commit costs, in entities.
    private static final int WEIGHT_OF_A_COMMIT = 4;

    private final Consumer<CommitBacklog> onClose;
    private final Runnable onLoss;
    private final long capacity;
    private final NavigableMap<Long, TouchedEntities> commits = new TreeMap<>();
    private final AtomicBoolean isClaimed = new AtomicBoolean();
    private long weight;
    private volatile boolean isClosed;

    CommitBacklog(long elements, Consumer<CommitBacklog> onClose, Runnable onLoss) {
        this.onClose = onClose;
        this.onLoss = onLoss;
        capacity = Math.max(LEAST_CAPACITY, Math.min(MOST_CAPACITY, elements / SHARE_OF_THE_COPY));
    }

    synchronized long room() {
        return capacity - weight;
    }

    /** Roughly the entities to read again. */
    synchronized long weight() {
        return weight;
    }

    /** False if it does not fit. */
    synchronized boolean add(long id, TouchedEntities changes) {
        commits.put(id, changes);
        weight += changes.size() + WEIGHT_OF_A_COMMIT;
        return weight <= capacity;
    }

    /** The first id above {@code after} that is not here. */
    synchronized long firstMissing(long after) {
        long next = after + 1;
        for (long id : commits.tailMap(after, false).keySet()) {
            if (id != next) {
                break;
            }
            next++;
        }
        return next;
    }

    /** What the commits above {@code after} and up to {@code last} touched; null unless they are all here. */
    synchronized @Nullable TouchedEntities between(long after, long last) {
        if (firstMissing(after) <= last) {
            return null;
        }
        TouchedEntities all = new TouchedEntities();
        commits.subMap(after, false, last, true).values().forEach(all::add);
        return all;
    }

    public synchronized void forgetUpTo(long id) {
        Map<Long, TouchedEntities> done = commits.headMap(id, true);
        done.values().forEach(changes -> weight -= changes.size() + WEIGHT_OF_A_COMMIT);
        done.clear();
    }

    /** Only one reader at a time may take commits out. */
    public boolean tryClaim() {
        return !isClosed && !isClaimed.getAndSet(true);
    }

    public void unclaim() {
        isClaimed.set(false);
    }

    public boolean isClosed() {
        return isClosed;
    }

    void lose() {
        close();
        onLoss.run();
    }

    public void close() {
        isClosed = true;
        onClose.accept(this);
        forgetUpTo(Long.MAX_VALUE);
    }
}
