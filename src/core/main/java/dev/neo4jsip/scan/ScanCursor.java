package dev.neo4jsip.scan;

import dev.neo4jsip.scan.parallel.OrderedScan;
import dev.neo4jsip.scan.parallel.ScanJob;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs a scan, and ends it as soon as it has given enough results of the kind that counts. */
final class ScanCursor<T> implements Cursor<T> {
    private final OrderedScan<T> source;
    private final Predicate<T> counts;
    private long left;

    ScanCursor(ScanJob<T> job) {
        this(job, Options.NONE, result -> false);
    }

    ScanCursor(ScanJob<T> job, long limit, Predicate<T> counts) {
        source = new OrderedScan<>(job);
        this.counts = counts;
        left = limit;
    }

    @Override
    public @Nullable T next() {
        T result = left == 0 ? null : source.next();
        if (result != null && counts.test(result) && --left == 0) {
            source.close();
        }
        return result;
    }

    @Override
    public void close() {
        source.close();
    }
}
