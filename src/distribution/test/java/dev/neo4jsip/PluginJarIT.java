package dev.neo4jsip;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.testing.Run;
import dev.neo4jsip.testing.Server;
import dev.neo4jsip.testing.Subprocess;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginJarIT {
    @Test
    void isSmallAndHoldsOnlyThePluginUnderItsOwnPackage() throws IOException {
        assertThat(Files.size(Server.MAIN_JAR)).isLessThan(5_000_000);
        try (JarFile jar = new JarFile(Server.MAIN_JAR.toFile())) {
            assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
                    .contains("dev/neo4jsip/neo4j/SipProcedures.class")
                    .allMatch(
                            name -> name.matches(
                                    "dev/neo4jsip/(graph|pattern|solver|scan|config|census|proof|live|neo4j|shaded/fastutil)/.*"));
        }
    }

    @Test
    void theChemistryJarHoldsOnlyChemistryAndRenamedLibraries() throws IOException {
        assertThat(Files.size(Server.CHEM_JAR)).isLessThan(2_000_000);
        try (JarFile jar = new JarFile(Server.CHEM_JAR.toFile())) {
            assertThat(jar.stream().filter(entry -> !entry.isDirectory()).map(JarEntry::getName))
                    .contains("dev/neo4jsip/chem/neo4j/ChemProcedures.class", "META-INF/NOTICE")
                    .allMatch(name -> name.matches(
                            "dev/neo4jsip/(chem|shaded/(cdk|beam|vecmath))/.*|META-INF/(MANIFEST.MF|NOTICE)"))
                    .noneMatch(name -> name.matches(".*/cdk/(depict|renderer/generators|layout|io)/.*"));
        }
    }

    @Test
    void theTwoJarsHoldEveryClassThatTheyUse() {
        StringWriter report = new StringWriter();
        PrintWriter out = new PrintWriter(report);
        ToolProvider.findFirst("jdeps")
                .orElseThrow()
                .run(
                        out,
                        out,
                        "-verbose:class",
                        "-filter:none",
                        Server.MAIN_JAR.toString(),
                        Server.CHEM_JAR.toString());
        assertThat(report.toString().lines().filter(line -> line.matches(" .*-> \\S+ +not found")))
                .isNotEmpty()
                .allMatch(line -> line.matches(".*-> org\\.(neo4j|jspecify|eclipse\\.collections)\\..*"));
    }

    @Test
    void bothJarsNameTheirBuild() throws IOException {
        assertThat(buildOf(Server.CHEM_JAR))
                .matches(".+\\+\\d{8}\\.\\d{6}\\.\\d{3}")
                .isEqualTo(buildOf(Server.MAIN_JAR));
    }

    private static String buildOf(Path file) throws IOException {
        try (JarFile jar = new JarFile(file.toFile())) {
            return jar.getManifest().getMainAttributes().getValue("Implementation-Version");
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
