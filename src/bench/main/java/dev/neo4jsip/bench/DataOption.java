package dev.neo4jsip.bench;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The option that names the folder of public data. */
final class DataOption {
    @Option(names = "--data", paramLabel = "DIR", description = "The benchmark data. Default: ../shared/data.")
    private Path folder = BenchmarkData.configured().folder();

    BenchmarkData get() {
        return new BenchmarkData(folder);
    }
}
