package dev.neo4jsip.formats.tables;

import dev.neo4jsip.formats.FormatException;
import dev.neo4jsip.formats.ReadOptions;
import dev.neo4jsip.formats.tables.EndColumns.Naming;
import dev.neo4jsip.formats.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What each column of an edge table is for. A column that the table lacks is -1. */
final class EdgeColumns {
    static final Set<String> LABELS = Set.of("label", "type", "relationship", "predicate");

    private static final Set<String> DIRECTED = Set.of("directed", "true");
    private static final Set<String> UNDIRECTED = Set.of("undirected", "mutual", "false");
    private static final Pattern ROW_NAME = Pattern.compile("|unnamed0|index|row|(edge|row|tx|txn|transaction)?id");
    private static final Pattern ATTRIBUTE = Pattern.compile(
            "weight|label|type|relationship|amount|value|cost|distance|time|timestamp|date|rating|score");
    private static final int MOST_NUMBERED_LABELS = 50;

    final List<String> names;
    final boolean hasHeader;
    int from;
    int to = 1;
    int label = -1;
    int direction = -1;
    int dictionary = -1;
    boolean isDirected;
    String fromPrefix = "";
    String toPrefix = "";

    private final CellTable table;
    private final ReadOptions options;
    private boolean isKonect;

    EdgeColumns(CellTable table, List<String> header, ReadOptions options) {
        this.table = table;
        this.options = options;
        hasHeader = !header.isEmpty();
        table.comments().forEach(this::readComment);
        names = new ArrayList<>(hasHeader ? header : TableHeader.inComment(table));
        int width = table.widest();
        if (width > 2 && names.size() < width && table.column(width - 1, 0).allMatch(PythonDictionary::isOne)) {
            dictionary = width - 1;
        }
        boolean isNamed = !names.isEmpty();
        if (options.source() != null && options.target() != null) {
            from = column(options.source(), "--source");
            to = column(options.target(), "--target");
        } else if (isNamed) {
            findEnds();
        }
        from = options.source() == null ? from : column(options.source(), "--source");
        to = options.target() == null ? to : column(options.target(), "--target");
        if (from == to) {
            throw table.error(
                    -1, "the source and the target are the same column; name both with --source and --target");
        }
        if (isNamed) {
            readRoles();
        } else {
            nameColumns(width);
        }
        if (options.type() != null) {
            label = column(options.type(), "--type");
        }
    }

    private void readComment(String comment) {
        String text = comment.toLowerCase(Locale.ROOT);
        isKonect |= text.matches("(sym|asym|bip)(\\s+[\\w-]+)?[\\s,;]*");
        isDirected |= text.matches("asym(\\s+[\\w-]+)?[\\s,;]*|directed(\\s+(\\w+\\s+)?(graph|network)\\b.*)?");
        if (isKonect && text.matches("bip\\b.*")) {
            fromPrefix = "left:";
            toPrefix = "right:";
        }
    }

    private int column(String asked, String flag) {
        int column =
                names.contains(asked) ? names.indexOf(asked) : EndColumns.find(names, Set.of(EndColumns.key(asked)));
        if (column < 0
                && asked.matches("[1-9]\\d{0,5}")
                && Integer.parseInt(asked) <= Math.max(names.size(), table.widest())) {
            return Integer.parseInt(asked) - 1;
        }
        if (column < 0) {
            throw table.error(
                    -1,
                    flag + " is " + Lines.quote(asked) + ", but there is no such column; give "
                            + (names.isEmpty() ? "" : "one of " + names + " or ") + "a column's number from 1");
        }
        return column;
    }

    private void findEnds() {
        for (List<Integer> declared : List.of(
                List.of(Heading.find(names, "start_id"), Heading.find(names, "end_id")),
                List.of(Heading.position(names, "_start"), Heading.position(names, "_end")))) {
            if (!declared.contains(-1)) {
                from = declared.get(0);
                to = declared.get(1);
                return;
            }
        }
        List<EndColumns> pairs = EndColumns.candidates(names);
        int first = names.size() > 2
                        && ROW_NAME.matcher(EndColumns.key(names.get(0))).matches()
                ? 1
                : 0;
        if (!pairs.isEmpty()
                && (pairs.get(0).naming() != Naming.NUMBERED
                        || pairs.get(0).from() == first
                        || share(pairs.get(0).from(), pairs.get(0).to()))) {
            EndColumns best = pairs.get(0);
            if (best.rank() > 0
                    && pairs.stream()
                            .anyMatch(
                                    p -> p.rank() == best.rank() && (p.from() != best.from() || p.to() != best.to()))) {
                throw unknownEnds();
            }
            from = best.from();
            to = best.to();
            return;
        }
        from = first;
        to = first + 1;
        boolean restAreAttributes =
                names.stream().skip(to + 1L).map(EndColumns::key).allMatch(ATTRIBUTE.asMatchPredicate());
        boolean endsAreAttributes =
                names.stream().skip(from).limit(2).map(EndColumns::key).anyMatch(ATTRIBUTE.asMatchPredicate());
        if (names.size() > 2 && (endsAreAttributes || !(restAreAttributes || share(from, to)))) {
            throw unknownEnds();
        }
    }

