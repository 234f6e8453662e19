package dev.neo4jsip;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.formats.FormatException;
import dev.neo4jsip.formats.graphs.GraphFile;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.pattern.text.ValueConstructors;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.RandomCases;
import dev.neo4jsip.testing.SampleFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Damaged input gives a result or the reader's own error, and nothing else. {@code -Dsip.fuzzRounds} makes a run longer. */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("sip.fuzzRounds", 5000);
    private static final List<String> PATTERNS = List.of(
            "MATCH (a:A&!(B|C) {x: 1, y: [1.5e3, 'q\\u0041']})-[r:R|S {x: $p}]->(`b c`)<--(a) // done",
            "(a WHERE a.x IN [0, 1])-[r WHERE r.x IS NOT NULL]-(b) WHERE NOT (a)<-[:S]-(b) XOR 1 <= a.x + r.x * -2 ^ 2 < 0x9 / b.x",
            "(a)--(b IS %), (c) /* c */ WHERE a <> c AND (b:A OR $m.k STARTS WITH \"s\") AND a.x % 2 = {k: 1}.k",
            "p = (a)-[rs:R*0..2]->(b) MATCH (b) ((s)-[r]-(t) WHERE s.x < t.x){1,2} (c) WHERE all(e IN rs WHERE e.x > length(p))",
            "(a)-->{,2}(b) WHERE NOT EXISTS { (b)-[:S*]->(:A) } AND COUNT { MATCH (a)-[r]-(c) WHERE c.x = 1 } < 3 OR (a)--()",
            "(a)--(b) WHERE CASE a.x WHEN 1 THEN toString(b.x) =~ '[0-9]+' ELSE [l IN labels(a) | size(l)][0..1] = [abs(-1)] END");
    private static final List<String> PIECES = List.of(
            "(",
            ")",
            "[",
            "]",
            "{",
            "}",
            "-",
            ">",
            "<",
            ":",
            ",",
            ";",
            ".",
            "'",
            "\"",
            "`",
            "$",
            "\\",
            "#",
            "*",
            " ",
            "\n",
            "\t",
            "0",
            "-1",
            "99999999999999999999",
            "4000000",
            "null",
            " NOT ",
            " WHERE ",
            " IN ",
            "..",
            "|",
            "+",
            "a",
            "e",
            "\0",
            "\u00ff",
            "$$$$");

    private final Random random = new Random(1);

    @Test
    void patternText() {
        GraphSet graph = PlainGraph.toSet(List.of(new RandomCases(3).graph(6, 0.6)));
        int accepted = 0;
        for (int round = 0; round < 4 * ROUNDS; round++) {
            String text = damage(PATTERNS.get(round % PATTERNS.size()));
            try {
                Options options = new Options().unique(round % 2 == 0).concurrency(1);
                new Scan(
                                graph,
                                PatternText.parse(
                                        text, Map.of("p", 1, "m", Map.of("k", "s")), ValueConstructors.UNAVAILABLE),
                                options)
                        .count();
                accepted++;
            } catch (PatternException expected) {
                assertThat(expected)
                        .hasMessageMatching(
                                "(?s).*(column \\d+|is empty|has no value|is the limit|needs paths with upper bounds).*");
            } catch (RuntimeException e) {
                throw new AssertionError(text, e);
            }
        }
        assertThat(accepted).isBetween(ROUNDS / 20, 3 * ROUNDS);
    }

    @Test
    void graphFiles(@TempDir Path folder) throws IOException {
        List<String> names = SampleFiles.ALL.keySet().stream().sorted().toList();
        int accepted = 0;
        for (int round = 0; round < ROUNDS; round++) {
            String name = names.get(round % names.size());
            String text = damage(SampleFiles.ALL.get(name));
            Path file = Files.writeString(
                    folder.resolve(random.nextBoolean() ? name : "unnamed"), text, StandardCharsets.ISO_8859_1);
            try {
                accepted += GraphFile.readAll(file, null).isEmpty() ? 0 : 1;
            } catch (FormatException expected) {
                assertThat(expected).hasMessageStartingWith(file.toString());
            } catch (RuntimeException e) {
                throw new AssertionError(file + "\n" + text, e);
            }
        }
        assertThat(accepted).isBetween(ROUNDS / 20, ROUNDS * 9 / 10);
    }

    private String damage(String original) {
        StringBuilder text = new StringBuilder(original);
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            int at = random.nextInt(text.length() + 1);
            int end = Math.min(text.length(), at + random.nextInt(6));
            switch (random.nextInt(8)) {
                case 0 -> text.setLength(at);
                case 1, 2 -> text.delete(at, end);
                case 3 -> text.insert(random.nextInt(text.length() + 1), text.substring(at, end));
                case 4, 5 -> text.replace(at, end, PIECES.get(random.nextInt(PIECES.size())));
                default -> text.insert(at, PIECES.get(random.nextInt(PIECES.size())));
            }
        }
        return text.toString();
    }
}
