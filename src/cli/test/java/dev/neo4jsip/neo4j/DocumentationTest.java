package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.command.TableFormat;
import dev.neo4jsip.importer.Samples;
import dev.neo4jsip.testing.Neo4jTest;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs each Cypher example in a page on the samples, and compares its result with the table printed under it. */
class DocumentationTest extends Neo4jTest {
    private static final Pattern EXAMPLE = Pattern.compile("```cypher\\n((?s:.*?))```\\n\\n((?:\\|.*\\n)*)");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "docs/procedures.md",
                "docs/totals.md",
                "docs/recipes.md",
                "docs/chemistry.md",
                "docs/motifs.md",
                "docs/watches.md"
            })
    void examplesGiveTheResultsShown(String page) throws IOException {
        Samples.load(DATABASE);
        List<MatchResult> examples =
                EXAMPLE.matcher(Files.readString(Path.of(page))).results().toList();
        assertThat(examples).isNotEmpty();
        SoftAssertions.assertSoftly(softly -> examples.forEach(example -> {
            StringWriter printed = new StringWriter();
            TableFormat.TABLE.print(DATABASE.query(example.group(1)), new PrintWriter(printed));
            softly.assertThat(printed.toString()).as(example.group(1)).isEqualToNormalizingNewlines(example.group(2));
        }));
    }
}
