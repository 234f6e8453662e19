package dev.neo4jsip.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.graphs.GraphFile;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.Count;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import java.math.BigInteger;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A count that finishes equals the published one, and one that is cut off does not exceed it. Some would take hours, so each gets
 * {@code -Dsip.counts.ms}. Skipped where the data is missing.
 */
class PublishedCountsTest {
    private static final BenchmarkData DATA = BenchmarkData.configured();
    private static final Duration LIMIT = Duration.ofMillis(Long.getLong("sip.counts.ms", 10));
    // Their formulas have three loose twins, so they are counted to the end.
    private static final Set<String> WITHOUT_A_LIMIT = Set.of("yeast sparse_8_67", "yeast dense_8_68");

    @ParameterizedTest
    @CsvSource({"yeast, 1707", "wordnet, 951"})
    @Timeout(value = 3, unit = TimeUnit.HOURS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void everyCountAgrees(String network, int size) {
        assumeTrue(Files.isDirectory(DATA.folder()), "no benchmark data in " + DATA.folder());
        GraphSetBuilder builder = new GraphSetBuilder();
        GraphFile.readOne(DATA.file("large/" + network + ".tve.gz"), null).addTo(builder, null, false);
        GraphSet graph = builder.build();
        Map<String, BigInteger> published = DATA.table("counts/" + network + ".tsv").stream()
                .collect(Collectors.toMap(row -> row.get("query"), row -> new BigInteger(row.get("published_count"))));
        List<Map<String, String>> queries = DATA.table("counts/" + network + ".queries.tsv.gz");
        assertThat(queries).hasSize(size);
        SoftAssertions all = new SoftAssertions();
        int finished = 0;
        for (Map<String, String> query : queries) {
            String name = network + " " + query.get("query");
            Options options = new Options().concurrency(1);
            Count count = new Scan(
                            graph,
                            patternOf(query),
                            WITHOUT_A_LIMIT.contains(name) ? options : options.graphTimeout(LIMIT))
                    .count();
            BigInteger expected = published.get(query.get("query"));
            if (count.complete()) {
                finished++;
                all.assertThat(count.matches()).as(name).isEqualTo(expected);
            } else {
                all.assertThat(count.matches()).as(name).isLessThanOrEqualTo(expected);
            }
        }
        System.out.println(network + ": " + finished + " of " + size + " counts finished");
        all.assertAll();
        assertThat(finished).isPositive();
    }

    private static Pattern patternOf(Map<String, String> query) {
        FileGraph pattern = new FileGraph(query.get("query"));
        for (String label : query.get("labels").split(" ", -1)) {
            pattern.addVertex(label);
        }
        for (String edge : query.get("edges").split(" ", -1)) {
            String[] ends = edge.split("-", -1);
            pattern.addEdge(Integer.parseInt(ends[0]), Integer.parseInt(ends[1]), FileGraph.EdgeStyle.PLAIN);
        }
        return pattern.toPattern();
    }
}
