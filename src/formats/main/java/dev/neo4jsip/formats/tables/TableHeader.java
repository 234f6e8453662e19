package dev.neo4jsip.formats.tables;

import dev.neo4jsip.formats.FormatException;
import dev.neo4jsip.formats.ReadOptions;
import dev.neo4jsip.formats.tables.EndColumns.Naming;
import dev.neo4jsip.formats.text.Lines;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells the title and the header of an edge table from its data. */
final class TableHeader {
    private static final int MOST_TITLE_LINES = 3;
    private static final int DEEPEST_HEADER = 10;
    private static final Pattern ARROW = Pattern.compile("[^ >]+ ?> ?[^ >]+");
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final Pattern HEADING =
            Pattern.compile(".*(node|vertex|name|source|target|account|person|user|column|edge).*|id|from|to");

    private final CellTable table;
    private final ReadOptions options;

    private TableHeader(CellTable table, ReadOptions options) {
        this.table = table;
        this.options = options;
    }

    /** Removes all that stands above the data. Returns the names of the columns, or none. */
    static List<String> take(CellTable table, ReadOptions options) {
        TableHeader top = new TableHeader(table, options);
        top.removeTitle();
        if (table.size() == 0 || !top.startsWithHeader()) {
            return List.of();
        }
        List<String> header = new ArrayList<>(table.removeFirst());
        // R writes no name above its row names.
        if (table.size() > 0
                && table.rowsFrom(0).allMatch(r -> table.writtenWidth(r) == header.size() + 1)
                && table.widest() > header.size()
                && table.column(0, 0).distinct().count() == table.size()
                && table.cell(0, 0).equals("1")
                && !CellNumbers.isWhole(header.get(0))
                && (header.get(0).equals("V1") || top.countsUp())) {
            header.add(0, "");
        }
        return header;
    }

    /** The names in a last comment such as SNAP's {@code # FromNodeId ToNodeId}, or none. */
    static List<String> inComment(CellTable table) {
        if (table.comments().isEmpty()) {
            return List.of();
        }
        List<String> names =
                List.of(table.comments().get(table.comments().size() - 1).split("[\\s,;]+", -1));
        EndColumns ends = EndColumns.best(names);
        return ends != null && ends.naming() != Naming.NUMBERED && names.size() == table.widest() ? names : List.of();
    }

    private boolean countsUp() {
        return table.rowsFrom(0).allMatch(r -> table.cell(r, 0).equals(Integer.toString(r + 1)));
    }

    private void removeTitle() {
        for (int r = 0; r < Math.min(DEEPEST_HEADER, table.size()); r++) {
            if (isNamedHeader(table.row(r)) && areTitles(r)) {
                IntStream.range(0, r).forEach(t -> table.removeFirst());
                return;
            }
            if (startsWithNumbers(r) || ARROW.matcher(table.cell(r, 0)).matches()) {
                break;
            }
        }
        for (int titles = 0; table.size() > 0 && isTitle(); titles++) {
            String text = table.cell(0, 0);
            if (CellNumbers.isWhole(text) && Boolean.TRUE.equals(options.header())) {
                return;
            }
            if (CellNumbers.isWhole(text) || titles == MOST_TITLE_LINES) {
                throw table.error(
                        0,
                        "expected two vertices with a comma between them but found " + Lines.quote(text)
                                + (CellNumbers.isWhole(text) ? "; if it is the vertex count, use --header" : ""));
            }
            if (table.writtenWidth(0) == 2 && !text.contains(" ") && !isHeaderAboveNumbers(1)) {
                throw table.error(
                        0,
                        "this could be a title or a vertex without edges; start a title with #, or move the vertex below an edge");
            }
            table.removeFirst();
        }
    }

    /** Whether the rows above one that reads like a header are no edges. Names such as node1 and node2 may be vertices. */
    private boolean areTitles(int header) {
        EndColumns ends = EndColumns.best(table.row(header));
        boolean isSure = ends == null || ends.naming() == Naming.PLAIN || ends.naming() == Naming.ROLES;
        return IntStream.range(0, header)
                .allMatch(t -> table.width(t) == 1
                        || (isSure
                                && !recurs(0, 1)
                                && (table.width(t) != table.width(header)
                                        || table.isSpaced()
                                        || String.join("", table.row(t)).contains(" "))));
    }

    private boolean isTitle() {
        String first = table.cell(0, 0);
        if (table.width(0) == 1) {
            return !ARROW.matcher(first).matches() && !(table.writtenWidth(0) == 2 && CellNumbers.isWhole(first));
        }
        if (!table.isSpaced()
                || table.size() < 2
                || CellNumbers.isWhole(first)
                || first.length() < 2
                || first.equals("V1")
                || recurs(0, 1)) {
            return false;
        }
        int last = table.size() - 1;
        return (table.width(0) != table.width(last)
                        && table.column(2, 0)
                                .noneMatch(cell -> table.cell(last, 0).equals(cell)))
                || (table.size() > 2 && !startsWithNumbers(1) && isHeaderAboveNumbers(1));
    }

