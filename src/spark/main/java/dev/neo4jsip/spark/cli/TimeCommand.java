package dev.neo4jsip.spark.cli;

import static org.apache.spark.sql.functions.col;

import dev.neo4jsip.formats.ReadOptions;
import dev.neo4jsip.spark.GraphBlocks;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Spark's side of {@code ./sip bench spark}. It packs a file many times over and prints the bytes. Then it reads lines that
 * name a pattern, or are empty for all in one pass, and prints the number of graphs found. Each answer is followed by its
 * milliseconds.
 */
@Command(name = "time", hidden = true)
final class TimeCommand extends SparkCommand {
    @Parameters(index = "0")
    private String patterns = "";

    @Parameters(index = "1")
    private Path file = Path.of("");

    @Parameters(index = "2")
    private Path scratch = Path.of("");

    @Option(names = "--copies")
    private int copies = 1;

    @Option(names = "--partitions")
    private int partitions;

    @Override
    int run(Supplier<SparkSession> spark) {
        Map<String, String> texts = PatternList.of(patterns).texts();
        Tables tables = repeated(spark);
        long startedAt = System.nanoTime();
        GraphBlocks blocks = GraphBlocks.pack(
                        tables.nodes(),
                        tables.relationships(),
                        partitions == 0 ? Map.of() : Map.of("partitions", partitions))
                .cache();
        report(startedAt, blocks.size().bytes());
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                .lines()
                .forEach(name -> {
                    long askedAt = System.nanoTime();
                    Dataset<Row> hits = name.isEmpty()
                            ? blocks.searchEach(texts, Map.of())
                            : blocks.search(texts.getOrDefault(name, ""));
                    report(askedAt, hits.count());
                });
        return 0;
    }

    /** Written out, so that packing is timed from Parquet. A later run finds them there. */
    private Tables repeated(Supplier<SparkSession> spark) {
        Path original = scratch.resolve("original");
        if (!Files.exists(original)) {
            new FileTables(spark)
                    .read(file, ReadOptions.of(null), summary -> {})
                    .write(original.toString());
        }
        Path folder = scratch.resolve("x" + copies);
        if (!Files.exists(folder)) {
            Tables one = Tables.read(spark.get(), original.toString());
            new Tables(repeat(one.nodes()), repeat(one.relationships())).write(folder.toString());
        }
        return Tables.read(spark.get(), folder.toString());
    }

    private Dataset<Row> repeat(Dataset<Row> table) {
        return IntStream.range(0, copies)
                .mapToObj(copy -> table.withColumn("graph", col("graph").plus((long) copy << Integer.SIZE)))
                .reduce(Dataset::union)
                .orElseThrow();
    }

    private void report(long startedAt, long answer) {
        out().println(answer + " " + (double) (System.nanoTime() - startedAt) / 1e6);
        out().flush();
    }
}
