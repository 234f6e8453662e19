package dev.neo4jsip.formats.molecules;

import dev.neo4jsip.chem.query.Query;
import dev.neo4jsip.formats.ReadOptions;
import dev.neo4jsip.formats.text.Dialect;
import dev.neo4jsip.formats.text.Head;
import dev.neo4jsip.formats.text.Lines;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Named SMARTS: a table with a heading {@code smarts}, or on each line a SMARTS and then perhaps a name. */
public final class QueryFile {
    private static final int MOST_LINES_TO_HEADER = 6;
    private static final Pattern SMARTS_HEADING = Pattern.compile("(?i)smarts([_ ]?(pattern|string|query))?");
    private static final List<Pattern> NAME_HEADINGS = Stream.of(
                    "name", "description|title|label", ".*name", ".*id", ".+")
            .map(heading -> Pattern.compile(heading, Pattern.CASE_INSENSITIVE))
            .toList();
    private static final Pattern REGISTERED_NAME = Pattern.compile("<regId=(.*)>");
    // Within SMARTS, a comma or a semicolon stands only in brackets or after a bond.
    private static final String BONDS = "-=#$:~@/\\";

    private final Map<String, String> queries = new LinkedHashMap<>();
    private final String summary;

    private record Header(int line, Dialect dialect, int smarts, int name) {
        boolean hasColumns() {
            return dialect.delimiter != ' ';
        }
    }

    /** Throws {@code FormatException} with the line of a query that cannot be read, unless those are to be skipped. */
    public QueryFile(Path file, @Nullable Charset encoding, boolean skipInvalid) {
        ReadOptions options =
                new ReadOptions(null, encoding, null, null, null, null, null, null, null, null, skipInvalid);
        Head head = new Head(file, options);
        Header header = headerOf(head);
        try (Lines lines = new Lines(head)) {
            lines.allowLatin1();
            while (lines.advanceWithComments()) {
                if (lines.lineNumber() > header.line() && !(lines.isComment() && header.smarts() == 0)) {
                    addRow(lines, header);
                }
            }
            if (queries.isEmpty()) {
                throw lines.error("the file holds no query");
            }
            summary = "Read " + file + ": " + Lines.counted(queries.size(), "query", "queries") + lines.notes();
        }
    }

    /** From names to SMARTS. A name that is taken gets the number of its line. */
    public Map<String, String> queries() {
        return queries;
    }

    /** Says how the file was read. */
    public String summary() {
        return summary;
    }

    private void addRow(Lines lines, Header header) {
        boolean isLine = !header.hasColumns() && header.smarts() == 0;
        List<String> cells = isLine ? smartsAndName(lines) : header.dialect().read(lines);
        if (cells.stream().allMatch(String::isEmpty) || (lines.isComment() && cells.size() <= header.smarts())) {
            return;
        }
        String smarts = Dialect.cell(cells, header.smarts());
        try {
            Query.read(smarts, Query.Syntax.SMARTS, false);
        } catch (IllegalArgumentException e) {
            if (!lines.options().skipInvalid()) {
                throw lines.error(e.getMessage() + " (--skip-invalid leaves out such queries)");
            }
            lines.note("skipped line " + lines.lineNumber() + ": " + e.getMessage());
            return;
        }
        String name = Dialect.cell(cells, header.name());
        Matcher registered = REGISTERED_NAME.matcher(name);
        name = registered.matches() ? registered.group(1) : name;
        name = name.isEmpty() ? smarts : name;
        while (queries.putIfAbsent(name, smarts) != null) {
            name += " (line " + lines.lineNumber() + ")";
            lines.noteOnce("repeated names have their line added");
        }
    }

    private static List<String> smartsAndName(Lines lines) {
        String text = lines.text();
        boolean isQuoted = text.startsWith("\"");
        int end = isQuoted ? text.indexOf('"', 1) : endOfSmarts(text);
        if (end < 0) {
            throw lines.error("a quoted cell in this row does not end properly");
        }
        String rest = Lines.trim(text.substring(isQuoted ? end + 1 : end));
        if (rest.startsWith(",") || rest.startsWith(";")) {
            rest = Dialect.cell(Dialect.loose(rest.charAt(0)).cellsOf(rest), 1);
        }
        return List.of(Lines.trim(text.substring(isQuoted ? 1 : 0, end)), rest.replaceFirst("^\"(.*)\"$", "$1"));
    }

    private static int endOfSmarts(String text) {
        int depth = 0;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            depth += c == '[' ? 1 : c == ']' ? -1 : 0;
            boolean separates = (c == ',' || c == ';') && depth == 0;
            if (c <= ' '
                    || Character.isSpaceChar(c)
                    || (separates && (at == 0 || BONDS.indexOf(text.charAt(at - 1)) < 0))) {
                return at;
            }
        }
        return text.length();
    }

    /** A title may mention SMARTS too, so a line with columns counts for more than one without. */
    private static Header headerOf(Head head) {
        Header found = new Header(0, Dialect.loose(' '), 0, 1);
        List<Head.Row> rows = head.rows();
        for (int i = 0; i < Math.min(rows.size(), MOST_LINES_TO_HEADER) && !found.hasColumns(); i++) {
            Dialect dialect = Dialect.bestFor(rows.get(i).text());
            List<String> cells = dialect.cellsOf(rows.get(i).text());
            int smarts = column(cells, SMARTS_HEADING, -1);
            if (smarts >= 0 && (dialect.delimiter != ' ' || cells.size() <= 2)) {
                boolean isLine = dialect.delimiter == ' ' && smarts == 0;
                found = new Header(rows.get(i).number(), dialect, smarts, isLine ? 1 : nameColumn(cells, smarts));
            }
        }
        return found;
    }

    private static int nameColumn(List<String> headings, int smarts) {
        return NAME_HEADINGS.stream()
                .mapToInt(heading -> column(headings, heading, smarts))
                .filter(column -> column >= 0)
                .findFirst()
                .orElse(-1);
    }

    private static int column(List<String> headings, Pattern heading, int except) {
        return IntStream.range(0, headings.size())
                .filter(c -> c != except && heading.matcher(headings.get(c)).matches())
                .findFirst()
                .orElse(-1);
    }
}
