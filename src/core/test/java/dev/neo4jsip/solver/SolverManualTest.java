package dev.neo4jsip.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class SolverManualTest {
    private static final Pattern CLASS = Pattern.compile("`((?:[a-z]+\\.)+[A-Z]\\w*)`");

    @Test
    void everyClassThatTheSolverSectionNamesExists() throws IOException {
        String page = Files.readString(Path.of("docs/architecture.md"));
        int start = page.indexOf("\n## The solver");
        List<String> names = CLASS.matcher(page.substring(start, page.indexOf("\n## ", start + 1)))
                .results()
                .map(match -> match.group(1))
                .toList();

        assertThat(names).contains("schedule.Probing", "bitset.Oscore", "propagators.AdaptiveSwitch");
        assertThat(names)
                .allSatisfy(name -> assertThat(Algorithm.class.getResource(
                                "/dev/neo4jsip/solver/" + name.replace('.', '/') + ".class"))
                        .as(name)
                        .isNotNull());
    }
}
