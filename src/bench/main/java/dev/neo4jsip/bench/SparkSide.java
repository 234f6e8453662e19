package dev.neo4jsip.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The Spark job with cached blocks, in a JVM of its own, since Spark and Neo4j cannot share a class path. */
final class SparkSide implements AutoCloseable {
    static final String ALL_IN_ONE_PASS = "";

    /** The answer is the blocks' bytes. */
    final Reply packing;

    private final Process job;
    private final BufferedReader replies;
    private final Writer requests;

    record Reply(long answer, double ms) {}

    /** Takes the arguments of {@code sip spark time}. */
    SparkSide(Object... arguments) throws IOException {
        List<String> command = Stream.concat(
                        Stream.of(System.getProperty("sip.launcher", "./sip"), "spark", "time"),
                        Arrays.stream(arguments))
                .map(Object::toString)
                .toList();
        job = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        replies = job.inputReader(StandardCharsets.UTF_8);
        requests = job.outputWriter(StandardCharsets.UTF_8);
        packing = read(replies);
    }

    /** The number of graphs that contain a pattern. */
    Reply search(String name) throws IOException {
        requests.write(name + "\n");
        requests.flush();
        return read(replies);
    }

    private static Reply read(BufferedReader replies) throws IOException {
        String line = replies.readLine();
        if (line == null) {
            throw new IllegalArgumentException("The Spark job failed");
        }
        String[] fields = line.split(" ", -1);
        return new Reply(Long.parseLong(fields[0]), Double.parseDouble(fields[1]));
    }

    @Override
    public void close() throws IOException {
        requests.close();
        job.onExit().join();
    }
}
