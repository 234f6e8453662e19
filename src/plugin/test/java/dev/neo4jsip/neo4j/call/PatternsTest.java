package dev.neo4jsip.neo4j.call;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.testing.Neo4jTest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

class PatternsTest extends Neo4jTest {
    private static final String TEXT = "(a {x: $x})";

    @Test
    void equalInputsGiveTheSameObject() {
        Pattern first = read(TEXT, Map.of("x", 1L));
        assertThat(read(TEXT, Map.of("x", 1L, "unused", 2L))).isSameAs(first);
        assertThat(read(TEXT, Map.of("x", 1.0))).isNotSameAs(first);
        Map<String, Object> map =
                Map.of("nodes", List.of(Map.of("name", "a", "properties", Map.of("x", new int[] {1}))));
        assertThat(read(new HashMap<>(map), Map.of())).isSameAs(read(map, Map.of()));
        for (String value : List.of("date('2024-01-01')", "datetime('2024-01-01')", "time('12:00Z')")) {
            assertThat(read("({x: " + value + "})", Map.of())).isSameAs(read("({x: " + value + "})", Map.of()));
        }
    }

    @Test
    void keepsNeitherClockReadingsNorLargeParameters() {
        for (String text : List.of("({x: date()})", "({x: date({timezone: 'UTC'})})")) {
            assertThat(read(text, Map.of())).isNotSameAs(read(text, Map.of()));
        }
        Map<String, Object> large =
                Map.of("x", LongStream.range(0, 50_000).boxed().toList());
        assertThat(read(TEXT, large)).isNotSameAs(read(TEXT, large));
    }

    @Test
    void keepsWhatIsInUseAndDropsTheRest() {
        Pattern idle = read(TEXT, Map.of("x", "idle"));
        Pattern used = read(TEXT, Map.of("x", "used"));
        for (int i = 0; i < 100; i++) {
            read(TEXT, Map.of("x", i + "x".repeat(50_000)));
            assertThat(read(TEXT, Map.of("x", "used"))).isSameAs(used);
        }
        assertThat(read(TEXT, Map.of("x", "idle"))).isNotSameAs(idle);
    }

    @Test
    void readsAPropertyOfAParameterEachTime() {
        try (Transaction transaction = DATABASE.service().beginTx()) {
            Node node = transaction.createNode();
            for (long value = 0; value < 2; value++) {
                node.setProperty("x", value);
                Pattern pattern = Patterns.read("({x: $n.x})", new HashMap<>(Map.of("n", node)), transaction);
                assertThat(pattern.nodes().get(0).properties()).containsEntry("x", value);
            }
        }
    }

    private static Pattern read(Object pattern, Map<String, Object> params) {
        try (Transaction transaction = DATABASE.service().beginTx()) {
            return Patterns.read(pattern, new HashMap<>(params), transaction);
        }
    }
}
