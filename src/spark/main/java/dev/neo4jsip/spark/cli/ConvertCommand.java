package dev.neo4jsip.spark.cli;

import dev.neo4jsip.console.ReadingFlags;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "convert", description = "Writes a graph file as the Parquet tables nodes and relationships.")
final class ConvertCommand extends SparkCommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "A graph file, plain or gzip.")
    private Path file = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "DIR",
            description = "The folder for the two tables, which must not exist yet.")
    private String folder = "";

    @Mixin
    private ReadingFlags reading;

    @Override
    int run(Supplier<SparkSession> spark) {
        new FileTables(spark).read(file, reading.options(), err()::println).write(folder);
        return 0;
    }
}
