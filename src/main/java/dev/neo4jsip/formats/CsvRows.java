package dev.neo4jsip.formats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** Splits lines into trimmed cells, at whichever of tab, semicolon, comma and space the first row of data uses. */
final class CsvRows {
    private static final String DELIMITERS = "\t;,";
    private static final char UNKNOWN = 0;

    private final Lines lines;
    private char delimiter = UNKNOWN;
    private boolean settled;

    CsvRows(Lines lines) {
        this.lines = lines;
    }

    /** The current line's cells, without the empty ones at its end. */
    List<String> cells() {
        String text = lines.untrimmedText();
        if (!settled) {
            String unquoted = text.strip().replaceAll("\"[^\"]*\"", "x");
            delimiter = (char) DELIMITERS
                    .chars()
                    .filter(c -> unquoted.indexOf(c) >= 0)
                    .findFirst()
                    .orElse(isSpaced(unquoted) ? ' ' : ',');
        }
        List<String> cells = new ArrayList<>();
        split(delimiter == ' ' ? text.strip() : text).forEach(cell -> cells.add(Lines.trim(cell)));
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** From here on the delimiter stays, so that a title's punctuation does not count and a cell's does not change it. */
    void settle() {
        settled = true;
    }

    private static boolean isSpaced(String text) {
        return text.matches("\\d+ +\\d+( .*)?");
    }

    private List<String> split(String text) {
        if (text.indexOf('"') < 0) {
            return Arrays.asList(text.split(delimiter == ' ' ? " +" : String.valueOf(delimiter), -1));
        }
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            return parser.getRecords().get(0).toList();
        } catch (IOException | UncheckedIOException e) {
            throw lines.error("a quoted cell is not closed, or goes on after its closing quote");
        }
    }
}
