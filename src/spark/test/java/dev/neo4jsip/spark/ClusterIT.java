package dev.neo4jsip.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.formats.graphs.CypherText;
import dev.neo4jsip.formats.graphs.GraphFile;
import dev.neo4jsip.testing.PublicData;
import dev.neo4jsip.testing.Run;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Session;

/** The job's jar on a real standalone cluster, reading Parquet and a running Neo4j. */
@Timeout(value = 6, unit = TimeUnit.MINUTES)
class ClusterIT {
    private static final Path DRUGS = Path.of("datasets/drugs.geu").toAbsolutePath();
    private static final String SULFONAMIDE = "(:S)--(:N)";
    private static StandaloneCluster cluster;

    @TempDir
    Path folder;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException, InterruptedException {
        cluster = new StandaloneCluster(home);
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    @Test
    void theSamplesGiveTheProceduresAnswers() throws IOException, InterruptedException {
        Map<String, String> patterns = Map.of(
                "ring",
                "(a:C)--(:C)--(:C)--(:C)--(:C)--(:C)--(a)",
                "acid",
                "(:O)--(:C)--(:O)",
                "sulfonamide",
                SULFONAMIDE);
        try (Neo4jProcess neo4j = holding(DRUGS);
                Driver driver = neo4j.server.connect("neo4j");
                Session session = driver.session()) {
            List<String> expected = new ArrayList<>();
            patterns.forEach((name, pattern) -> session.run(
                            "CALL sip.search($pattern, {graphProperty: 'graph'})", Map.of("pattern", pattern))
                    .forEachRemaining(row -> expected.add(name + " " + row.get("graph") + " FOUND")));
            checkBothSources(neo4j, patterns, expected);

            List<String> sulfonamides = List.of("7", "20", "21", "35");
            assertThat(neo4j.sip("spark", "search", SULFONAMIDE, DRUGS, "--master", cluster.url))
                    .isEqualTo(sulfonamides);
            Run submitted = cluster.submit(
                    Neo4jProcess.LOGIN,
                    "--jars",
                    String.join(",", StandaloneCluster.jarsIn("connector")),
                    StandaloneCluster.JOB_JAR.toString(),
                    "search",
                    SULFONAMIDE,
                    neo4j.server.uri);
            assertThat(submitted.out().lines()).as(submitted.err()).isEqualTo(sulfonamides);
        }
    }

    @Test
    void aSubmittedJobSearchesSmilesWithTheToolkitThatItBrings() throws IOException, InterruptedException {
        Path file = Files.writeString(folder.resolve("few.smi"), "CCO ethanol\nC1=CC=CC=C1O phenol\n");
        Run submitted = cluster.submit(
                Map.of(),
                "--total-executor-cores",
                "1",
                "--jars",
                String.join(",", StandaloneCluster.jarsIn("cdk")),
                StandaloneCluster.JOB_JAR.toString(),
                "search",
                "--smarts",
                "[OH;$(Oc)]",
                file.toString());
        assertThat(submitted.out().lines()).as(submitted.err()).containsExactly("1");
    }

    @Test
    @EnabledIfSystemProperty(named = "sip.aids", matches = "true", disabledReason = "takes minutes; pass -Dsip.aids")
    void theAidsQueriesGiveTheExpectedAnswers() throws IOException, InterruptedException {
        Map<String, String> patterns = new TreeMap<>();
        GraphFile.forEach(
                PublicData.file("collections/aids.queries.gfu"),
                null,
                query -> patterns.put(query.name(), CypherText.pattern(query)));
        List<String> expected = new ArrayList<>();
        for (Map<String, String> row : PublicData.table("collections/aids.expected.tsv")) {
            Stream.of(row.getOrDefault("graphs", "").split(" "))
                    .filter(graph -> !graph.isEmpty())
                    .forEach(graph -> expected.add(row.get("query") + " " + graph + " FOUND"));
        }
        try (Neo4jProcess neo4j =
                holding(PublicData.file("collections/aids.gfu.gz").toAbsolutePath())) {
            checkBothSources(neo4j, patterns, expected);
        }
    }

    /** A server with a file's graphs, which are also written to the test's folder as Parquet. */
    private Neo4jProcess holding(Path file) throws IOException, InterruptedException {
        Neo4jProcess neo4j = new Neo4jProcess(Files.createDirectory(folder.resolve("neo4j")));
        neo4j.sip("import", file, "--uri", neo4j.server.uri);
        neo4j.sip("spark", "convert", file, folder);
        return neo4j;
    }

    private void checkBothSources(Neo4jProcess neo4j, Map<String, String> patterns, List<String> unsorted)
            throws IOException, InterruptedException {
        List<String> expected = unsorted.stream().sorted().toList();
        assertThat(expected).hasSizeGreaterThan(20);
        Map<String, ?> config = Map.of("partitions", 6);
        try (SparkSession spark = session()) {
            GraphBlocks parquet = GraphBlocks.pack(
                            spark.read().parquet(folder + "/nodes"),
                            spark.read().parquet(folder + "/relationships"),
                            config)
                    .cache();
            assertThat(LocalSpark.lines(parquet.searchEach(patterns, Map.of()), "*").stream()
                            .sorted()
                            .toList())
                    .isEqualTo(expected);
            assertThat(collectWhileAnExecutorDies(parquet.searchEach(patterns, Map.of())))
                    .isEqualTo(expected);
            parquet.unpersist();
            GraphBlocks stored = GraphBlocks.fromNeo4j(spark, neo4j.connection(), config);
            assertThat(LocalSpark.lines(stored.searchEach(patterns, Map.of()), "*").stream()
                            .sorted()
                            .toList())
                    .isEqualTo(expected);
        }
    }

    /** The executor takes its cached blocks and shuffle files with it, in the middle of a task. */
    private List<String> collectWhileAnExecutorDies(Dataset<Row> rows) throws IOException, InterruptedException {
        Path victim = folder.resolve("victim");
        CompletableFuture<List<String>> result = CompletableFuture.supplyAsync(() ->
                rows.javaRDD().mapPartitions(new StallOnce(victim.toString())).collect());
        while (!Files.isSymbolicLink(victim) && !result.isDone()) {
            TimeUnit.MILLISECONDS.sleep(50);
        }
        assertThat(result).isNotDone();
        cluster.killExecutor(Long.parseLong(Files.readSymbolicLink(victim).toString()));
        return result.join().stream().sorted().toList();
    }

    private static SparkSession session() throws IOException {
        return SparkSession.builder()
                .master(cluster.url)
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config(
                        "spark.jars",
                        StandaloneCluster.JOB_JAR + "," + String.join(",", StandaloneCluster.jarsIn("connector")))
                .config(
                        "spark.executor.extraClassPath",
                        Path.of("target/modules/neo4j-sip-spark/test-classes")
                                .toAbsolutePath()
                                .toString())
                .config("spark.scheduler.minRegisteredResourcesRatio", 1.0)
                .config("spark.cores.max", 2)
                .config("spark.shuffle.io.maxRetries", 0)
                .getOrCreate();
    }

    /** The first task to have found a row names its process in a link, and waits to be killed. */
    private record StallOnce(String link) implements FlatMapFunction<Iterator<Row>, String> {
        @Override
        public Iterator<String> call(Iterator<Row> rows) throws IOException, InterruptedException {
            List<String> lines = new ArrayList<>();
            while (rows.hasNext()) {
                lines.add(rows.next().mkString(" "));
                if (lines.size() == 1 && isFirst()) {
                    TimeUnit.HOURS.sleep(1);
                }
            }
            return lines.iterator();
        }

        private boolean isFirst() throws IOException {
            try {
                Files.createSymbolicLink(
                        Path.of(link),
                        Path.of(Long.toString(ProcessHandle.current().pid())));
                return true;
            } catch (FileAlreadyExistsException taken) {
                return false;
            }
        }
    }
}
