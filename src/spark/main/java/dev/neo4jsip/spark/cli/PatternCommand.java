package dev.neo4jsip.spark.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.neo4jsip.spark.GraphBlocks;
import dev.neo4jsip.spark.query.ParsedText;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs patterns over a source, and prints the rows as lines of JSON or writes them as Parquet. */
abstract class PatternCommand extends SparkCommand {
    @Parameters(
            index = "0",
            paramLabel = "PATTERN",
            description = "Pattern text; or @FILE, with a pattern on each line, which share one pass.")
    private String pattern = "";

    @Parameters(
            index = "1",
            paramLabel = "SOURCE",
            description =
                    "A graph file; a folder with the Parquet tables nodes and relationships; or the Bolt address of"
                            + " Neo4j, whose login comes from NEO4J_USERNAME and NEO4J_PASSWORD.")
    private String place = "";

    @Mixin
    private GraphSource source;

    @Option(
            names = "--config",
            paramLabel = "MAP",
            description = "The procedure's config as JSON, whose keys need no quotes: '{induced: true}'.")
    private String config = "{}";

    @Option(names = "--output", paramLabel = "DIR", description = "Writes Parquet to a new folder, and prints nothing.")
    private @Nullable String output;

    abstract Dataset<Row> ask(GraphBlocks blocks, Map<String, ParsedText> patterns, Map<String, ?> settings);

    /** Returns the exit code. */
    int print(Dataset<Row> rows) {
        rows.toJSON().toLocalIterator().forEachRemaining(out()::println);
        return 0;
    }

    @Override
    int run(Supplier<SparkSession> spark) {
        Map<String, Object> settings = readConfig();
        PatternList patterns = PatternList.of(pattern);
        Map<String, ParsedText> parsed = patterns.parse(settings);
        GraphBlocks blocks =
                source.pack(place, spark, PatternList.packConfig(settings, parsed.values()), err()::println);
        settings.keySet().removeAll(PatternList.ONLY_FOR_PACKING);
        Dataset<Row> rows = ask(blocks, parsed, settings);
        if (output != null) {
            (patterns.areNamed() ? rows : rows.drop("pattern")).write().parquet(output);
            return 0;
        }
        // A ranking comes best first already.
        Dataset<Row> sorted =
                settings.get("topK") != null ? rows : rows.repartition(1).sortWithinPartitions("pattern", "graph");
        return print(patterns.areNamed() ? sorted : sorted.drop("pattern"));
    }

    /** Takes the patterns as SMARTS, and the source as a table of SMILES. */
    final void searchSmiles(Supplier<SparkSession> spark) {
        Map<String, Object> settings = readConfig();
        if (source.readOptions().skipInvalid()) {
            settings.put("skipInvalid", true);
        }
        PatternList queries = PatternList.ofSmarts(pattern, source.readOptions(), err()::println);
        MoleculeRows rows =
                source.smiles(place, Objects.equals(settings.get("skipInvalid"), true), spark, err()::println);
        SmartsSearch search = new SmartsSearch(queries, rows, settings);
        if (output != null) {
            search.write(output);
        } else {
            search.print(out());
        }
        if (source.readOptions().skipInvalid()) {
            search.listUnreadable(err());
        }
    }

    private Map<String, Object> readConfig() {
        JsonMapper mapper = JsonMapper.builder()
                .enable(JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES, JsonReadFeature.ALLOW_SINGLE_QUOTES)
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .build();
        try {
            if (!(mapper.readValue(config, Object.class) instanceof Map<?, ?> map)) {
                throw misuse("--config must be a map, such as '{induced: true}'");
            }
            Map<String, Object> settings = new HashMap<>();
            map.forEach((key, value) -> settings.put(String.valueOf(key), value));
            return settings;
        } catch (JsonProcessingException e) {
            throw misuse("--config is not JSON: " + e.getOriginalMessage());
        }
    }

    @Command(name = "match", description = "Prints every match.")
    static final class Match extends PatternCommand {
        @Override
        Dataset<Row> ask(GraphBlocks blocks, Map<String, ParsedText> patterns, Map<String, ?> settings) {
            return blocks.matchesEach(patterns, settings);
        }
    }

    @Command(name = "count", description = "Prints the number of matches.")
    static final class Count extends PatternCommand {
        @Override
        Dataset<Row> ask(GraphBlocks blocks, Map<String, ParsedText> patterns, Map<String, ?> settings) {
            return blocks.countEach(patterns, settings);
        }
    }

    @Command(
            name = "mcs",
            description = "Prints maximum common subgraphs; with topK, those of the most similar graphs.")
    static final class Mcs extends PatternCommand {
        @Override
        Dataset<Row> ask(GraphBlocks blocks, Map<String, ParsedText> patterns, Map<String, ?> settings) {
            return blocks.mcsEach(patterns, settings);
        }
    }
}
