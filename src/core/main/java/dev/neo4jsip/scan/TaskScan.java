package dev.neo4jsip.scan;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.parallel.ChunkRunner;
import dev.neo4jsip.scan.parallel.GraphSelection;
import dev.neo4jsip.scan.parallel.GraphTask;
import dev.neo4jsip.scan.parallel.OrderedScan;
import dev.neo4jsip.scan.parallel.RefundableGuard;
import dev.neo4jsip.scan.parallel.ScanJob;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Internal; not a stable part of the interface. Runs any task on the shared workers, with the options' threads and time-outs. */
public final class TaskScan {
    public static final int BATCH = 1024;

    private TaskScan() {}

    /** The results come in the selection's order. Reading throws {@link TimedOutException} once the deadline has passed. */
    public static <T> Cursor<T> failingAtDeadline(
            GraphSelection graphs, Options options, Guard guard, Function<ChunkRunner<T>, GraphTask<T>> tasks) {
        return run(
                guard, own -> new ScanJob<>(graphs, options.threads(), options.failingAtDeadline(), own, BATCH, tasks));
    }

    /** At the deadline, the remaining graphs are cut off, which the task must show in its results. */
    public static <T> Cursor<T> cuttingOffAtDeadline(
            GraphSelection graphs, Options options, Guard guard, Function<ChunkRunner<T>, GraphTask<T>> tasks) {
        return run(
                guard,
                own -> new ScanJob<>(graphs, options.threads(), options.cuttingOffAtDeadline(), own, BATCH, tasks));
    }

    /** What the tasks reserved is given back when the cursor is closed. */
    public static <T> Cursor<T> run(Guard guard, Function<Guard, ScanJob<T>> job) {
        RefundableGuard own = new RefundableGuard(guard);
        OrderedScan<T> scan = new OrderedScan<>(job.apply(own));
        return new Cursor<>() {
            @Override
            public @Nullable T next() {
                return scan.next();
            }

            @Override
            public void close() {
                scan.close();
                own.release();
            }
        };
    }
}
