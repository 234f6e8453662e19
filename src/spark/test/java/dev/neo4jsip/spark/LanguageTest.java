package dev.neo4jsip.spark;

import static dev.neo4jsip.spark.LocalSpark.failureOf;
import static dev.neo4jsip.spark.LocalSpark.lines;
import static dev.neo4jsip.spark.LocalSpark.row;
import static dev.neo4jsip.spark.LocalSpark.table;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Paths of bounded length, subqueries and functions: each works, or is refused at the call. */
class LanguageTest {
    private static final GraphBlocks BLOCKS = ringWithATail("long", id -> id).cache();
    private static final GraphBlocks WITH_TEXT_IDS = ringWithATail("string", id -> "n" + id);

    @Test
    void eachConstructIsCounted() {
        Map<String, Integer> counts = Map.of(
                "(a)-[*2..3]->(a)", 3,
                "p = (a)-[rs*1..2]->(b) WHERE all(r IN rs WHERE r.x < 3) AND length(p) = 2", 1,
                "(a) WHERE NOT EXISTS { (a)-->() }", 1,
                "(a) WHERE COUNT { (a)-[r]->() WHERE r.x > 2 } = 2", 1,
                "(a) WHERE (a)-[*]->(a)", 3,
                "(a) WHERE date(a.day).month = 2", 2,
                "(a) WHERE date(a.day) = date('2024-W05-4')", 1,
                "(a)-[r]->() WHERE point.distance(point({x: r.x, y: 0}), point({x: 0, y: 4})) = 5", 1,
                "(a)-->(b) WHERE id(a) = 30 AND a < b", 1,
                "()-[r]->(a)-[s]->() WHERE r < s OR s < r", 4);
        Map<String, String> patterns = counts.keySet().stream().collect(Collectors.toMap(text -> text, text -> text));
        assertThat(lines(BLOCKS.countEach(patterns, Map.of()), "pattern", "count"))
                .containsExactlyInAnyOrderElementsOf(counts.entrySet().stream()
                        .map(entry -> entry.getKey() + " " + entry.getValue())
                        .toList());
        assertThat(lines(WITH_TEXT_IDS.matches("(a)-->(b) WHERE a > b"), "nodes.a", "nodes.b"))
                .containsExactly("n30 n10");
    }

    @Test
    void aRowShowsItsOwnExpansion() {
        assertThat(lines(
                        BLOCKS.matches("(a)-[*0..2]->(b)", Map.of("bind", Map.of("a", 10))),
                        "nodes.a",
                        "nodes.b",
                        "size(relationships)"))
                .containsExactlyInAnyOrder("10 10 0", "10 20 1", "10 30 2");
    }

    @Test
    void parallelRelationshipsAndOptionalParts() {
        GraphBlocks blocks = GraphBlocks.pack(
                table("graph long, id long", row(1L, 10L), row(1L, 20L), row(1L, 30L)),
                table(
                        "graph long, id long, source long, target long",
                        row(1L, 1L, 10L, 20L),
                        row(1L, 2L, 10L, 20L),
                        row(1L, 3L, 20L, 30L)),
                Map.of());
        assertThat(lines(blocks.matches("()-[r]->()-->()", Map.of("parallel", "each")), "relationships.r.id"))
                .containsExactlyInAnyOrder("1", "2");
        assertThat(lines(blocks.matches("()-[r]->()-->()", Map.of("parallel", "all")), "size(relationships.r)"))
                .containsExactly("2");
        assertThat(lines(
                        blocks.count("()--()--()", Map.of("parallel", "each", "injectivity", "relationships")),
                        "count"))
                .containsExactly("8");
        assertThat(lines(blocks.matches("(a)-->(b) OPTIONAL MATCH (b)-->(c)"), "nodes.a", "size(nodes)"))
                .containsExactlyInAnyOrder("10 3", "20 2");
    }

    @Test
    void theRestIsRefusedByName() {
        assertThat(failureOf(() -> BLOCKS.matches("(a)-[rs*1..2]->(b)"))).contains("group variable 'rs'");
        assertThat(failureOf(() -> BLOCKS.matches("p = (a)-->(b)"))).contains("path variable 'p'");
        assertThat(failureOf(() -> BLOCKS.search("(a) WHERE elementId(a) = 'x'")))
                .contains("elementId");
        assertThat(failureOf(() -> WITH_TEXT_IDS.search("(a) WHERE id(a) = 1"))).contains("id()", "node table");
        assertThat(failureOf(() -> BLOCKS.search("(a) WHERE EXISTS { (a)-[r]->() WHERE id(r) = 1 }")))
                .contains("id()", "relationship table");
        assertThat(failureOf(() -> BLOCKS.search("(a:L)-[*1..2]->()"))).contains("no column 'labels'");
        assertThat(failureOf(() -> BLOCKS.search("(a) WHERE (a)-[:T]->()"))).contains("no column 'type'");
        assertThat(failureOf(() -> BLOCKS.search("(a) WHERE (a)-->({other: 1})")))
                .contains("other");
    }

    private static GraphBlocks ringWithATail(String idType, Function<Long, Object> id) {
        return GraphBlocks.pack(
                table(
                        "graph long, id " + idType + ", day string",
                        row(1L, id.apply(10L), "2024-01-31"),
                        row(1L, id.apply(20L), "2024-02-01"),
                        row(1L, id.apply(30L), "2024-02-02"),
                        row(1L, id.apply(40L), null)),
                table(
                        "graph long, source #, target #, x long".replace("#", idType),
                        row(1L, id.apply(10L), id.apply(20L), 1L),
                        row(1L, id.apply(20L), id.apply(30L), 2L),
                        row(1L, id.apply(30L), id.apply(10L), 3L),
                        row(1L, id.apply(30L), id.apply(40L), 4L)),
                Map.of("nodeProperties", "day", "relationshipProperties", "x"));
    }
}
