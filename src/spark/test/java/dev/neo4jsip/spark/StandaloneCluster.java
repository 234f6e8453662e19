package dev.neo4jsip.spark;

import dev.neo4jsip.testing.Run;
import dev.neo4jsip.testing.Subprocess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A standalone master and two workers, each a process on loopback. Like a distribution, it has Spark's jars and no others. */
final class StandaloneCluster implements AutoCloseable {
    static final Path JOB_JAR = Path.of("target/neo4j-sip-spark.jar").toAbsolutePath();
    // Executors inherit these from the environment. No JVM here lives long enough for the optimising compiler to pay.
    static final String SHORT_LIVED = "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m -XX:+UseSerialGC";

    final String url;
    private final Path home;
    private final List<Process> processes = new ArrayList<>();

    StandaloneCluster(Path home) throws IOException, InterruptedException {
        this.home = home;
        Path jars = Files.createDirectories(home.resolve("jars"));
        Files.createFile(home.resolve("RELEASE"));
        for (String jar : jarsIn("libraries")) {
            if (!jar.matches(".*(openscience|beam-|vecmath).*")) {
                Files.copy(Path.of(jar), jars.resolve(Path.of(jar).getFileName()));
            }
        }
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
        start("master", "master.Master");
        url = await("master", "Starting Spark master at (spark://\\S+)");
        List<String> workers = List.of("first", "second");
        for (String worker : workers) {
            start(
                    worker,
                    "worker.Worker",
                    "--cores",
                    "1",
                    "--memory",
                    "1g",
                    "--work-dir",
                    home.resolve(worker).toString(),
                    url);
        }
        for (String worker : workers) {
            await(worker, "(Successfully registered with master)");
        }
    }

    /** {@code libraries}, {@code connector} or {@code cdk}. */
    static List<String> jarsIn(String list) throws IOException {
        return List.of(Files.readString(Path.of("target/spark/" + list + ".classpath"))
                .strip()
                .split(File.pathSeparator));
    }

    /** What the script spark-submit runs. */
    Run submit(Map<String, String> secrets, String... arguments) throws IOException, InterruptedException {
        List<String> command = java("SparkSubmit", "--master", url, "--conf", "spark.ui.enabled=false");
        command.addAll(List.of(arguments));
        Map<String, String> environment = new HashMap<>(environment());
        environment.putAll(secrets);
        return Subprocess.run(home, environment, command.toArray());
    }

    void killExecutor(long pid) {
        ProcessHandle executor = processes.stream()
                .flatMap(Process::descendants)
                .filter(process -> process.pid() == pid)
                .findFirst()
                .orElseThrow();
        executor.destroyForcibly();
        executor.onExit().join();
    }

    private void start(String name, String mainClass, String... arguments) throws IOException {
        List<String> command = java(mainClass, "--host", "127.0.0.1", "--port", "0", "--webui-port", "0");
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log(name).toFile());
        builder.environment().putAll(environment());
        processes.add(builder.start());
    }

    private List<String> java(String mainClass, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of("src/spark/java.options").toAbsolutePath(),
                "-Xmx1g",
                "-cp",
                home.resolve("jars") + File.separator + "*",
                "org.apache.spark.deploy." + mainClass));
        command.addAll(List.of(arguments));
        return command;
    }

    private Map<String, String> environment() {
        return Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "JAVA_TOOL_OPTIONS",
                SHORT_LIVED,
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_DIRS",
                home.toString(),
                "JAVA_HOME",
                System.getProperty("java.home"));
    }

    private String await(String name, String line) throws IOException, InterruptedException {
        while (true) {
            String log = Files.readString(log(name));
            Matcher found = Pattern.compile(line).matcher(log);
            if (found.find()) {
                return found.group(1);
            }
            if (!processes.stream().allMatch(Process::isAlive)) {
                throw new IllegalStateException("The cluster did not start:\n" + log);
            }
            TimeUnit.MILLISECONDS.sleep(200);
        }
    }

    private Path log(String name) {
        return home.resolve(name + ".log");
    }

    @Override
    public void close() {
        List<ProcessHandle> all = processes.stream()
                .flatMap(process -> Stream.concat(Stream.of(process.toHandle()), process.descendants()))
                .toList();
        all.forEach(ProcessHandle::destroyForcibly);
        processes.forEach(process -> process.onExit().join());
    }
}
