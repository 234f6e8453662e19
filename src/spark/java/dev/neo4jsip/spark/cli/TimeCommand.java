package dev.neo4jsip.spark.cli;

import static org.apache.spark.sql.functions.col;

import dev.neo4jsip.spark.GraphBlocks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Spark's side of {@code ./sip bench spark}. Prints lines of copies, name, answer and milliseconds. */
@Command(name = "time", hidden = true)
final class TimeCommand extends SparkCommand {
    private static final int RUNS = 3;
    private static final int WARM_UP_ROUNDS = 3;

    @Parameters(index = "0")
    private String patterns = "";

    @Parameters(index = "1")
    private Path file = Path.of("");

    @Parameters(index = "2")
    private Path scratch = Path.of("");

    @Parameters(index = "3..*", arity = "1..*")
    private List<Integer> sizes = List.of();

    @Override
    int run(Supplier<SparkSession> session) {
        Map<String, String> texts = PatternList.of(patterns).texts();
        SparkSession spark = session.get();
        Path original = scratch.resolve("original");
        if (!Files.exists(original)) {
            FileTables.read(file, null, session).write(original.toString());
        }
        for (int copies : sizes) {
            Tables tables = repeated(spark, original, copies);

            long startedAt = System.nanoTime();
            GraphBlocks blocks =
                    GraphBlocks.pack(tables.nodes(), tables.relationships()).cache();
            report(copies, "packing", blocks.size().bytes(), System.nanoTime() - startedAt);
            for (int round = 0; round < (copies == sizes.get(0) ? WARM_UP_ROUNDS : 0); round++) {
                texts.values().forEach(text -> blocks.search(text).count());
            }
            texts.forEach(
                    (name, text) -> time(copies, name, () -> blocks.search(text).count()));
            time(copies, "together", () -> blocks.searchEach(texts, Map.of()).count());
            blocks.unpersist();
        }
        return 0;
    }

    /** Written out, so that packing is timed from Parquet. A later run finds them there. */
    private Tables repeated(SparkSession spark, Path original, int copies) {
        Path folder = scratch.resolve("x" + copies);
        if (!Files.exists(folder)) {
            Tables one = Tables.read(spark, original.toString());
            new Tables(repeat(one.nodes(), copies), repeat(one.relationships(), copies)).write(folder.toString());
        }
        return Tables.read(spark, folder.toString());
    }

    private static Dataset<Row> repeat(Dataset<Row> table, int copies) {
        return IntStream.range(0, copies)
                .mapToObj(copy -> table.withColumn("graph", col("graph").plus((long) copy << Integer.SIZE)))
                .reduce(Dataset::union)
                .orElseThrow();
    }

    private void time(int copies, String name, LongSupplier work) {
        long[] nanos = new long[RUNS];
        long answer = 0;
        for (int run = 0; run < RUNS; run++) {
            long startedAt = System.nanoTime();
            answer = work.getAsLong();
            nanos[run] = System.nanoTime() - startedAt;
        }
        Arrays.sort(nanos);
        report(copies, name, answer, nanos[RUNS / 2]);
    }

    private void report(int copies, String name, long answer, long nanos) {
        out().println(copies + " " + name + " " + answer + " " + (double) nanos / 1e6);
        out().flush();
    }
}
