package dev.neo4jsip;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.testing.Run;
import dev.neo4jsip.testing.Subprocess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginJarIT {
    private static final Path JAR = Path.of("target/neo4j-sip.jar");

    @Test
    void isSmallAndHoldsOnlyThePluginUnderItsOwnPackage() throws IOException {
        assertThat(Files.size(JAR)).isLessThan(5_000_000);
        try (JarFile jar = new JarFile(JAR.toFile())) {
            assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
                    .contains("dev/neo4jsip/neo4j/SipProcedures.class")
                    .allMatch(name -> name.matches("dev/neo4jsip/(graph|pattern|solver|scan|config|neo4j|shaded)/.*"));
        }
    }

    @Test
    void theCoreJarServesAJavaProgramWithoutNeo4j(@TempDir Path folder) throws IOException, InterruptedException {
        String page = Files.readString(Path.of("docs/architecture.md"));
        String example = page.substring(page.indexOf("```java") + "```java".length(), page.lastIndexOf("```"));
        Files.writeString(folder.resolve("Example.java"), example);
        String fastutil = Arrays.stream(
                        Files.readString(Path.of("target/libraries.classpath")).split(File.pathSeparator))
                .filter(jar -> jar.contains("fastutil-core"))
                .findFirst()
                .orElseThrow();
        String classPath = Path.of("target/neo4j-sip-core.jar").toAbsolutePath() + File.pathSeparator + fastutil;
        Run run = Subprocess.run(
                folder,
                Map.of(),
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-cp",
                classPath,
                "Example.java");
        assertThat(run.out().strip()).as(run.err()).isEqualTo("water");
    }
}
