package dev.neo4jsip.released;

import dev.neo4jsip.cli.Main;
import dev.neo4jsip.testing.Neo4jTest;
import dev.neo4jsip.testing.Released;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The names that users have in their queries, scripts and settings. */
class NamesTest extends Neo4jTest {
    private static final String WRAPPED_DEFAULT = "DefaultParameterValue\\{value=(.*), type=.*}";
    private static final Pattern SETTING = Pattern.compile(
            "(?:PROPERTY = \"|(?:getProperty|getLong|getenv|getOrDefault)\\(\"|\\$\\{(?:sys:|env:)?)(sip\\.[\\w.]+|(?:SIP|NEO4J)_\\w+)");

    /** Arguments and columns are numbered, so a new one can only come last, and a new argument needs a default. */
    @Test
    void proceduresAndFunctionsKeepTheirSignatures() throws IOException {
        List<String> today = new ArrayList<>();
        for (String kind : List.of("PROCEDURES", "FUNCTIONS")) {
            for (List<Object> row : rows("SHOW " + kind + " YIELD name, argumentDescription, returnDescription"
                    + " WHERE name STARTS WITH 'sip.'")) {
                List<?> arguments = (List<?>) row.get(1);
                long required = arguments.stream()
                        .filter(argument -> ((Map<?, ?>) argument).get("default") == null)
                        .count();
                today.add(row.get(0) + " requires " + required);
                today.addAll(numbered(row.get(0) + " argument ", arguments));
                today.addAll(
                        row.get(2) instanceof List<?> columns
                                ? numbered(row.get(0) + " column ", columns)
                                : List.of(row.get(0) + " returns " + row.get(2)));
            }
        }
        column("SHOW PROCEDURES YIELD name, mode WHERE name STARTS WITH 'sip.' RETURN name + ' mode ' + mode")
                .forEach(fact -> today.add((String) fact));
        Released.assertStillOffered("procedures.txt", today);
    }

    @Test
    void commandsKeepTheirFlags() throws IOException {
        Released.assertStillOffered("commands.txt", Released.commandLine(Main.commands()));
    }

    /** Most are read once in a JVM, so this looks for the code that reads them. */
    @Test
    void systemPropertiesAndEnvironmentVariablesAreStillRead() throws IOException {
        Set<String> today = new TreeSet<>();
        for (String root : List.of("src", "sip")) {
            try (Stream<Path> files = Files.walk(Path.of(root))) {
                for (Path file : files.filter(NamesTest::isShipped).toList()) {
                    SETTING.matcher(Files.readString(file)).results().forEach(found -> today.add(found.group(1)));
                }
            }
        }
        Released.assertStillOffered("settings.txt", List.copyOf(today));
    }

    private static boolean isShipped(Path file) {
        return Files.isRegularFile(file) && !file.toString().matches("src.[\\w-]+.(test|target)\\W.*");
    }

    private static List<String> numbered(String prefix, List<?> fields) {
        List<String> facts = new ArrayList<>();
        for (Object each : fields) {
            Map<?, ?> field = (Map<?, ?>) each;
            facts.add(prefix + (facts.size() + 1) + ": " + field.get("name") + " :: " + field.get("type")
                    + (field.get("default") instanceof String value
                            ? " = " + value.replaceAll(WRAPPED_DEFAULT, "$1")
                            : ""));
        }
        return facts;
    }
}
