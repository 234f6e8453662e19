package dev.neo4jsip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.testing.Run;
import dev.neo4jsip.testing.Server;
import dev.neo4jsip.testing.Subprocess;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Driver;

/** Neo4j 5.26, on the JDK that runs the build. */
class LtsServerIT extends ServerContract {
    private static final Path JAVA_HOME = Path.of(System.getProperty("java.home"));

    @BeforeAll
    static void start(@TempDir Path home) throws IOException, InterruptedException {
        server = new Server(
                JAVA_HOME.resolve("bin/java"),
                Files.readString(Path.of("target/libraries.classpath")),
                "org.neo4j.server.CommunityEntryPoint",
                home,
                List.of());
    }

    @Override
    List<String> dialects() {
        return List.of("");
    }

    @Test
    void aMainJarOfAnotherBuildWorksButChemistryRefusesIt(@TempDir Path home) throws IOException, InterruptedException {
        Path other = Files.copy(Server.MAIN_JAR, home.resolve("neo4j-sip.jar"));
        try (FileSystem jar = FileSystems.newFileSystem(other)) {
            Files.writeString(
                    jar.getPath(JarFile.MANIFEST_NAME), "Manifest-Version: 1.0\nImplementation-Version: 0.0.1\n");
        }
        try (Server mixed = server.another(home, other, Server.CHEM_JAR);
                Driver driver = mixed.connect("neo4j")) {
            assertThatThrownBy(() -> run(driver, "CALL sip.chem.search('C')"))
                    .hasMessageContainingAll("neo4j-sip.jar is of build 0.0.1", "from one build");
            assertThat(run(driver, "CALL sip.count('()') YIELD count RETURN count"))
                    .containsExactly(0L);
        }
    }

    @Test
    void thePackagedCommandLineImportsWithThePasswordFromTheEnvironment(@TempDir Path folder)
            throws IOException, InterruptedException {
        Subprocess.run(
                folder,
                Map.of(),
                JAVA_HOME.resolve("bin/jar"),
                "xf",
                Path.of("target/neo4j-sip-cli.zip").toAbsolutePath());
        Files.writeString(folder.resolve("drugs.smi"), "CC(=O)Oc1ccccc1C(=O)O aspirin\nCCO ethanol\n");
        Object[] command = {"bash", "neo4j-sip/sip", "import", "drugs.smi", "--uri", server.uri};
        Run refused = Subprocess.run(folder, Map.of("NEO4J_PASSWORD", "wrong"), command);
        assertThat(refused.exitCode()).isEqualTo(1);
        assertThat(refused.err().strip()).hasLineCount(2).contains("Read drugs.smi as smiles", "set NEO4J_PASSWORD");
        assertThat(Subprocess.run(folder, Map.of("NEO4J_PASSWORD", Server.PASSWORD), command)
                        .out())
                .contains("Stored 2 graphs");
    }
}
