package dev.neo4jsip.formats.tables;

import dev.neo4jsip.formats.text.Lines;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The attributes that NetworkX writes after an edge: {@code {'weight': 1.5, 'colour': 'red'}}. */
final class PythonDictionary {
    private static final Pattern ENTRY =
            Pattern.compile("\\s*+'([^']++)':\\s*+(?:'((?:[^'\\\\]++|\\\\.)*+)'|\"([^\"]*+)\"|np\\.\\w++\\(([^()]*+)\\)"
                    + "|(\\[[^]]*+]|[\\w.]*+\\([^)]*+\\)|\\{[^}]*+}|[^,{}]++))\\s*+(?:,|$)");

    private PythonDictionary() {}

    static boolean isOne(String cell) {
        return cell.equals("{}") || (cell.startsWith("{'") && cell.endsWith("}"));
    }

    /** A value that is no number, truth value or string is kept as its text. */
    static void addTo(Map<String, Object> properties, CellTable table, int row, int column) {
        String cell = table.cell(row, column);
        Matcher entry = ENTRY.matcher(cell);
        for (int at = 1; at < cell.length() - 1; at = entry.end()) {
            if (!entry.region(at, cell.length() - 1).lookingAt()) {
                throw table.error(
                        row,
                        "expected an attribute such as 'weight': 1.5 but found " + Lines.quote(cell.substring(at)));
            }
            String text =
                    entry.group(2) != null ? entry.group(2).replace("\\'", "'").replace("\\\\", "\\") : entry.group(3);
            String bare = entry.group(4) != null ? entry.group(4) : entry.group(5);
            if (text != null) {
                properties.put(entry.group(1), text);
            } else if (bare.equals("True") || bare.equals("False")) {
                properties.put(entry.group(1), bare.equals("True"));
            } else if (!bare.equals("None") && !bare.equals("nan")) {
                Object number = CellNumbers.parse(bare.strip(), '.');
                properties.put(entry.group(1), number == null ? bare : number);
            }
        }
    }
}
