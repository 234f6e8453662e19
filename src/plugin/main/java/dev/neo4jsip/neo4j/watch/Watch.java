package dev.neo4jsip.neo4j.watch;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.live.ChangeSearch;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.neo4j.snapshot.Owner;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.StoredMatch;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One user's pattern, and the cursors that its client may still come back with. It holds no matches. */
public final class Watch {
    // A client that never acknowledges would otherwise add one with each poll.
    private static final int MOST_OPEN_CURSORS = 64;
    private static final long BYTES_PER_KEPT_ROW = 200;

    /** The net change since a cursor, and the cursor that acknowledges it. */
    public record Changes(List<StoredMatch> removed, List<StoredMatch> added, String cursor) {
        public boolean isEmpty() {
            return removed.isEmpty() && added.isEmpty();
        }
    }

    /**
     * What a client knows once it has the rows of a cursor.
     *
     * @param mark null if it knows of no match
     * @param shown the rows that it was given, of the mappings that would show other relationships by now
     */
    private record Position(Journal.@Nullable Mark mark, Map<Object, StoredMatch> shown, long bytes) {}

    public final String name;
    /** As it was given. */
    public final Object written;

    public final ZonedDateTime createdAt = ZonedDateTime.now(ZoneOffset.UTC);

    final Owner owner;
    final PropertyKeys keys;
    /** The polls that are running. */
    final AtomicInteger polls = new AtomicInteger();

    volatile long lastUsedNanos = System.nanoTime();

    private final ChangeSearch search;
    // Tells its cursors from those of an earlier watch of the same name.
    private final String prefix = Long.toHexString(ThreadLocalRandom.current().nextLong()) + ":";
    // The first is the one that was acknowledged last.
    private final NavigableMap<Long, Position> cursors = new TreeMap<>();
    private long lastCursor;
    private @Nullable Journal journal;
    private @Nullable String lostBecause;

    Watch(Owner owner, String name, Object written, Pattern pattern, ChangeSearch search, Journal journal) {
        this.owner = owner;
        this.name = name;
        this.written = written;
        this.search = search;
        this.journal = journal;
        keys = PropertyKeys.testedBy(pattern);
    }

    /** With null, the first poll gives every match. */
    synchronized void beginAt(Journal.@Nullable Mark mark) {
        if (journal != null) {
            cursors.put(0L, new Position(mark, Map.of(), 0));
        }
    }

    public Parallel parallel() {
        return search.parallel;
    }

    /** The cursor that was acknowledged last; null once it is lost. */
    public synchronized @Nullable String cursor() {
        return cursors.isEmpty() ? null : prefix + cursors.firstKey();
    }

    /** Null unless it has had to be given up. */
    public synchronized @Nullable String lostBecause() {
        return lostBecause;
    }

    /** Roughly what is kept for it alone: the steps since its cursor, and the rows that it remembers. */
    public synchronized long bytes() {
        return journal == null ? 0 : journal.bytesSince(oldestMark()) - journal.bytesSince(null) + bytesOfRows();
    }

    synchronized long bytesOfRows() {
        return cursors.values().stream().mapToLong(Position::bytes).sum();
    }

    synchronized Journal.@Nullable Mark oldestMark() {
        return cursors.values().stream()
                .map(Position::mark)
                .filter(Objects::nonNull)
                .min(Comparator.comparingLong(mark -> mark.bytes))
                .orElse(null);
    }

    synchronized @Nullable Journal journal() {
        return journal;
    }

    synchronized void lose(String reason) {
        lostBecause = lostBecause == null ? reason : lostBecause;
        journal = null;
        cursors.clear();
    }

    /** Throws if it is lost. */
    synchronized Journal requireJournal() {
        if (journal == null) {
            throw new IllegalStateException(
                    "Watch '" + name + "' was lost, because " + lostBecause
                            + ". Changes since its last cursor are unknown: create it again, with initial: true to get every match");
        }
        if (cursors.isEmpty()) {
            throw new IllegalStateException("Watch '" + name + "' is still being created");
        }
        return journal;
    }

    /** Forgets the cursors before one, or with null none. Gives the number of the first that is left. */
    synchronized long acknowledge(@Nullable String cursor) {
        requireJournal();
        if (cursor != null) {
            if (!cursor.startsWith(prefix) || !cursor.substring(prefix.length()).matches("\\d{1,18}")) {
                throw new IllegalArgumentException("'" + cursor + "' is no cursor of watch '" + name
                        + "'. If it is from an earlier watch of that name, the changes since then are unknown");
            }
            long number = Long.parseLong(cursor.substring(prefix.length()));
            positionOf(number);
            cursors.headMap(number, false).clear();
        }
        return cursors.firstKey();
    }

    private synchronized Position positionOf(long number) {
        requireJournal();
        Position position = cursors.get(number);
        if (position == null) {
            throw new IllegalArgumentException("The cursor '" + prefix + number + "' of watch '" + name
                    + "' is out of date: a later one has been acknowledged, or " + MOST_OPEN_CURSORS
                    + " later ones have been given out. The last one acknowledged is '" + cursor() + "'");
        }
        return position;
    }

    /** {@code now} is asked for after the cursor has been looked up, so that it is never the earlier of the two. */
    Changes changesSince(long number, Supplier<Journal.State> now, Guard guard) {
        Position from = positionOf(number);
        Journal.State state = now.get();
        Journal.Mark mark = from.mark();
        if (state.mark.equals(mark)) {
            return new Changes(List.of(), List.of(), prefix + number);
        }
        ChangeSearch.Result result =
                mark == null ? search.all(state.graphs(), guard) : search.between(state.since(mark, guard), guard);
        Map<Object, StoredMatch> shown =
                result.rechosen().isEmpty() && result.destroyed().isEmpty()
                        ? from.shown()
                        : new HashMap<>(from.shown());
        List<StoredMatch> removed = new ArrayList<>();
        for (StoredMatch row : result.destroyed()) {
            removed.add(Objects.requireNonNullElse(shown.remove(row.identity(search.parallel)), row));
        }
        result.rechosen().forEach(row -> shown.putIfAbsent(row.identity(search.parallel), row));
        Position next = new Position(
                state.mark,
                shown,
                shown.values().stream()
                        .mapToLong(row -> BYTES_PER_KEPT_ROW + row.bytes())
                        .sum());
        return new Changes(
                removed, result.created(), prefix + (result.isEmpty() ? moveOn(number, from, next) : open(next)));
    }

    /** A poll without rows has no cursor to give. The matches are the same, so the old one may stand for the present. */
    private synchronized long moveOn(long number, Position from, Position next) {
        cursors.computeIfPresent(number, (unused, held) -> Objects.equals(held.mark(), from.mark()) ? next : held);
        return number;
    }

    private synchronized long open(Position position) {
        requireJournal();
        cursors.put(++lastCursor, position);
        if (cursors.size() > MOST_OPEN_CURSORS + 1) {
            cursors.remove(cursors.higherKey(cursors.firstKey()));
        }
        return lastCursor;
    }
}
