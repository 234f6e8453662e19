package dev.neo4jsip.cli;

import dev.neo4jsip.command.Json;
import dev.neo4jsip.command.TableFormat;
import dev.neo4jsip.console.BaseCommand;
import dev.neo4jsip.database.Database;
import dev.neo4jsip.database.DatabaseException;
import dev.neo4jsip.database.FailureKinds;
import dev.neo4jsip.formats.molecules.QueryFile;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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

    @Option(
            names = "--queries",
            paramLabel = "NAME=FILE",
            description = "A parameter that maps the names in a file to its SMARTS, for sip.chem.screen.")
    private Map<String, Path> queryFiles = new HashMap<>();

    @Option(
            names = "--skip-invalid",
            description = "With --queries: leaves out SMARTS that cannot be read, and lists them.")
    private boolean skipInvalid;

    @Option(names = "--encoding", paramLabel = "NAME", description = "With --queries: such as windows-1251.")
    private @Nullable Charset encoding;

    @Override
    public Integer call() {
        if ((skipInvalid || encoding != null) && queryFiles.isEmpty()) {
            throw misuse("--skip-invalid and --encoding go with --queries");
        }
        Map<String, Object> values = new HashMap<>();
        parameters.forEach((name, text) -> values.put(name, parameter(name, text)));
        queryFiles.forEach((name, file) -> values.put(name, queries(name, file)));
        SmilesParameters patterns = new SmilesParameters(molecules, err());
        try (Database opened = database.open()) {
            values.putAll(patterns.suitedTo(opened));
            return print(opened, values);
        }
    }

    private Map<String, String> queries(String name, Path file) {
        if (parameters.containsKey(name) || molecules.containsKey(name)) {
            throw misuse("--queries and another flag both set the parameter " + name);
        }
        QueryFile read = new QueryFile(file, encoding, skipInvalid);
        tell(read.summary());
        return read.queries();
    }

    private static Object parameter(String name, String text) {
        Object value = Json.readOrKeep(text);
        if (hasHugeInteger(value)) {
            throw new IllegalArgumentException(
                    "--param " + name + " has an integer too large for Neo4j; put it in double quotes to make it text");
        }
        return value;
    }

    private static boolean hasHugeInteger(@Nullable Object value) {
        Object items = value instanceof Map<?, ?> map ? map.values() : value;
        return items instanceof Collection<?> all
                ? all.stream().anyMatch(QueryCommand::hasHugeInteger)
                : value instanceof BigInteger;
    }

    /** A statement is never retried, since it may write. */
    private int print(Database opened, Map<String, Object> values) {
        try {
            format.print(opened.query(cypher, values), out());
            return 0;
        } catch (DatabaseException e) {
            if (!FailureKinds.isLostConnection(e)) {
                throw e;
            }
            err().println("sip: " + e.getMessage());
            err().println("If the statement writes, it may or may not have taken effect.");
            return 1;
        }
    }
}
