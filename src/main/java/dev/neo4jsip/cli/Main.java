package dev.neo4jsip.cli;

import dev.neo4jsip.bench.BenchCommand;
import dev.neo4jsip.bench.GenerateCommand;
import dev.neo4jsip.command.CommandRunner;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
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
            SolveCommand.class,
            MotifsCommand.class,
            SparkPointer.class,
            GenerateCommand.class,
            BenchCommand.class
        })
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        CommandRunner.runAndExit(new Main(), arguments);
    }

    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        return CommandRunner.run(new Main(), out, err, arguments);
    }
}
