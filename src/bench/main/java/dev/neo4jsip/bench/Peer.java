package dev.neo4jsip.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Another solver, as a shell command that gets the pattern's path as {@code $1} and the target's as {@code $2}. It prints
 * a line {@code answer=TEXT}, and {@code ms=NUMBER} if its own clock is to count instead of the whole process's time.
 */
record Peer(String name, String command, Map<String, String> environment) {
    Peer(String name, String command) {
        this(name, command, Map.of());
    }

    /** A peer that crashes or prints no answer counts as one that ran out of time. */
    Timing run(double limitSeconds, Path scratch, Object... arguments) {
        return runAll(List.of(""), limitSeconds, scratch, arguments).get(0);
    }

    /** For a peer that takes many inputs at once, and prints {@code answer} and {@code ms} with a suffix for each. */
    List<Timing> runAll(List<String> suffixes, double limitSeconds, Path scratch, Object... arguments) {
        List<String> words = new ArrayList<>(List.of("bash", "-c", command, name));
        Arrays.stream(arguments).forEach(argument -> words.add(argument.toString()));
        Path output = scratch.resolve("peer-output");
        try {
            ProcessBuilder builder =
                    new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(output.toFile());
            builder.environment().putAll(environment);
            long startedAt = System.nanoTime();
            Process process = builder.start();
            if (!process.waitFor((long) (limitSeconds * 1000), TimeUnit.MILLISECONDS)) {
                process.descendants().toList().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly().waitFor();
                return Collections.nCopies(suffixes.size(), new Timing(limitSeconds * 1000, null));
            }
            double wallMs = (double) (System.nanoTime() - startedAt) / 1e6;
            String printed = Files.readString(output, StandardCharsets.ISO_8859_1);
            return suffixes.stream()
                    .map(suffix -> {
                        String answer = value(printed, "answer" + suffix);
                        String ms = value(printed, "ms" + suffix);
                        return new Timing(
                                answer == null ? limitSeconds * 1000 : ms == null ? wallMs : Double.parseDouble(ms),
                                answer);
                    })
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted while waiting for " + name);
        }
    }

    private static @Nullable String value(String printed, String key) {
        Matcher line = Pattern.compile("(?m)^" + key + "=(\\S+)").matcher(printed);
        return line.find() ? line.group(1) : null;
    }
}
