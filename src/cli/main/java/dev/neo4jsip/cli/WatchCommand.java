package dev.neo4jsip.cli;

import dev.neo4jsip.command.Json;
import dev.neo4jsip.console.BaseCommand;
import dev.neo4jsip.database.Database;
import dev.neo4jsip.database.DatabaseException;
import dev.neo4jsip.database.Retries;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "watch",
        description = "Prints the matches of a pattern that are added and removed, as JSON lines, until Ctrl-C.")
final class WatchCommand extends BaseCommand {
    private static final int WAIT_MILLIS = 500;
    private static final int RETRIES = 5;
    private static final String POLL =
            "CALL sip.watch.poll($name, {after: $after, waitMs: $wait}) YIELD change, ids, nodes, relationships, graph, cursor";

    @Parameters(paramLabel = "PATTERN", description = "As for sip.match.")
    private String pattern = "";

    @Mixin
    private DatabaseChoice database;

    @Option(
            names = "--config",
            paramLabel = "JSON",
            description = "The config of sip.watch.create, as in '{\"unique\": true}'.")
    private String config = "{}";

    @Option(names = "--initial", description = "Begins with the matches that exist already.")
    private boolean initial;

    @Option(names = "--max", paramLabel = "N", description = "Ends after the poll that brings the lines to so many.")
    private long most = Long.MAX_VALUE;

    @Override
    public Integer call() {
        if (!database.isRemote()) {
            throw misuse("watch needs --uri, since nothing else can write to a database that it has opened itself");
        }
        if (!(Json.readOrKeep(config) instanceof Map<?, ?> given)) {
            throw misuse("--config must be a JSON object, but is " + config);
        }
        Map<Object, @Nullable Object> keys = new HashMap<>(given);
        if (initial) {
            keys.put("initial", true);
        }
        String name = "sip watch " + UUID.randomUUID();
        try (ShutdownWatch shutdown = new ShutdownWatch();
                Database opened = database.open()) {
            Object cursor = opened.query(
                            "CALL sip.watch.create($name, $pattern, $config) YIELD cursor",
                            Map.of("name", name, "pattern", pattern, "config", keys))
                    .rows()
                    .get(0)
                    .get(0);
            tell("Watching.");
            try {
                follow(opened, name, String.valueOf(cursor), new Retries(RETRIES, shutdown::check));
            } catch (CancellationException byCtrlC) {
                tell("Stopped.");
            } finally {
                drop(opened, name);
            }
        }
        return 0;
    }

    /** A poll is safe to repeat, since it acknowledges only what has been printed. */
    private void follow(Database opened, String name, String first, Retries retries) {
        String cursor = first;
        for (long lines = 0; lines < most && !out().checkError(); ) {
            retries.checkWanted();
            Map<String, Object> parameters = Map.of("name", name, "after", cursor, "wait", WAIT_MILLIS);
            Database.Table changes = retries.run(() -> opened.query(POLL, parameters));
            for (List<@Nullable Object> row : changes.rows()) {
                Map<String, @Nullable Object> line = new LinkedHashMap<>();
                changes.columns().forEach(column -> line.put(column, row.get(line.size())));
                cursor = String.valueOf(line.remove("cursor"));
                out().println(Json.write(line));
                lines++;
            }
            out().flush();
        }
    }

    private void drop(Database opened, String name) {
        try {
            opened.query(
                    "CALL sip.watch.list() YIELD name AS held WHERE held = $name CALL sip.watch.drop(held) YIELD name RETURN name",
                    Map.of("name", name));
        } catch (DatabaseException e) {
            tell("The watch '" + name + "' could not be dropped, and ends when it has been idle: " + e.getMessage());
        }
    }
}
