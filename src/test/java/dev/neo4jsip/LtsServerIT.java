package dev.neo4jsip;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.testing.Run;
import dev.neo4jsip.testing.Server;
import dev.neo4jsip.testing.Subprocess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
