package dev.neo4jsip.formats.tables;

import dev.neo4jsip.formats.FormatException;
import dev.neo4jsip.formats.text.Dialect;
import dev.neo4jsip.formats.text.Lines;
import dev.neo4jsip.formats.text.Spreadsheets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits a file into trimmed cells, at whichever of tab, semicolon, comma, bar and space most of its first rows use. */
final class CsvRows {
    private static final String DELIMITERS = "\t;,| ";
    private static final int SAMPLED_ROWS = 50;
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
    private static final Pattern SPACED_NUMBERS = Pattern.compile("\\d+ +\\d+(\\s.*)?");
    private static final Pattern DICTIONARY = Pattern.compile("[ \t,;|]\\{(?='|}$)");

    private final Lines lines;
    private final Deque<String> sampled = new ArrayDeque<>();
    private final char delimiter;
    private final Dialect dialect;
    private int lineNumber;
    private int inlineComments;

    private CsvRows(Lines lines) {
        this.lines = lines;
        delimiter = likeliestDelimiter();
        dialect = Dialect.strict(delimiter);
    }

    /** All rows that have a cell with text. */
    static CellTable read(Lines lines) {
        return new CsvRows(lines).table();
    }

    private CellTable table() {
        CellTable table = new CellTable(lines.file().toString(), delimiter);
        for (String line = nextLine(); line != null; line = nextLine()) {
            String trimmed = Lines.trim(line);
            if (isRow(trimmed)) {
                int start = lineNumber;
                List<String> cells = cells(withoutComment(delimiter == ' ' ? trimmed : line), start);
                if (!cells.stream().allMatch(String::isEmpty)) {
                    table.add(cells, start);
                }
            } else if (table.size() == 0 && Lines.isComment(trimmed)) {
                table.comments().add(trimmed.replaceFirst("^[#%/]+\\s*", ""));
            }
        }
        if (inlineComments > 0) {
            lines.note("comments left out at the end of " + inlineComments + (inlineComments == 1 ? " row" : " rows"));
        }
        return table;
    }

    private static boolean isRow(String trimmed) {
        return !trimmed.isEmpty() && !Lines.isComment(trimmed) && !Spreadsheets.namesDelimiter(trimmed);
    }

    private char likeliestDelimiter() {
        int[] votes = new int[DELIMITERS.length()];
        boolean endsSpaced = false;
        int rows = 0;
        while (rows < SAMPLED_ROWS) {
            String line = lines.nextVerbatim();
            if (line == null) {
                break;
            }
            sampled.add(line);
            String trimmed = Lines.trim(line);
            if (isRow(trimmed)) {
                rows++;
                String bare = QUOTED.matcher(trimmed).replaceAll("x").replaceFirst("(?<=\\S) +# .*|\\{'.*", "");
                boolean numbers = SPACED_NUMBERS.matcher(bare).matches();
                endsSpaced = numbers || bare.chars().noneMatch(c -> "\t;,|>".indexOf(c) >= 0);
                for (int d = 0; d < votes.length; d++) {
                    char candidate = DELIMITERS.charAt(d);
                    boolean mayVote = candidate == ' ' ? endsSpaced : !numbers;
                    // A bar between Glasgow's arrows is part of a name.
                    if (mayVote && bare.indexOf(candidate) >= 0 && !(candidate == '|' && bare.contains(">"))) {
                        votes[d]++;
                    }
                }
            }
        }
        int best = DELIMITERS.indexOf(',');
        for (int d = 0; d < votes.length; d++) {
            boolean wins = votes[d] > votes[best] || (votes[d] > 0 && votes[d] == votes[best] && d < best);
            if (wins && (DELIMITERS.charAt(d) != ' ' || endsSpaced)) {
                best = d;
            }
        }
        return DELIMITERS.charAt(best);
    }

    private @Nullable String nextLine() {
        lineNumber++;
        return sampled.isEmpty() ? lines.nextVerbatim() : sampled.remove();
    }

    private String withoutComment(String line) {
        if (line.indexOf('#') < 0 && !line.contains("//") && line.indexOf('%') < 0) {
            return line;
        }
        boolean quoted = false;
        boolean hasLetters = false;
        int column = 0;
        int cellStart = 0;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            quoted ^= c == '"';
            hasLetters |= Character.isLetter(c);
            if (!quoted && c == delimiter) {
                column++;
                cellStart = i + 1;
                hasLetters = false;
            } else if (!quoted && startsComment(line, i)) {
                boolean setOff = i + 1 == line.length() || line.charAt(i + 1) == ' ' || c == '/';
                boolean afterText = !line.substring(cellStart, i).isBlank();
                boolean afterGap = line.startsWith("  ", i - 2);
                // 'Store #2' is a name, and 'Invoice # 12' or 'lunch #team' in a further column is text.
                boolean afterName = column < 2 && !isNumbering(line, i);
                boolean isComment = delimiter == ' '
                        ? column >= 2
                        : afterText ? (afterGap || !hasLetters || afterName) : (setOff && column >= 2);
                if (isComment) {
                    inlineComments++;
                    return line.substring(0, i).stripTrailing();
                }
            }
        }
        return line;
    }

    private static boolean startsComment(String line, int at) {
        boolean isMark = line.charAt(at) == '#'
                || line.startsWith("//", at)
                || (line.startsWith("% ", at) && line.startsWith("  ", at - 2));
        return isMark && at > 0 && line.charAt(at - 1) <= ' ';
    }

    private static boolean isNumbering(String line, int mark) {
        int next = line.startsWith(" ", mark + 1) ? mark + 2 : mark + 1;
        return next < line.length() && Character.isDigit(line.charAt(next));
    }

    private List<String> cells(String line, int start) {
        if (line.stripTrailing().endsWith("}")) {
            Matcher dictionary = DICTIONARY.matcher(line.stripTrailing());
            if (dictionary.find()) {
                List<String> cells = split(line.substring(0, dictionary.start()).stripTrailing(), start);
                cells.add(Lines.trim(line.substring(dictionary.start() + 1)));
                return cells;
            }
        }
        return split(line, start);
    }

    private List<String> split(String line, int start) {
        List<String> cells = dialect.split(line, this::nextLine);
        if (cells == null) {
            throw new FormatException(
                    lines.file().toString(), start, "a quoted cell is not closed, or goes on after its closing quote");
        }
        return cells;
    }
}
