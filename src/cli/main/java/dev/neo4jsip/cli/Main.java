package dev.neo4jsip.cli;

import dev.neo4jsip.console.CommandRunner;
import dev.neo4jsip.console.ExtraCommand;
import dev.neo4jsip.database.DatabaseException;
import java.io.PrintWriter;
import java.util.ServiceLoader;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ScopeType;

/** The {@code sip} command. Exits with 0 on success, 1 on failure, and 2 on wrong arguments. */
@Command(
        name = "sip",
        description = "Exact subgraph matching, in Neo4j or on files.",
        mixinStandardHelpOptions = true,
        version = CommandRunner.VERSION,
        scope = ScopeType.INHERIT,
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            ImportCommand.class,
            QueryCommand.class,
            WatchCommand.class,
            SolveCommand.class,
            MotifsCommand.class,
            SparkPointer.class
        })
public final class Main {
    private static final CommandRunner RUNNER = new CommandRunner(DatabaseException.class::isInstance);

    private Main() {}

    public static CommandSpec commands() {
        CommandLine all = new CommandLine(new Main());
        ServiceLoader.load(ExtraCommand.class).forEach(all::addSubcommand);
        return all.getCommandSpec();
    }

    public static void main(String[] arguments) {
        RUNNER.runAndExit(commands(), arguments);
    }

    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        return RUNNER.run(commands(), out, err, arguments);
    }
}
