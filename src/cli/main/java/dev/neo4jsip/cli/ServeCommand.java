package dev.neo4jsip.cli;

import dev.neo4jsip.console.BaseCommand;
import dev.neo4jsip.database.EmbeddedDatabase;
import dev.neo4jsip.importer.Samples;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Runs an embedded Neo4j with the procedures, with Bolt on loopback and no login.")
final class ServeCommand extends BaseCommand {
    private static final int LAST_PORT = 65_535;

    @Option(
            names = "--db",
            paramLabel = "DIR",
            description = "The database's folder. Default: a temporary one with the samples.")
    private @Nullable Path folder;

    @Option(names = "--port", paramLabel = "PORT", description = "The Bolt port; 0 picks a free one. Default: 7687.")
    private int port = 7687;

    @Override
    public Integer call() throws InterruptedException {
        if (port < 0 || port > LAST_PORT) {
            throw misuse("--port must be from 0 to " + LAST_PORT);
        }
        try (EmbeddedDatabase database =
                folder == null ? EmbeddedDatabase.temporary(port) : EmbeddedDatabase.open(folder, port)) {
            Runtime.getRuntime().addShutdownHook(new Thread(database::close));
            if (folder == null) {
                Samples.load(database);
            }
            out().println(database.boltUri());
            out().flush();
            err().println("Neo4j is ready, with no login. Stop it with Ctrl-C.");
            err().flush();
            new CountDownLatch(1).await();
        }
        return 0;
    }
}
