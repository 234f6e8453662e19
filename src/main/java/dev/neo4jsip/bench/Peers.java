package dev.neo4jsip.bench;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The option that names other solvers. */
final class Peers {
    @Option(
            names = "--peer",
            paramLabel = "NAME=COMMAND",
            description =
                    "Another solver: a shell command that takes the pattern as $1 and the target as $2, and prints"
                            + " answer=TEXT and, to use its own clock, ms=NUMBER.")
    private Map<String, String> commands = new LinkedHashMap<>();

    List<String> names() {
        return List.copyOf(commands.keySet());
    }

    void run(Scoreboard.Entry entry, double limitSeconds, Path scratch, Object... arguments) {
        commands.forEach(
                (name, command) -> entry.put(name, new Peer(name, command).run(limitSeconds, scratch, arguments)));
    }
}
