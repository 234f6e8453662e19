package dev.neo4jsip.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.pattern.text.PatternText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A short text may stand for something huge. It is refused in a small heap, in a JVM of its own. */
class OversizedPatternsTest {
    private static final int DEEP = 20_000;
    private static final List<String> PATTERNS = List.of(
            "(a)-[*1..999999999]->(b)",
            "(a)-[*999999999]->(b)",
            "(a)" + "-->{1,2}()".repeat(2000),
            "(a)-[*1..900]->(b)",
            "(a)-[rs*50]->(b) WHERE " + "all(r IN rs WHERE ".repeat(20) + "r.x > a.x" + ")".repeat(20),
            "(a) WHERE " + "EXISTS { (a)-->() WHERE ".repeat(DEEP) + "true" + " }".repeat(DEEP),
            "(a) WHERE " + "abs(".repeat(DEEP) + "a.x" + ")".repeat(DEEP) + " = 1",
            "(a) WHERE " + "CASE WHEN true THEN ".repeat(DEEP) + "true" + " END".repeat(DEEP),
            "(a) WHERE a.x" + "[0]".repeat(DEEP) + " = 1",
            "(a) WHERE " + "[x IN ".repeat(DEEP) + "a.x" + "]".repeat(DEEP) + " = 1",
            "(".repeat(DEEP) + "(a)-->(b)" + ")".repeat(DEEP));

    @Test
    void areRefused(@TempDir Path folder) throws IOException, InterruptedException {
        Path output = folder.resolve("output");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx192m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        OversizedPatternsTest.class.getName())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(Files.readAllLines(output))
                .allMatch(line -> line.contains("which is the limit")
                        || line.contains("nested more than")
                        || line.contains("stand for at most"))
                .hasSameSizeAs(PATTERNS);
    }

    public static void main(String[] args) {
        for (String pattern : PATTERNS) {
            try {
                // An open pattern is never expanded, unless that is asked for.
                PatternText.parse(pattern).expansions();
                System.out.println("Accepted: " + pattern.substring(0, Math.min(60, pattern.length())));
            } catch (PatternException refusal) {
                System.out.println(refusal.getMessage().lines().findFirst().orElseThrow());
            }
        }
    }
}
