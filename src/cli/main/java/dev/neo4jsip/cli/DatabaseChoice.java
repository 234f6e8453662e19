package dev.neo4jsip.cli;

import dev.neo4jsip.database.Database;
import dev.neo4jsip.database.EmbeddedDatabase;
import dev.neo4jsip.database.RemoteDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which Neo4j a command works on. */
final class DatabaseChoice {
    @Option(names = "--db", paramLabel = "DIR", description = "The folder of an embedded database.")
    private @Nullable Path folder;

    @Option(
            names = "--uri",
            paramLabel = "URI",
            description = "The Bolt address of a running server. The password comes from NEO4J_PASSWORD or a prompt.")
    private @Nullable String uri;

    @Option(
            names = "--user",
            paramLabel = "NAME",
            defaultValue = "${env:NEO4J_USERNAME:-neo4j}",
            description = "With --uri: the user. Default: NEO4J_USERNAME, or neo4j.")
    private String user = "neo4j";

    @Option(names = "--database", paramLabel = "NAME", description = "With --uri: a database other than the default.")
    private @Nullable String database;

    void check() {
        if ((folder == null) == (uri == null)) {
            throw new IllegalArgumentException("Give either --db DIR or --uri URI");
        }
        if (database != null && uri == null) {
            throw new IllegalArgumentException("--database goes with --uri");
        }
    }

    boolean isRemote() {
        return uri != null;
    }

    Database open() {
        check();
        if (folder == null) {
            return RemoteDatabase.connect(String.valueOf(uri), user, database);
        }
        if (Files.isRegularFile(folder)) {
            throw new IllegalArgumentException("--db needs a folder, but " + folder + " is a file");
        }
        return EmbeddedDatabase.open(folder, EmbeddedDatabase.NO_BOLT);
    }
}