    private boolean isNamedHeader(List<String> row) {
        List<String> asked = Stream.of(options.source(), options.target())
                .filter(Objects::nonNull)
                .filter(name -> !CellNumbers.isWhole(name))
                .toList();
        if (!asked.isEmpty()) {
            return asked.stream().anyMatch(name -> EndColumns.find(row, Set.of(EndColumns.key(name))) >= 0);
        }
        EndColumns ends = EndColumns.best(row);
        return row.stream().anyMatch(name -> Heading.of(name).is("start_id"))
                || (ends != null
                        && (ends.naming() != Naming.NUMBERED
                                || row.get(ends.from()).length() > 3));
    }

    private boolean startsWithHeader() {
        if (options.header() != null) {
            return options.header();
        }
        List<String> first = table.row(0);
        if (Stream.of(options.source(), options.target(), options.type())
                        .anyMatch(name -> name != null && !CellNumbers.isWhole(name))
                || first.stream().anyMatch(name -> Heading.of(name).is("start_id"))
                || (first.get(0).isEmpty() && first.size() > 2)) {
            return true;
        }
        EndColumns ends = EndColumns.best(first);
        if (ends != null && ends.naming() != Naming.NUMBERED) {
            if (ends.naming() != Naming.PLAIN && recurs(ends.from(), ends.to())) {
                if (DIGITS.matcher(first.get(ends.to())).find()) {
                    return false;
                }
                throw undecided();
            }
            return true;
        }
        if (first.size() < 2
                || first.get(1).isEmpty()
                || ARROW.matcher(first.get(0)).matches()) {
            return false;
        }
        if (ends == null
                && EndColumns.find(first, EdgeColumns.LABELS) >= 0
                && EndColumns.find(first, Set.of("source", "from", "src", "target", "to", "dst")) >= 0) {
            throw table.error(
                    0,
                    "this header names only one of the source and target columns; name both with --source and --target");
        }
        return table.size() > 1 && !recurs(0, 1) && isUnknownHeader(first, ends != null);
    }

    /** For a first row whose names are no vertices further down. */
    private boolean isUnknownHeader(List<String> first, boolean isPair) {
        if (CellNumbers.isWhole(first.get(0)) || CellNumbers.isWhole(first.get(1))) {
            // A data frame without column names numbers them.
            if (first.get(0).equals("0") && first.get(1).equals("1") && ends().noneMatch(CellNumbers::isWhole)) {
                throw undecided();
            }
            return false;
        }
        if (isHeaderAboveNumbers(0)
                || (first.stream().noneMatch(TableHeader::isValue)
                        && first.size() > 2
                        && IntStream.range(0, first.size()).anyMatch(this::isWordAboveValues))) {
            return true;
        }
        Set<String> shapes = new HashSet<>(List.of(shape(first.get(0)), shape(first.get(1))));
        if (ends().anyMatch(name -> shapes.contains(shape(name)))
                || first.stream().anyMatch(TableHeader::isValue)) {
            return false;
        }
        if (isPair && (first.get(0).equals("V1") || first.subList(0, 2).stream().anyMatch(TableHeader::isHeading))) {
            return true;
        }
        boolean hasDigits = DIGITS.matcher(first.get(0)).find()
                && DIGITS.matcher(first.get(1)).find();
        boolean allApart = ends().distinct().count() == ends().count()
                && (first.size() == 2 || table.column(2, 1).anyMatch(first.get(2)::equals));
        if (isPair || first.stream().anyMatch(TableHeader::isHeading) || !(allApart || hasDigits)) {
            throw undecided();
        }
        return false;
    }

    private static boolean isHeading(String name) {
        return HEADING.matcher(EndColumns.key(name)).matches();
    }

    /** The same for names of one series, such as v1 and v20, or a and b. */
    private static String shape(String name) {
        return name.length() == 1 && !CellNumbers.isWhole(name)
                ? "a"
                : DIGITS.matcher(name).replaceAll("0");
    }

    private static boolean isValue(String cell) {
        return CellNumbers.isNumber(cell) || CellDates.isDate(cell);
    }

    private boolean isWordAboveValues(int column) {
        return !table.cell(1, column).isEmpty() && table.column(column, 1).allMatch(TableHeader::isValue);
    }

    private boolean isHeaderAboveNumbers(int row) {
        return row + 1 < table.size()
                && table.width(row) > 1
                && !startsWithNumbers(row)
                && table.rowsFrom(row + 1).allMatch(this::startsWithNumbers);
    }

    private boolean startsWithNumbers(int row) {
        return CellNumbers.isWhole(table.cell(row, 0)) && CellNumbers.isWhole(table.cell(row, 1));
    }

    private Stream<String> ends() {
        return Stream.concat(table.column(0, 1), table.column(1, 1));
    }

    /** Whether a name of the first row is a vertex below it, other than in a repeat of that row. */
    private boolean recurs(int from, int to) {
        List<String> names = List.of(table.cell(0, from), table.cell(0, to));
        boolean isHeading = names.stream().anyMatch(name -> name.length() > 3) && EndColumns.best(names) != null;
        return table.rowsFrom(1).anyMatch(r -> {
            List<String> ends = List.of(table.cell(r, from), table.cell(r, to));
            return ends.stream()
                            .flatMap(end -> end.indexOf('>') < 0 ? Stream.of(end) : Stream.of(end.split(">", 2)))
                            .anyMatch(names::contains)
                    && !(isHeading && ends.equals(names));
        });
    }

    private FormatException undecided() {
        return table.error(
                0,
                Lines.quote(String.join(",", table.row(0)))
                        + " could be a header or an edge; say which with --header or --no-header");
    }
}
