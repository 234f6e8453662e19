package dev.neo4jsip.cli;

import dev.neo4jsip.console.BaseCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Unmatched;

/** Lists the Spark job in the help. In a checkout the launcher starts the job itself, on a class path of its own. */
@Command(name = "spark", description = "Runs the same searches on Apache Spark.")
final class SparkPointer extends BaseCommand {
    @Unmatched
    @SuppressWarnings("UnusedVariable") // It makes picocli take the job's arguments.
    private String[] arguments = {};

    @Override
    public Integer call() {
        err().println(
                        "sip: this package does not contain Spark. Run './sip spark' in a checkout, or build the job there"
                                + " with 'mvn -Pspark package' and pass it to spark-submit; see docs/spark.md");
        return 1;
    }
}
