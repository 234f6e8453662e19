package dev.neo4jsip.cli;

import dev.neo4jsip.command.TableFormat;
import dev.neo4jsip.console.BaseCommand;
import dev.neo4jsip.database.Database;
import dev.neo4jsip.database.EmbeddedDatabase;
import dev.neo4jsip.importer.Samples;
import dev.neo4jsip.importer.Script;
import java.util.List;
import picocli.CommandLine.Command;

@Command(name = "demo", description = "Loads the samples into a temporary Neo4j and runs searches on them.")
final class DemoCommand extends BaseCommand {
    private static final List<String> EXAMPLES = List.of("substructure-search", "smarts-search", "fraud-ring");

    @Override
    public Integer call() {
        err().println("Starting Neo4j and loading the samples...");
        err().flush();
        try (Database database = EmbeddedDatabase.temporary(EmbeddedDatabase.NO_BOLT)) {
            Samples.load(database);
            for (String example : EXAMPLES) {
                for (String statement : Script.statements(Script.resource("cypher-examples/" + example + ".cypher"))) {
                    out().printf("%s;%n%n", statement);
                    TableFormat.TABLE.print(database.query(statement), out());
                    out().println();
                }
            }
        }
        return 0;
    }
}
