package dev.neo4jsip.scan;

import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Results that are computed as they are read, by one thread. Closing it stops the work. */
public interface Cursor<T> extends AutoCloseable {
    /** The next result, or null after the last. */
    @Nullable
    T next();

    @Override
    void close();

    /** Internal. Results that are at hand. */
    static <T> Cursor<T> of(Iterable<T> results) {
        Iterator<T> rest = results.iterator();
        return new Cursor<>() {
            @Override
            public @Nullable T next() {
                return rest.hasNext() ? rest.next() : null;
            }

            @Override
            public void close() {}
        };
    }

    /** Internal. The same results in another form, without those whose form is null. Closing it closes this cursor. */
    default <R> Cursor<R> map(Function<T, @Nullable R> form) {
        Cursor<T> source = this;
        return new Cursor<>() {
            @Override
            public @Nullable R next() {
                for (T result = source.next(); result != null; result = source.next()) {
                    R formed = form.apply(result);
                    if (formed != null) {
                        return formed;
                    }
                }
                return null;
            }

            @Override
            public void close() {
                source.close();
            }
        };
    }

    /** The remaining results. Closing the stream closes the cursor. */
    default Stream<T> stream() {
        Spliterator<T> results = new Spliterators.AbstractSpliterator<T>(Long.MAX_VALUE, Spliterator.ORDERED) {
            @Override
            public boolean tryAdvance(Consumer<? super T> action) {
                T result = next();
                if (result != null) {
                    action.accept(result);
                }
                return result != null;
            }
        };
        return StreamSupport.stream(results, false).onClose(this::close);
    }
}
