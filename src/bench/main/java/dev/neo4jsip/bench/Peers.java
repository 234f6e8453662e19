package dev.neo4jsip.bench;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import picocli.CommandLine.Option;

/** The option that names other solvers. */
final class Peers {
    @Option(
            names = "--peer",
            paramLabel = "NAME=COMMAND",
            description =
                    "Another solver: a shell command that takes the pattern as $1 and the target as $2, and prints"
                            + " answer=TEXT and, to use its own clock, ms=NUMBER. It declines a task with answer=declined.")
    private Map<String, String> commands = new LinkedHashMap<>();

    List<String> names() {
        return List.copyOf(commands.keySet());
    }

    List<Peer> all() {
        return commands.entrySet().stream()
                .map(peer -> new Peer(peer.getKey(), peer.getValue()))
                .toList();
    }

    void run(Scoreboard.Entry entry, double limitSeconds, Path scratch, Object... arguments) {
        run(entry, Map.of(), limitSeconds, scratch, arguments);
    }

    /** Starts each peer once for all entries. It numbers its lines from 0, as in {@code answer0=} and {@code ms0=}. */
    void runAll(
            List<Scoreboard.Entry> entries,
            Map<String, String> environment,
            double limitSeconds,
            Path scratch,
            Object... arguments) {
        List<String> suffixes =
                IntStream.range(0, entries.size()).mapToObj(Integer::toString).toList();
        commands.forEach((name, command) -> {
            Iterator<Timing> timings = new Peer(name, command, environment)
                    .runAll(suffixes, limitSeconds, scratch, arguments)
                    .iterator();
            entries.forEach(entry -> entry.put(name, timings.next()));
        });
    }

    /** A peer that declines gets no timing. */
    void run(
            Scoreboard.Entry entry,
            Map<String, String> environment,
            double limitSeconds,
            Path scratch,
            Object... arguments) {
        commands.forEach((name, command) -> {
            Timing timing = new Peer(name, command, environment).run(limitSeconds, scratch, arguments);
            if (!"declined".equals(timing.answer())) {
                entry.put(name, timing);
            }
        });
    }
}
