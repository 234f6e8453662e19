package dev.neo4jsip.spark.cli;

import dev.neo4jsip.console.CommandRunner;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The main class of the job's jar. */
@Command(
        name = "sip spark",
        description = "Exact subgraph matching over a collection of graphs, on Apache Spark.",
        mixinStandardHelpOptions = true,
        version = CommandRunner.VERSION,
        scope = ScopeType.INHERIT,
        subcommands = {
            SearchCommand.class,
            PatternCommand.Match.class,
            PatternCommand.Count.class,
            PatternCommand.Mcs.class,
            ConvertCommand.class,
            TimeCommand.class
        })
public final class SparkMain {
    static final CommandRunner RUNNER = new CommandRunner(failure -> false);

    SparkMain() {}

    public static void main(String[] arguments) {
        RUNNER.runAndExit(new SparkMain(), arguments);
    }
}
