package dev.neo4jsip.scan;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Ends a cursor, and its work, as soon as it has given enough results of the kind that counts. */
final class LimitedCursor<T> implements Cursor<T> {
    private final Cursor<T> source;
    private final Predicate<T> counts;
    private long left;

    LimitedCursor(Cursor<T> source, long limit, Predicate<T> counts) {
        this.source = source;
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
