package dev.neo4jsip.neo4j;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.testing.Neo4jTest;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** A text that {@code MATCH} takes means the same as a pattern. */
class SpellingsTest extends Neo4jTest {
    @Test
    void countsWhatMatchCounts() throws IOException {
        DATABASE.query(
                "CREATE (:A:match {i: 1, s: 'x', match: 1, null: 1})-[:R]->(:B:is {i: 2})-[:R]->(:where {i: 3})");
        Map<String, Object> params = new HashMap<>(Map.of("0", 1L, "my p", 1L, "case", 1L));
        params.put("null", null);
        List<String> differences = new ArrayList<>();
        try (InputStream file = Objects.requireNonNull(getClass().getResourceAsStream("/cases/spellings.txt"))) {
            for (String text : new String(file.readAllBytes(), UTF_8).lines().toList()) {
                Object expected = outcome("MATCH " + text + "\nRETURN count(*)", params);
                Object actual = outcome(
                        "CALL sip.count($text, {params: $params, injectivity: 'none'}) YIELD count RETURN count",
                        Map.of("text", text, "params", params));
                if (!expected.equals(actual)) {
                    differences.add(text + " gives " + actual + ", not " + expected);
                }
            }
        }
        assertThat(differences).isEmpty();
    }

    private static Object outcome(String query, Map<String, Object> parameters) {
        try {
            return column(query, parameters).get(0);
        } catch (RuntimeException e) {
            return String.valueOf(e.getMessage());
        }
    }
}
