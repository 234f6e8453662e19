package dev.neo4jsip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.neo4jsip.testing.Run;
import dev.neo4jsip.testing.Server;
import dev.neo4jsip.testing.Subprocess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Neo4j 2026.x, on a JDK 21 or newer that is installed beside the build's own. Skipped if there is none. */
class NewestServerIT extends ServerContract {
    private static final List<String> OFFLINE =
            List.of("dbms.fleet_manager.enabled=false", "server.fleet_discovery.enabled=false");

    @BeforeAll
    @Timeout(value = 6, unit = TimeUnit.MINUTES)
    static void start(@TempDir Path home) throws IOException, InterruptedException {
        Optional<Path> jdk;
        try (Stream<Path> installed =
                Files.list(Path.of(System.getProperty("java.home")).getParent())) {
            jdk = installed.filter(NewestServerIT::isRecentJdk).sorted().findFirst();
        }
        assumeTrue(jdk.isPresent(), "no JDK 21 or newer");
        Path libraries = home.resolve("libraries.classpath");
        Run listing = Subprocess.run(
                home,
                Map.of(),
                System.getProperty("sip.maven", "mvn"),
                "--batch-mode",
                "--quiet",
                "--file",
                Path.of("src/distribution/test/resources/newest-neo4j/pom.xml").toAbsolutePath(),
                "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath",
                "-Dmdep.outputFile=" + libraries);
        assertThat(listing.exitCode()).as(listing.out()).isZero();
        server = new Server(
                jdk.get().resolve("bin/java"),
                Files.readString(libraries),
                "org.neo4j.server.Neo4jCommunity",
                home,
                OFFLINE);
    }

    private static boolean isRecentJdk(Path folder) {
        try {
            return Files.readString(folder.resolve("release")).matches("(?s).*JAVA_VERSION=\"(2[1-9]|[3-9]\\d)\\b.*");
        } catch (IOException notAJdk) {
            return false;
        }
    }

    @Override
    List<String> dialects() {
        return List.of("CYPHER 5 ", "CYPHER 25 ");
    }
}
