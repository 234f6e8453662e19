package dev.neo4jsip.testing;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;

/** A real Neo4j server in its own JVM, with the built jars in {@code plugins/}. Only its network settings are not stock. */
public final class Server implements AutoCloseable {
    public static final String PASSWORD = "a-test-password";
    public static final Path MAIN_JAR = Path.of("target/neo4j-sip.jar");
    public static final Path CHEM_JAR = Path.of("target/neo4j-sip-chem.jar");

    public final String uri;
    private final Distribution distribution;
    private final Path home;
    private final Process process;

    private record Distribution(Path java, String libraries, String mainClass, List<String> offlineSettings) {}

    public Server(Path java, String libraries, String mainClass, Path home, List<String> offlineSettings)
            throws IOException, InterruptedException {
        this(new Distribution(java, libraries, mainClass, offlineSettings), home, MAIN_JAR, CHEM_JAR);
    }

    private Server(Distribution distribution, Path home, Path... plugins) throws IOException, InterruptedException {
        this.distribution = distribution;
        this.home = home;
        for (Path jar : plugins) {
            Files.copy(jar, Files.createDirectories(home.resolve("plugins")).resolve(jar.getFileName()));
        }
        int port = freePort();
        uri = "bolt://127.0.0.1:" + port;
        List<String> settings = new ArrayList<>(List.of(
                "server.default_listen_address=127.0.0.1",
                "server.bolt.enabled=true",
                "server.bolt.listen_address=127.0.0.1:" + port,
                "server.http.enabled=false",
                "server.https.enabled=false",
                "dbms.usage_report.enabled=false"));
        settings.addAll(distribution.offlineSettings());
        Files.write(Files.createDirectories(home.resolve("conf")).resolve("neo4j.conf"), settings);
        // A server has none of the libraries that the plugin must bring itself.
        List<String> classPath = new ArrayList<>(List.of(home.resolve("plugins") + File.separator + "*"));
        Arrays.stream(distribution.libraries().strip().split(File.pathSeparator))
                .filter(jar -> !jar.matches(".*(neo4j-sip[^/\\\\]*\\.jar|fastutil-core|openscience|beam-|vecmath).*"))
                .forEach(classPath::add);
        process = new ProcessBuilder(
                        distribution.java().toString(),
                        "-Xmx400m",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:ReservedCodeCacheSize=240m",
                        "-XX:+UseSerialGC",
                        "--add-opens=java.base/java.nio=ALL-UNNAMED",
                        "-cp",
                        String.join(File.pathSeparator, classPath),
                        distribution.mainClass(),
                        "--home-dir=" + home,
                        "--config-dir=" + home.resolve("conf"),
                        "--console-mode")
                .redirectErrorStream(true)
                .redirectOutput(home.resolve("console.log").toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        while (!log().contains("Started.")) {
            if (process.waitFor(200, TimeUnit.MILLISECONDS)) {
                throw new IllegalStateException("The server did not start:\n" + log());
            }
        }
        try (Driver driver = GraphDatabase.driver(uri, AuthTokens.basic("neo4j", "neo4j"));
                Session system = driver.session(SessionConfig.forDatabase("system"))) {
            system.run("ALTER CURRENT USER SET PASSWORD FROM 'neo4j' TO '" + PASSWORD + "'")
                    .consume();
        }
    }

    /** Starts a second server of the same version, with just these jars. */
    public Server another(Path otherHome, Path... plugins) throws IOException, InterruptedException {
        return new Server(distribution, otherHome, plugins);
    }

    public Driver connect(String user) {
        return GraphDatabase.driver(uri, AuthTokens.basic(user, PASSWORD));
    }

    public String log() throws IOException {
        return Files.readString(home.resolve("console.log"));
    }

    public String debugLog() throws IOException {
        return Files.readString(home.resolve("logs/debug.log"));
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
