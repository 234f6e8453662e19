package dev.neo4jsip.spark.cli;

import dev.neo4jsip.console.ReadingFlags;
import dev.neo4jsip.formats.ReadOptions;
import dev.neo4jsip.spark.GraphBlocks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Opens the place where the graphs are, with the options that go with it. */
final class GraphSource {
    @Mixin
    private ReadingFlags reading;

    @Option(names = "--database", paramLabel = "NAME", description = "In Neo4j, a database other than the default.")
    private @Nullable String database;

    GraphBlocks pack(String place, Supplier<SparkSession> spark, Map<String, ?> config, Consumer<String> summary) {
        boolean isNeo4j = isNeo4j(place);
        boolean isFile = isFile(place);
        if ((database != null && !isNeo4j) || (!reading.options().equals(ReadOptions.of(null)) && !isFile)) {
            throw new IllegalArgumentException(
                    "--database goes with a Bolt address, and --format and its kin with a graph file");
        }
        if (isNeo4j) {
            return GraphBlocks.fromNeo4j(spark.get(), connection(place), config);
        }
        Tables tables = isFile
                ? new FileTables(spark).read(Path.of(place), reading.options(), summary)
                : Tables.read(spark.get(), place);
        return GraphBlocks.pack(tables.nodes(), tables.relationships(), config);
    }

    MoleculeRows smiles(String place, boolean skipInvalid, Supplier<SparkSession> spark, Consumer<String> summary) {
        if (isNeo4j(place) || database != null) {
            throw new IllegalArgumentException(
                    "--smarts reads a file of molecules or a Parquet table. In Neo4j, call sip.chem.search");
        }
        ReadOptions options = reading.options();
        if (isFile(place) && !place.endsWith(".parquet")) {
            return MoleculeRows.ofFile(Path.of(place), skipInvalid ? skipping(options) : options, spark, summary);
        }
        if (options.format() != null || options.encoding() != null || options.header() != null) {
            throw new IllegalArgumentException("--format, --encoding and --header do not go with a Parquet table");
        }
        return MoleculeRows.ofParquet(place, options, spark.get());
    }

    private static ReadOptions skipping(ReadOptions given) {
        return new ReadOptions(
                given.format(),
                given.encoding(),
                given.header(),
                null,
                null,
                null,
                null,
                null,
                null,
                given.smilesColumn(),
                true);
    }

    ReadOptions readOptions() {
        return reading.options();
    }

    private static boolean isNeo4j(String place) {
        return place.matches("(bolt|neo4j)(\\+s|\\+ssc)?://.*");
    }

    private static boolean isFile(String place) {
        return !place.contains("://") && !Files.isDirectory(Path.of(place));
    }

    private Map<String, String> connection(String place) {
        Map<String, String> options = new HashMap<>(Map.of("url", place));
        String password = System.getenv("NEO4J_PASSWORD");
        options.put("authentication.type", password == null ? "none" : "basic");
        if (password != null) {
            options.put("authentication.basic.username", System.getenv().getOrDefault("NEO4J_USERNAME", "neo4j"));
            options.put("authentication.basic.password", password);
        }
        if (database != null) {
            options.put("database", database);
        }
        return options;
    }
}
