package dev.neo4jsip.scan;

import dev.neo4jsip.graph.Guard;
import java.time.Duration;
import java.time.Instant;

/** A moment after which work stops. As a guard, it throws {@link TimedOutException}. */
public final class Deadline implements Guard {
    public static final Deadline NEVER = new Deadline(0, Options.NONE);

    private static final Duration LONGEST = Duration.ofDays(36_500);

    private final long start;
    private final long allowed;

    private Deadline(long start, long allowed) {
        this.start = start;
        this.allowed = allowed;
    }

    /** The moment that lies {@code timeout} from now. */
    public static Deadline after(Duration timeout) {
        return new Deadline(System.nanoTime(), nanos(timeout));
    }

    /** The moment that lies {@code timeout} from a time on the wall clock, which another process may have read. */
    public static Deadline after(Duration timeout, Instant from) {
        return new Deadline(
                System.nanoTime() - Duration.between(from, Instant.now()).toNanos(), nanos(timeout));
    }

    static long nanos(Duration duration) {
        return duration.compareTo(LONGEST) > 0 ? Options.NONE : duration.toNanos();
    }

    public boolean hasPassed() {
        return allowed != Options.NONE && System.nanoTime() - start >= allowed;
    }

    @Override
    public void check() {
        if (hasPassed()) {
            throw new TimedOutException(allowed / 1_000_000);
        }
    }
}
