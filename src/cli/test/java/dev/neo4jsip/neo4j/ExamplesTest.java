package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.importer.Samples;
import dev.neo4jsip.importer.Script;
import dev.neo4jsip.testing.Neo4jTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Runs every file in cypher-examples. The answers follow from the samples' chemistry and from the planted ring. */
class ExamplesTest extends Neo4jTest {
    private static final Map<String, List<String>> FIRST_COLUMNS = Map.of(
            "substructure-search.cypher",
            List.of(
                    "[amoxicillin, ampicillin, benzylpenicillin, cefalexin]",
                    "[celecoxib, furosemide, sulfamethoxazole, sulfanilamide]",
                    "[amoxicillin, ampicillin, benzylpenicillin, cefalexin]"),
            "smarts-search.cypher",
            List.of("[amoxicillin, levodopa, paracetamol, salbutamol]"),
            "fraud-ring.cypher",
            List.of("[[Shell A, Shell B, Shell C, Shell D]]", "[Bakery, Cafe, Garage]"),
            "ring-of-any-length.cypher",
            List.of("[[Bakery, Cafe, Garage], [Shell A, Shell B, Shell C, Shell D]]", "[[9900, 9700, 9500, 9300]]"),
            "ownership-chain.cypher",
            List.of("[[Trust, Holding, Estates, Hotel]]", "[Estates, Holding, Hotel]"),
            "forbidden-edge.cypher",
            List.of("[[Bakery, Mill, Farm], [Bakery, Mill, Power Company], [Cafe, Bakery, Mill]]"),
            "nearest-drugs.cypher",
            List.of("[ampicillin, amoxicillin, benzylpenicillin]"),
            "motif-census.cypher",
            List.of("[(a)--(b), (a)--(c), (b)--(d): 18, (a)--(b), (a)--(c), (a)--(d): 3,"
                    + " (a)--(b), (a)--(c), (b)--(d), (c)--(d): 1, (a)--(b), (a)--(c), (a)--(d), (c)--(d): 4,"
                    + " (a)--(b), (a)--(c), (a)--(d), (b)--(c), (c)--(d): 1,"
                    + " (a)--(b), (a)--(c), (a)--(d), (b)--(c), (b)--(d), (c)--(d): 0]"),
            "query-by-example.cypher",
            List.of(
                    "[adrenaline, codeine, dopamine, levodopa, morphine]",
                    "[celecoxib, furosemide, sulfamethoxazole, sulfanilamide]"),
            "pattern-as-map.cypher",
            List.of("[caffeine, celecoxib, furosemide, sulfamethoxazole, theophylline]"));

    @Test
    void everyExampleGivesItsAnswer() throws IOException {
        Samples.load(DATABASE);
        Map<String, List<String>> answers = new TreeMap<>();
        try (Stream<Path> files = Files.list(Path.of("cypher-examples"))) {
            for (Path file : files.toList()) {
                answers.put(
                        file.getFileName().toString(),
                        Script.statements(Files.readString(file)).stream()
                                .map(statement -> column(statement).toString())
                                .toList());
            }
        }
        assertThat(answers).isEqualTo(FIRST_COLUMNS);
    }
}
