package dev.neo4jsip.formats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.jspecify.annotations.Nullable;

/** Cuts the rows of a table of molecules into cells. A space as the separator stands for any run of blanks. */
final class SmilesRows {
    private static final int MOST_LINES_IN_A_ROW = 500;

    private SmilesRows() {}

    /** The row that starts on the current line. A quoted cell may take further lines. */
    static List<String> read(Lines lines, char separator) {
        int start = lines.lineNumber();
        StringBuilder text = new StringBuilder(lines.untrimmedText());
        List<String> cells = split(text.toString(), separator);
        while (cells == null) {
            String more = lines.nextVerbatim();
            if (more == null || lines.lineNumber() - start > MOST_LINES_IN_A_ROW) {
                throw new FormatException(
                        lines.file().toString(), start, "a quoted cell in this row does not end properly");
            }
            cells = split(text.append('\n').append(more).toString(), separator);
        }
        return cells;
    }

    /** Null if a quote is left open. */
    static @Nullable List<String> split(String row, char separator) {
        String text = separator == ' ' ? Lines.trim(row).replaceAll("\\s+", " ") : row;
        if (text.indexOf('"') < 0) {
            return Arrays.stream(text.split(String.valueOf(separator), -1))
                    .map(Lines::trim)
                    .toList();
        }
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            return parser.iterator().next().stream().map(Lines::trim).toList();
        } catch (IOException | UncheckedIOException open) {
            return null;
        }
    }

    static String cell(List<String> cells, int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** The separator that cuts a line into most cells. */
    static char separatorOf(String line) {
        char best = ' ';
        int most = 1;
        for (char separator : new char[] {'\t', ',', ';'}) {
            List<String> cells = split(line, separator);
            if (cells != null && cells.size() > most) {
                best = separator;
                most = cells.size();
            }
        }
        return best;
    }
}
