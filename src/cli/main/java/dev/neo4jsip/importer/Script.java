package dev.neo4jsip.importer;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** The project's own Cypher files, which the build packs as resources. A statement ends with a semicolon at a line's end. */
public final class Script {
    private Script() {}

    public static List<String> statements(String text) {
        return Arrays.stream(text.split(";[ \\t]*(\\R|$)"))
                .map(String::strip)
                .filter(statement -> !statement.replaceAll("(?m)^\\s*//.*$", "").isBlank())
                .toList();
    }

    public static String resource(String name) {
        try (InputStream bytes = Script.class.getResourceAsStream("/" + name)) {
            if (bytes == null) {
                throw new IllegalStateException("The build did not pack " + name);
            }
            return new String(bytes.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
