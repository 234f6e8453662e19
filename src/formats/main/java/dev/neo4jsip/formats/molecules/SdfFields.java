package dev.neo4jsip.formats.molecules;

import dev.neo4jsip.formats.molecules.MoleculeRecord.Field;
import dev.neo4jsip.formats.text.Lines;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The data fields below a connection table. */
final class SdfFields {
    private static final Pattern NAMED = Pattern.compile(">(?:\\s[^<]*+)?<(.*)>[^>]*+");

    private SdfFields() {}

    /** A value may start with '>' or hold blank lines, and the blank line after it may be missing. */
    static List<Field> read(List<String> lines) {
        List<Field> fields = new ArrayList<>();
        int end = lines.size();
        for (int i = end - 1; i >= 0; i--) {
            String name = nameIn(lines.get(i), i == 0 || lines.get(i - 1).isBlank());
            if (name != null) {
                String text = Lines.trim(String.join("\n", lines.subList(i + 1, end)));
                fields.add(new Field(name.isEmpty() ? "field" : name, text));
                end = i;
            }
        }
        Collections.reverse(fields);
        return fields;
    }

    private static @Nullable String nameIn(String line, boolean followsBlank) {
        if (!line.startsWith(">")) {
            return null;
        }
        Matcher named = NAMED.matcher(line);
        if (named.matches()) {
            return named.group(1).strip();
        }
        return followsBlank ? line.substring(1).strip() : null;
    }
}
