package dev.neo4jsip.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.testing.Run;
import dev.neo4jsip.testing.Server;
import dev.neo4jsip.testing.Subprocess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A Neo4j server with the plugin, and the launcher. Both run in processes of their own, away from Spark's class path. */
final class Neo4jProcess implements AutoCloseable {
    static final Map<String, String> LOGIN = Map.of("NEO4J_PASSWORD", Server.PASSWORD);

    final Server server;
    private final Path home;

    Neo4jProcess(Path home) throws IOException, InterruptedException {
        this.home = home;
        // Builds the plugin if that has not been done.
        sip("--version");
        server = new Server(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                Files.readString(Path.of("target/libraries.classpath")),
                "org.neo4j.server.CommunityEntryPoint",
                home,
                List.of());
    }

    Map<String, String> connection() {
        return Map.of(
                "url",
                server.uri,
                "authentication.basic.username",
                "neo4j",
                "authentication.basic.password",
                Server.PASSWORD);
    }

    /** The lines that the launcher prints. It must succeed. */
    List<String> sip(Object... arguments) throws IOException, InterruptedException {
        Object[] command = Stream.concat(Stream.of(Path.of("sip").toAbsolutePath()), Stream.of(arguments))
                .toArray();
        Map<String, String> environment = new HashMap<>(LOGIN);
        environment.put("SIP_JAVA_OPTS", StandaloneCluster.SHORT_LIVED);
        Run run = Subprocess.run(home, environment, command);
        assertThat(run.exitCode()).as(run.err()).isZero();
        return run.out().lines().toList();
    }

    @Override
    public void close() {
        server.close();
    }
}
