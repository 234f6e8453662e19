package dev.neo4jsip.chem.neo4j;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.cache.Annex;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The segments that a cached copy keeps for one property, by node id. Those that the cache has no room for are not kept. */
final class Shelf {
    private static final long POLL_MILLIS = 10;

    private final Annex annex;
    private final ReentrantLock parsing = new ReentrantLock();
    private volatile List<Segment> segments = List.of();

    Shelf(Annex annex) {
        this.annex = annex;
    }

    /** Ascending and disjoint. They may be of any version of the copy. */
    List<Segment> segments() {
        return segments;
    }

    /** Lets one call work at a time, so that callers who come together parse a molecule once. */
    <T> T alone(Guard guard, Supplier<T> work) {
        try {
            while (!parsing.tryLock(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                guard.check();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The call was interrupted");
        }
        try {
            return work.get();
        } finally {
            parsing.unlock();
        }
    }

    /** Puts a segment in the place of those that it overlaps. False if it does not fit; those go even so. */
    synchronized boolean put(Segment segment) {
        drop(old -> old.lastId() >= segment.firstId() && old.firstId() <= segment.lastId());
        boolean fits = annex.tryGrow(segment.bytes());
        if (fits) {
            segments = Stream.concat(segments.stream(), Stream.of(segment))
                    .sorted(Comparator.comparingLong(Segment::firstId))
                    .toList();
        }
        return fits;
    }

    synchronized void drop(Predicate<Segment> isStale) {
        Map<Boolean, List<Segment>> byStaleness = segments.stream().collect(Collectors.partitioningBy(isStale));
        annex.tryGrow(-byStaleness.getOrDefault(true, List.of()).stream()
                .mapToLong(Segment::bytes)
                .sum());
        segments = byStaleness.getOrDefault(false, List.of());
    }
}
