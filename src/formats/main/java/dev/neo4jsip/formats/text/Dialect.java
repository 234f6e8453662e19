package dev.neo4jsip.formats.text;

import dev.neo4jsip.formats.FormatException;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Cuts the rows of one table into trimmed cells. A space as the delimiter stands for any run of blanks. */
public final class Dialect {
    private static final int MOST_LINES_IN_A_LOOSE_ROW = 500;
    private static final Pattern BLANKS = Pattern.compile("[ \t]+");

    public final char delimiter;
    private final boolean isLoose;
    private final Feed feed = new Feed();
    private @Nullable Iterator<CSVRecord> records;

    private Dialect(char delimiter, boolean isLoose) {
        this.delimiter = delimiter;
        this.isLoose = isLoose;
    }

    public static Dialect strict(char delimiter) {
        return new Dialect(delimiter, false);
    }

    /** Lets a cell go on after its closing quote, as the names of molecules do. */
    public static Dialect loose(char delimiter) {
        return new Dialect(delimiter, true);
    }

    /** The loose dialect that cuts a line into most cells. */
    public static Dialect bestFor(String line) {
        Dialect best = loose(' ');
        int most = 1;
        for (Dialect dialect : List.of(loose('\t'), loose(','), loose(';'))) {
            int cells = dialect.cellsOf(line).size();
            best = cells > most ? dialect : best;
            most = Math.max(most, cells);
        }
        return best;
    }

    public static String cell(List<String> cells, int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** Empty if the line leaves a quote open. */
    public List<String> cellsOf(String line) {
        return Objects.requireNonNullElse(split(line, () -> null), List.of());
    }

    /** The row that starts on the current line. A quoted cell may take further lines. */
    public List<String> read(Lines lines) {
        int start = lines.lineNumber();
        List<String> cells = split(
                lines.untrimmedText(),
                () -> lines.lineNumber() - start < MOST_LINES_IN_A_LOOSE_ROW ? lines.nextVerbatim() : null);
        if (cells == null) {
            throw new FormatException(
                    lines.file().toString(), start, "a quoted cell in this row does not end properly");
        }
        return cells;
    }

    /** Asks for {@code furtherLines} only inside a quoted cell. Null if such a cell does not end properly. */
    @Nullable
    public List<String> split(String line, Supplier<@Nullable String> furtherLines) {
        String row = delimiter == ' ' && isLoose ? Lines.trim(line).replaceAll("\\s+", " ") : line;
        List<String> cells = row.indexOf('"') >= 0
                ? parse(row, furtherLines)
                : new ArrayList<>(List.of(
                        delimiter == ' '
                                ? BLANKS.split(row, -1)
                                : row.split(delimiter == '|' ? "\\|" : String.valueOf(delimiter), -1)));
        if (cells != null) {
            cells.replaceAll(Lines::trim);
        }
        return cells;
    }

    private @Nullable List<String> parse(String row, Supplier<@Nullable String> furtherLines) {
        boolean keepsBlanks = delimiter == ' ' && !isLoose;
        feed.furtherLines = furtherLines;
        feed.offer(row);
        try {
            if (records == null) {
                records = CSVFormat.RFC4180
                        .builder()
                        .setDelimiter(delimiter)
                        .setIgnoreSurroundingSpaces(!keepsBlanks)
                        .setTrailingData(isLoose)
                        .get()
                        .parse(feed)
                        .iterator();
            }
            List<String> cells = new ArrayList<>(List.of(records.next().values()));
            cells.removeIf(cell -> keepsBlanks && cell.isEmpty());
            return cells;
        } catch (IOException | UncheckedIOException e) {
            records = null;
            return null;
        }
    }

    /** Gives the parser one line, and the following ones only if it asks. So one parser serves all rows. */
    private static final class Feed extends Reader {
        Supplier<@Nullable String> furtherLines = () -> null;
        private String text = "";
        private int at;

        void offer(String line) {
            text = line + "\n";
            at = 0;
        }

        @Override
        public int read(char[] buffer, int offset, int length) {
            if (at == text.length()) {
                String line = furtherLines.get();
                if (line == null) {
                    return -1;
                }
                offer(line);
            }
            int count = Math.min(length, text.length() - at);
            text.getChars(at, at + count, buffer, offset);
            at += count;
            return count;
        }

        @Override
        public void close() {}
    }
}
