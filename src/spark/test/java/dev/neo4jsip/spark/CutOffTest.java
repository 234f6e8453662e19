package dev.neo4jsip.spark;

import static dev.neo4jsip.spark.LocalSpark.failureOf;
import static dev.neo4jsip.spark.LocalSpark.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.spark.query.Procedure;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.Shapes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Graph 0 would take years, graph 1 contains the pattern, and graph 2 is too small for it. */
class CutOffTest {
    private static final String HARD = Shapes.hardPattern();
    private static final GraphBlocks BLOCKS = LocalSpark.pack(
                    List.of(Shapes.hardTarget(), Shapes.random(60, 0.5, 1), PlainGraph.complete(3)))
            .cache();

    @BeforeAll
    static void pack() {
        assertThat(BLOCKS.size().graphs()).isEqualTo(3);
    }

    @Test
    void aGraphThatRunsOutOfTimeIsMarkedAndTheOthersAreAnswered() {
        assertThat(lines(BLOCKS.search(HARD, Map.of("graphTimeoutMs", 1500, "limit", 1)), "*"))
                .containsExactly("0 UNKNOWN", "1 FOUND");
        assertThat(lines(
                        BLOCKS.count(HARD, Map.of("graphTimeoutMs", 1500, "perGraph", true)),
                        "graph",
                        "count",
                        "complete"))
                .containsExactlyInAnyOrder("0 0 false", "1 1 true", "2 0 true");
        assertThat(lines(BLOCKS.count(HARD, Map.of("graphTimeoutMs", 100)), "complete"))
                .containsExactly("false");
    }

    @Test
    void aCutOffInOnePartitionSpoilsTheWholeRanking() {
        Map<String, ?> config = Map.of("graphTimeoutMs", 300, "topK", 2, "graphs", List.of(0, 2));
        assertThat(lines(BLOCKS.mcs(HARD, config), "graph", "optimal")).containsExactlyInAnyOrder("0 false", "2 false");
        Map<String, ?> outOfReach = Map.of("graphTimeoutMs", 300, "topK", 2, "graphs", List.of(0, 2), "minSize", 59);
        assertThat(lines(BLOCKS.mcs(HARD, outOfReach), "graph", "optimal")).containsExactly("0 false");
    }

    @ParameterizedTest
    @CsvSource({"0", "700"})
    void theTimeOutOfACallNeverLooksLikeNoMatch(int timeoutMs) {
        Map<String, ?> config = Map.of("timeoutMs", timeoutMs);
        assertThat(failureOf(() -> BLOCKS.search(HARD, config))).contains("timed out after " + timeoutMs + " ms");
        assertThat(failureOf(() -> BLOCKS.matches(HARD, config))).contains("timed out after " + timeoutMs + " ms");
        assertThat(lines(BLOCKS.count(HARD, config), "graph", "complete")).containsExactly("null false");
        assertThat(lines(BLOCKS.count(HARD, Map.of("timeoutMs", timeoutMs, "perGraph", true)), "graph", "complete"))
                .hasSize(3)
                .contains("0 false");
        assertThat(lines(BLOCKS.mcs(HARD, config), "graph", "optimal")).contains("0 false");
    }

    @Test
    void rowsFoundInTimeCanBeReadAfterTheTimeOut() throws InterruptedException {
        Dataset<Row> rows = BLOCKS.search("(a)", Map.of("timeoutMs", 3000));
        Thread.sleep(3000);
        assertThat(rows.count()).isEqualTo(3);
    }

    /** Spark only sets a flag here; it does not interrupt the thread. */
    @ParameterizedTest
    @CsvSource({"SEARCH,1", "SEARCH,2", "MATCH,1", "COUNT,1", "MCS,1"})
    void cancellingTheJobStopsTheSolver(Procedure procedure, int concurrency) throws InterruptedException {
        Map<String, ?> config = Map.of("concurrency", concurrency, "graphs", List.of(0));
        Dataset<Row> rows =
                switch (procedure) {
                    case SEARCH -> BLOCKS.search(HARD, config);
                    case MATCH -> BLOCKS.matches(HARD, config);
                    case COUNT -> BLOCKS.count(HARD, config);
                    case MCS -> BLOCKS.mcs(HARD, config);
                };
        CompletableFuture<Long> job = CompletableFuture.supplyAsync(rows::count);
        awaitSolver(true);
        LocalSpark.session().sparkContext().cancelAllJobs();
        assertThatThrownBy(job::join).hasMessageContaining("cancel");
        awaitSolver(false);
    }

    /** Until several looks in a row agree. The test's time limit ends a wait that would not. */
    private static void awaitSolver(boolean running) throws InterruptedException {
        for (int agreeing = 0; agreeing < 5; Thread.sleep(30)) {
            boolean seen = Thread.getAllStackTraces().values().stream()
                    .flatMap(Arrays::stream)
                    .anyMatch(frame -> frame.getClassName().startsWith("dev.neo4jsip.solver."));
            agreeing = seen == running ? agreeing + 1 : 0;
        }
    }
}
