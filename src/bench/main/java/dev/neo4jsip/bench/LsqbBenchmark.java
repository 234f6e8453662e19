package dev.neo4jsip.bench;

import dev.neo4jsip.database.EmbeddedDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "lsqb",
        description = "Times the nine queries of LDBC's Labelled Subgraph Query Benchmark against DuckDB and MATCH.")
final class LsqbBenchmark extends TotalsBenchmark {
    private static final String GROUP = "LSQB";
    private static final String DUCKDB = "DuckDB";

    @Option(
            names = "--csv",
            paramLabel = "DIR",
            description = "A published data set in the layout projected-fk. Default: generate one.")
    private @Nullable Path published;

    @Option(
            names = "--scale",
            paramLabel = "FACTOR",
            description = "The scale factor of the generated data. Default: 0.1.")
    private double scale = 0.1;

    @Option(names = "--duckdb", paramLabel = "JAR", description = "DuckDB's JDBC driver, to time DuckDB too.")
    private @Nullable Path driver;

    @Option(names = "--no-match", description = "Leave out MATCH, which takes minutes.")
    private boolean skipsMatch;

    LsqbBenchmark() {
        super("lsqb");
    }

    @Override
    void measure(Path scratch) throws IOException {
        if (!(scale >= SocialNetwork.LEAST_SCALE && scale <= SocialNetwork.GREATEST_SCALE)) {
            throw misuse("--scale must be from " + SocialNetwork.LEAST_SCALE + " to " + SocialNetwork.GREATEST_SCALE);
        }
        Path folder = published == null ? scratch.resolve("csv") : published;
        if (published == null) {
            new SocialNetwork(folder, scale, seed).write();
        }
        progress("Loading the graph");
        try (EmbeddedDatabase database = LsqbFiles.load(folder, scratch.resolve("neo4j"));
                DuckDb duck = driver == null ? null : new DuckDb(driver, folder)) {
            TimedCypher cypher = new TimedCypher(database, timeout);
            for (LsqbQuery query : LsqbQuery.ALL) {
                Map<String, Supplier<Timing>> others = new LinkedHashMap<>();
                if (duck != null) {
                    others.put(DUCKDB, () -> Timing.of(1, () -> duck.count(query.sql())));
                }
                if (!skipsMatch) {
                    others.put(MATCH, side(cypher, query.cypher(), 1));
                }
                compare(GROUP, query.name(), null, cypher, call(query.cypher()), others);
            }
        }
        summarise(
                GROUP, Stream.of(DUCKDB, MATCH).filter(board.sides()::contains).toList());
    }
}
