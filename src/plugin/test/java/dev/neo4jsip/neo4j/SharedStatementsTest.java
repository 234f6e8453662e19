package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.neo4jsip.testing.Neo4jTest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole Cypher statements, each with the count that it must return. */
class SharedStatementsTest extends Neo4jTest {
    record Case(String name, List<String> setup, @Nullable String failing, String query, long count) {
        @Override
        public String toString() {
            return name;
        }
    }

    static List<Case> cases() throws IOException {
        List<Case> all = new ArrayList<>();
        for (String file : List.of("statements", "counts", "totals", "writes")) {
            try (MappingIterator<Case> cases = new ObjectMapper()
                    .readerFor(Case.class)
                    .readValues(SharedStatementsTest.class.getResourceAsStream("/cases/" + file + ".jsonl"))) {
                all.addAll(cases.readAll());
            }
        }
        return all;
    }

    @ParameterizedTest
    @MethodSource("cases")
    void givesTheExpectedCount(Case given) {
        given.setup().forEach(DATABASE::query);
        String failing = given.failing();
        if (failing != null) {
            assertThatThrownBy(() -> DATABASE.query(failing)).hasMessageContaining("by zero");
        }
        assertThat(column(given.query())).containsExactly(given.count());
    }
}
