package dev.neo4jsip.formats.tables;

import dev.neo4jsip.formats.FormatException;
import dev.neo4jsip.formats.ReadOptions;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Refuses tables that would pass for an edge list, but may well mean something else. */
final class Lookalikes {
    private static final Pattern SMILES =
            Pattern.compile("(?:\\[[^]]++]|Cl|Br|[BCNOPSFIcnops\\d=#()/\\\\.%@+-]){3,200}+");
    private static final String OR_EDGES = ", or --no-header if each row is an edge";

    private Lookalikes() {}

    /** For a table without a header. */
    static void refuse(CellTable table, ReadOptions options) {
        if (options.header() != null || options.source() != null) {
            return;
        }
        if (options.format() == null) {
            refuseOtherFormats(table);
        }
        if (startsWithCounts(table)) {
            throw table.error(
                    0,
                    "this could be an edge, or the counts of the vertices and edges; use --header for counts"
                            + OR_EDGES);
        }
        if (isTriples(table)) {
            throw table.error(
                    0,
                    "these rows could be subject, predicate and object; use --source 1 --type 2 --target 3 for that,"
                            + " or --source 1 --target 2 if the third column is the label");
        }
    }

    /** For a header whose names are those of the rows below it. */
    static void refuseNamedMatrix(CellTable table, List<String> header) {
        int size = table.size();
        if (size > 1
                && (header.size() == size || header.size() == size + 1)
                && table.rowsFrom(0)
                        .allMatch(r -> (table.cell(r, 0).equals(header.get(header.size() - size + r))
                                        || (size > 2 && header.size() == size && isBinary(table, r)))
                                && table.row(r).stream()
                                        .skip(1)
                                        .allMatch(cell -> cell.isEmpty() || CellNumbers.isNumber(cell)))) {
            throw table.error(
                    -1,
                    "this looks like an adjacency matrix; use --format adjacency-matrix, or name the --source and --target columns");
        }
    }

    private static void refuseOtherFormats(CellTable table) {
        if (isMatrix(table)) {
            throw looksLike(table, "an adjacency matrix", "adjacency-matrix");
        }
        if (isMetis(table)) {
            throw looksLike(table, "a METIS file", "metis");
        }
        if (table.isSpaced() && (isTagged(table) || table.column(0, 0).allMatch(Lookalikes::isSmiles))) {
            throw table.error(0, "this does not look like an edge list; name its --format");
        }
        if (isAdjacencyList(table)) {
            throw looksLike(table, "an adjacency list", "adjacency-list");
        }
    }

    private static boolean isSmiles(String cell) {
        return SMILES.matcher(cell).matches() && (cell.contains("C") || cell.contains("c1"));
    }

    private static FormatException looksLike(CellTable table, String what, String format) {
        return table.error(0, "this could be " + what + "; use --format " + format + " for that" + OR_EDGES);
    }

    /** Lines such as {@code v 0 C} and {@code e 0 1}. */
    private static boolean isTagged(CellTable table) {
        return table.column(0, 0).allMatch(cell -> cell.length() == 1 && "acenptv".contains(cell))
                && table.widest() > 2
                && table.column(1, 0).anyMatch(CellNumbers::isWhole);
    }

    private static boolean isBinary(CellTable table, int row) {
        return table.row(row).stream()
                .allMatch(cell -> cell.equals("0") || cell.equals("1") || cell.equals("0.0") || cell.equals("1.0"));
    }

    private static boolean isMatrix(CellTable table) {
        int size = table.size();
        return size > 2
                && table.rowsFrom(0)
                        .allMatch(r ->
                                table.width(r) == size && table.row(r).stream().allMatch(CellNumbers::isNumber))
                && (table.rowsFrom(0).allMatch(r -> isBinary(table, r))
                        || table.rowsFrom(0)
                                .allMatch(r -> table.cell(r, r).chars().allMatch(c -> c == '0' || c == '.')));
    }

