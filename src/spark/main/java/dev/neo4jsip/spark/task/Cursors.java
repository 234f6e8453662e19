package dev.neo4jsip.spark.task;

import dev.neo4jsip.scan.Cursor;
import java.util.Iterator;
import java.util.function.Function;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** Chains cursors lazily. A stream's {@code flatMap} would buffer all matches of a block when read as an iterator. */
public final class Cursors {
    private Cursors() {}

    public static <T> Cursor<T> of(Iterator<T> items) {
        return new Cursor<>() {
            @Override
            public @Nullable T next() {
                return items.hasNext() ? items.next() : null;
            }

            @Override
            public void close() {}
        };
    }

    public static <A, B> Cursor<B> map(Cursor<A> source, Function<A, B> mapping) {
        return new Cursor<>() {
            @Override
            public @Nullable B next() {
                A item = source.next();
                return item == null ? null : mapping.apply(item);
            }

            @Override
            public void close() {
                source.close();
            }
        };
    }

    public static <A, B> Cursor<B> flatMap(Iterator<A> sources, Function<A, Cursor<B>> open) {
        return new Cursor<>() {
            private @Nullable Cursor<B> current;

            @Override
            public @Nullable B next() {
                B item = current == null ? null : current.next();
                while (item == null) {
                    close();
                    if (!sources.hasNext()) {
                        return null;
                    }
                    current = open.apply(sources.next());
                    item = current.next();
                }
                return item;
            }

            @Override
            public void close() {
                if (current != null) {
                    current.close();
                    current = null;
                }
            }
        };
    }

    /** For the current task, at whose end the cursor is closed, however far it was read. */
    public static <T> Iterator<T> iterator(Cursor<T> cursor) {
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> cursor.close());
        return cursor.stream().iterator();
    }
}
