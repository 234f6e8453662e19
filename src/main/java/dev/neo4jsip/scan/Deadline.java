package dev.neo4jsip.scan;

import dev.neo4jsip.graph.Guard;
import java.time.Duration;

/** A moment after which work stops. As a guard, it throws {@link TimedOutException}. */
public final class Deadline implements Guard {
    public static final Deadline NEVER = new Deadline(Options.NONE);

    private static final Duration LONGEST = Duration.ofDays(36_500);

    private final long start = System.nanoTime();
    private final long allowed;

    private Deadline(long allowed) {
        this.allowed = allowed;
    }

    /** The moment that lies {@code timeout} from now. */
    public static Deadline after(Duration timeout) {
        return new Deadline(nanos(timeout));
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
