package dev.neo4jsip.spark.cli;

import dev.neo4jsip.scan.Hit;
import dev.neo4jsip.spark.GraphBlocks;
import dev.neo4jsip.spark.query.ParsedText;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "search", description = "Prints the key of each graph that contains the pattern, one a line.")
final class SearchCommand extends PatternCommand {
    @Option(
            names = "--smarts",
            description =
                    "PATTERN is SMARTS, and SOURCE a file of molecules or a Parquet table with a column of SMILES.")
    private boolean isSmarts;

    @Override
    int run(Supplier<SparkSession> spark) {
        if (!isSmarts) {
            return super.run(spark);
        }
        searchSmiles(spark);
        return 0;
    }

    @Override
    Dataset<Row> ask(GraphBlocks blocks, Map<String, ParsedText> patterns, Map<String, ?> settings) {
        return blocks.searchEach(patterns, settings);
    }

    /** A list of keys cannot show that it is short, so a graph that ran out of time fails the command. */
    @Override
    int print(Dataset<Row> rows) {
        int exitCode = 0;
        for (Iterator<Row> hits = rows.toLocalIterator(); hits.hasNext(); ) {
            Row hit = hits.next();
            int status = hit.fieldIndex("status");
            String line = status == 1 ? String.valueOf(hit.get(0)) : hit.get(0) + "\t" + hit.get(1);
            if (hit.getString(status).equals(Hit.Status.FOUND.name())) {
                out().println(line);
            } else {
                err().println("UNKNOWN, out of time: " + line);
                exitCode = 1;
            }
        }
        return exitCode;
    }
}
