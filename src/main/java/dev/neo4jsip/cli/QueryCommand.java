package dev.neo4jsip.cli;

import dev.neo4jsip.command.BaseCommand;
import dev.neo4jsip.command.Json;
import dev.neo4jsip.command.TableFormat;
import dev.neo4jsip.database.Database;
import dev.neo4jsip.database.DatabaseException;
import java.util.HashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "query", description = "Runs one Cypher statement and prints its rows.")
final class QueryCommand extends BaseCommand {
    @Parameters(paramLabel = "CYPHER", description = "The statement.")
    private String cypher = "";

    @Mixin
    private DatabaseChoice database;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), csv or json.")
    private TableFormat format = TableFormat.TABLE;

    @Option(names = "--param", paramLabel = "NAME=VALUE", description = "A parameter, as JSON or as plain text.")
    private Map<String, String> parameters = new HashMap<>();

    @Option(
            names = "--smiles",
            paramLabel = "NAME=SMILES",
            description = "A parameter that holds a molecule as a pattern.")
    private Map<String, String> molecules = new HashMap<>();

    @Override
    public Integer call() {
        Map<String, Object> values = new HashMap<>();
        parameters.forEach((name, text) -> values.put(name, Json.readOrKeep(text)));
        SmilesParameters patterns = new SmilesParameters(molecules, err());
        try (Database opened = database.open()) {
            values.putAll(patterns.suitedTo(opened));
            return print(opened, values);
        }
    }

    /** A statement is never retried, since it may write. */
    private int print(Database opened, Map<String, Object> values) {
        try {
            format.print(opened.query(cypher, values), out());
            return 0;
        } catch (DatabaseException e) {
            if (!e.isLostConnection()) {
                throw e;
            }
            err().println("sip: " + e.getMessage());
            err().println("If the statement writes, it may or may not have taken effect.");
            return 1;
        }
    }
}