    private static boolean isMetis(CellTable table) {
        long vertices = whole(table.cell(0, 0));
        return vertices >= table.size() - 1
                && table.size() > 2
                && table.rowsFrom(1).mapToLong(table::width).sum() == 2 * whole(table.cell(0, 1))
                && (vertices == table.size() - 1 || table.rowsFrom(1).anyMatch(r -> table.width(r) != 2))
                && table.rowsFrom(1)
                        .allMatch(r ->
                                table.row(r).stream().allMatch(cell -> whole(cell) > 0 && whole(cell) <= vertices));
    }

    private static boolean isAdjacencyList(CellTable table) {
        if (table.widest() < 3
                || table.column(0, 0).anyMatch(cell -> cell.contains(">"))
                || table.rowsFrom(0)
                        .anyMatch(r -> table.width(r) > 2 && table.cell(r, 1).isEmpty())) {
            return false;
        }
        Set<String> heads = new HashSet<>();
        if (!table.column(0, 0).allMatch(heads::add)) {
            return false;
        }
        if (table.rowsFrom(1).anyMatch(r -> table.width(r) != table.width(0))) {
            table.column(1, 0).forEach(heads::add);
            return table.widest() > 3 || table.column(2, 0).anyMatch(heads::contains);
        }
        // Rows of one length list a regular graph if each neighbour names the vertex in turn.
        if (!table.column(2, 0).allMatch(heads::contains)) {
            return false;
        }
        Set<List<String>> arcs = new HashSet<>();
        table.rowsFrom(0)
                .forEach(r -> IntStream.range(1, table.width(r))
                        .forEach(c -> arcs.add(List.of(table.cell(r, 0), table.cell(r, c)))));
        return arcs.size() == table.size() * (table.width(0) - 1L)
                && arcs.stream()
                        .allMatch(arc ->
                                !arc.get(0).equals(arc.get(1)) && arcs.contains(List.of(arc.get(1), arc.get(0))));
    }

    /** {@code vertices edges}, or a sparse matrix's {@code rows columns entries}. */
    private static boolean startsWithCounts(CellTable table) {
        int width = table.width(0);
        long vertices = Math.max(whole(table.cell(0, 0)), width == 3 ? whole(table.cell(0, 1)) : 0);
        return table.size() > 2
                && (width == 2 || (width == 3 && (table.cell(0, 0).equals(table.cell(0, 1)) || table.width(1) == 2)))
                && whole(table.cell(0, width - 1)) == table.size() - 1
                && ends(table).allMatch(cell -> whole(cell) >= 0 && whole(cell) <= vertices)
                && !(ends(table).anyMatch(cell -> whole(cell) == 0)
                        && ends(table).anyMatch(cell -> whole(cell) == vertices));
    }

    private static Stream<String> ends(CellTable table) {
        return Stream.concat(table.column(0, 1), table.column(1, 1));
    }

    private static boolean isTriples(CellTable table) {
        if (!table.rowsFrom(0)
                        .allMatch(r -> table.width(r) == 3 && !table.cell(r, 1).isEmpty())
                || table.column(1, 0).anyMatch(CellNumbers::isWhole)
                || PythonDictionary.isOne(table.cell(0, 2))) {
            return false;
        }
        Set<String> middle = table.column(1, 0).collect(Collectors.toSet());
        if (table.column(0, 0).anyMatch(middle::contains) || table.column(2, 0).anyMatch(middle::contains)) {
            return false;
        }
        Set<String> last = table.column(2, 0).collect(Collectors.toSet());
        return table.column(0, 0).anyMatch(last::contains)
                || (last.size() > 2L * middle.size()
                        && last.stream().noneMatch(cell -> CellNumbers.isNumber(cell) || CellDates.isDate(cell)));
    }

    /** The value, or -1 for other text. */
    static long whole(String cell) {
        return CellNumbers.isWhole(cell)
                ? Long.parseLong(cell.endsWith(".0") ? cell.substring(0, cell.length() - 2) : cell)
                : -1;
    }
}