    private boolean share(int one, int other) {
        Set<String> values = table.column(one, 0).collect(Collectors.toSet());
        return table.column(other, 0).anyMatch(values::contains);
    }

    private FormatException unknownEnds() {
        return table.error(
                -1,
                "it is not clear which of the columns " + names
                        + " are the ends of an edge; name them with --source and --target");
    }

    private void readRoles() {
        Heading start = Heading.of(name(from));
        EndColumns ends = EndColumns.best(List.of(name(from), name(to)));
        isDirected |= start.is("start_id")
                || start.name().equalsIgnoreCase("_start")
                || (ends != null && ends.naming() == Naming.ROLES);
        if (start.is("start_id")) {
            fromPrefix = start.idPrefix();
            toPrefix = Heading.of(name(to)).idPrefix();
        }
        label = Math.max(Heading.find(names, "type"), Heading.position(names, "_type"));
        for (int c : further()) {
            String key = EndColumns.key(names.get(c));
            if (direction < 0 && Set.of("type", "direction", "directed").contains(key) && statesDirections(c, key)) {
                direction = c;
            } else if (label < 0 && LABELS.contains(key)) {
                label = c;
            }
        }
        if (!hasHeader
                && label < 0
                && further().equals(List.of(2))
                && !ATTRIBUTE.matcher(EndColumns.key(name(2))).matches()
                && holdsLabels(2)) {
            label = 2;
        }
    }

    private boolean statesDirections(int column, String key) {
        return table.column(column, 0).findAny().isPresent()
                && table.column(column, 0)
                        .map(cell -> cell.toLowerCase(Locale.ROOT))
                        .allMatch(cell -> (DIRECTED.contains(cell) || UNDIRECTED.contains(cell))
                                && (key.equals("directed") || cell.endsWith("directed") || cell.equals("mutual")));
    }

    boolean isDirected(int row) {
        String stated = table.cell(row, direction);
        return stated.isEmpty() ? isDirected : DIRECTED.contains(stated.toLowerCase(Locale.ROOT));
    }

    private void nameColumns(int width) {
        IntStream.rangeClosed(1, width).forEach(c -> names.add("column" + c));
        List<Integer> further = further();
        boolean isTimed = width == 4
                && from + to == 1
                && dictionary < 0
                && (isKonect || table.isSpaced())
                && table.column(2, 0).allMatch(CellNumbers::isNumber)
                && table.column(3, 0).allMatch(CellNumbers::isNumber);
        if (isTimed) {
            names.set(2, "weight");
            names.set(3, "time");
        } else if (further.size() == 1 && options.type() == null) {
            int c = further.get(0);
            if (!isKonect && holdsLabels(c)) {
                label = c;
            } else {
                names.set(c, table.column(c, 0).allMatch(CellDates::isDate) ? "time" : "weight");
            }
        } else if (further.size() > 1 && options.source() == null) {
            int row = table.rowsFrom(0)
                    .filter(r -> table.width(r) == width)
                    .findFirst()
                    .orElse(0);
            throw table.error(
                    row,
                    "this row has " + width + " cells; add a header that names the source and target columns,"
                            + " or give their numbers with --source and --target");
        }
    }

    /** Text, or a few distinct integers. */
    private boolean holdsLabels(int column) {
        if (table.column(column, 0).allMatch(CellDates::isDate)) {
            return table.column(column, 0).findAny().isEmpty();
        }
        // Glasgow's 'a,,label' puts the labels of vertices in this column.
        if (!table.column(column, 0).allMatch(cell -> CellNumbers.isNumber(cell) || ColumnValues.isMissing(cell))
                || table.rowsFrom(0)
                        .anyMatch(r -> table.cell(r, to).isEmpty()
                                && !table.cell(r, column).isEmpty())) {
            return true;
        }
        return table.column(column, 0).allMatch(cell -> cell.chars().noneMatch(c -> c == '.' || c == ','))
                && table.column(column, 0)
                        .distinct()
                        .skip(MOST_NUMBERED_LABELS)
                        .findAny()
                        .isEmpty();
    }

    /** The columns that have no other use, and so are properties. */
    List<Integer> further() {
        return IntStream.range(0, names.size())
                .filter(c -> c != from && c != to && c != label && c != direction && c != dictionary)
                .boxed()
                .toList();
    }

    private String name(int column) {
        return column < names.size() && !names.get(column).isEmpty() ? names.get(column) : "column" + (column + 1);
    }

    String describe() {
        return "source " + name(from) + ", target " + name(to) + part("type", label) + part("direction", direction);
    }

    private String part(String use, int column) {
        return column < 0 ? "" : ", " + use + " " + name(column);
    }

    @Nullable
    String label(int row) {
        String cell = table.cell(row, label);
        return cell.isEmpty() ? null : cell;
    }
}
