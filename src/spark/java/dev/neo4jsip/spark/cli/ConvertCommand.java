package dev.neo4jsip.spark.cli;

import dev.neo4jsip.formats.Format;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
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

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "One of: ${COMPLETION-CANDIDATES}. Default: detected.")
    private @Nullable Format format;

    @Override
    int run(Supplier<SparkSession> spark) {
        FileTables.read(file, format, spark).write(folder);
        return 0;
    }
}
