package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.testing.Neo4jTest;
import dev.neo4jsip.testing.RandomCases;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Small graphs of the kinds that other matchers have got wrong. */
class SharedCasesTest extends Neo4jTest {
    record Case(String name, String create, String pattern, Map<String, Object> config, long rows) {
        @Override
        public String toString() {
            return name;
        }
    }

    static List<Case> cases() throws IOException {
        return Stream.concat(read("matching").stream(), read("language").stream())
                .toList();
    }

    static List<Case> slowCases() throws IOException {
        return read("slow");
    }

    private static List<Case> read(String name) throws IOException {
        try (MappingIterator<Case> cases = new ObjectMapper()
                .readerFor(Case.class)
                .readValues(SharedCasesTest.class.getResourceAsStream("/cases/" + name + ".jsonl"))) {
            return cases.readAll();
        }
    }

    /** Testing every pair, or listing what can be counted, would take minutes. */
    @ParameterizedTest
    @MethodSource("slowCases")
    void conditionsDriveTheSearch(Case given) {
        DATABASE.query(given.create());
        assertThat(column(
                        "CALL sip.count($pattern, $config) YIELD count RETURN count",
                        Map.of("pattern", given.pattern(), "config", given.config())))
                .containsExactly(given.rows());
        if (given.rows() < 10_000) {
            assertThat(matchCount(given.pattern(), given.config())).isEqualTo(given.rows());
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void givesTheExpectedRows(Case given) {
        DATABASE.query(given.create());
        assertThat(matchCount(given.pattern(), given.config())).isEqualTo(given.rows());
        // Glasgow takes half a minute over the spanning paths, where PathLAD takes two seconds.
        for (Algorithm algorithm : given.rows() > 10_000
                ? List.of(Algorithm.PATHLAD_PLUS)
                : RandomCases.algorithmsFor(given.config().equals(Map.of("induced", true)), Injectivity.INJECTIVE)) {
            Map<String, Object> config = new HashMap<>(given.config());
            config.put("algorithm", algorithm.key());
            assertThat(column(
                            "CALL sip.count($pattern, $config) YIELD count RETURN count",
                            Map.of("pattern", given.pattern(), "config", config)))
                    .as(algorithm.key())
                    .containsExactly(given.rows());
        }
    }
}
