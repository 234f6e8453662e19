package dev.neo4jsip.spark.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;

/** Takes what only the driver can read, and hands each part of it but the last to the executors' disks. */
final class DriverParts<T> {
    private final Supplier<SparkSession> session;
    private final int weightPerPart;
    private final List<JavaRDD<T>> parts = new ArrayList<>();
    private List<T> waiting = new ArrayList<>();
    private long waitingWeight;

    DriverParts(Supplier<SparkSession> session, int weightPerPart) {
        this.session = session;
        this.weightPerPart = weightPerPart;
    }

    void add(T item, long weight) {
        if (waitingWeight >= weightPerPart) {
            // A checkpoint cuts the link to the list, which the driver can then forget.
            JavaRDD<T> part = takeWaiting().map(same -> same).persist(StorageLevel.DISK_ONLY());
            part.rdd().localCheckpoint();
            part.count();
            parts.add(part);
        }
        waiting.add(item);
        waitingWeight += weight;
    }

    /** Everything, in the order in which it was added. */
    JavaRDD<T> finish() {
        parts.add(takeWaiting());
        return union(parts);
    }

    private JavaRDD<T> takeWaiting() {
        JavaRDD<T> part =
                JavaSparkContext.fromSparkContext(session.get().sparkContext()).parallelize(waiting, 1);
        waiting = new ArrayList<>();
        waitingWeight = 0;
        return part;
    }

    /** Halving keeps the lineage shallow. */
    private JavaRDD<T> union(List<JavaRDD<T>> some) {
        int half = some.size() / 2;
        return half == 0 ? some.get(0) : union(some.subList(0, half)).union(union(some.subList(half, some.size())));
    }
}
