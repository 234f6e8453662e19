package dev.neo4jsip.formats.graphs;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import dev.neo4jsip.formats.text.GraphReader;
import dev.neo4jsip.formats.text.Lines;
import dev.neo4jsip.formats.text.Literals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A square matrix, with or without names above and beside it. An asymmetric one is directed, from row to column. Values
 * are weights, unless all are 0 or 1.
 */
final class AdjacencyMatrixReader implements GraphReader {
    private static final int MOST_LINES_ABOVE = 4;
    private static final Pattern END_OF_AN_EDGE =
            Pattern.compile("(?i)(source|from|src|start|sender|node1|vertex1)_?(id)?");

    private boolean hasNamesOnBothSides;
    private boolean isAlsoAnEdgeList;

    /** Whether the matrix that was read can be nothing else. */
    boolean isUnmistakable() {
        return hasNamesOnBothSides;
    }

    boolean isAlsoAnEdgeList() {
        return isAlsoAnEdgeList;
    }

    @Override
    public @Nullable FileGraph read(Lines lines) {
        List<List<String>> rows = rows(lines);
        if (rows.isEmpty()) {
            return null;
        }
        // The last row is sure to be data, whatever stands above the matrix.
        int width = rows.get(rows.size() - 1).size();
        List<String> header = width > 1 && rows.size() >= width ? rows.get(rows.size() - width) : List.of();
        List<String> rowNames =
                tail(rows, width - 1).stream().map(row -> row.get(0)).toList();
        hasNamesOnBothSides = !header.isEmpty()
                && sameNames(tail(header, width - 1), rowNames)
                && (header.size() < width || Literals.number(header.get(0)) == null);
        boolean hasRowNames = hasNamesOnBothSides
                || (rows.size() == width - 1 && rowNames.stream().noneMatch(AdjacencyMatrixReader::isValue));
        int size = hasRowNames ? width - 1 : width;
        if (rows.size() < size) {
            throw lines.error("the matrix has " + size + " columns but " + rows.size() + " rows");
        }
        List<List<String>> above = rows.subList(0, rows.size() - size - (hasNamesOnBothSides ? 1 : 0));
        List<String> names = hasRowNames ? rowNames : List.of();
        if (!hasRowNames && !above.isEmpty() && above.get(above.size() - 1).size() == size) {
            names = above.get(above.size() - 1);
            above = above.subList(0, above.size() - 1);
        }
        boolean isNumbered = IntStream.range(0, names.size()).allMatch(isSerial(names));
        if (above.stream().anyMatch(row -> isValue(row.get(0)) && row.size() > 1)
                || new HashSet<>(names).size() < names.size()
                || (!hasRowNames && !isNumbered && names.stream().allMatch(AdjacencyMatrixReader::isValue))) {
            throw lines.error("the matrix has more rows than its " + size + " columns, or repeats a name");
        }
        isAlsoAnEdgeList = size == 3 && names.isEmpty();
        return graph(lines, values(lines, tail(rows, size), width), names);
    }

    private static IntPredicate isSerial(List<String> names) {
        return i -> names.get(i).equals(Integer.toString(names.get(0).equals("0") ? i : i + 1));
    }

    /** R puts an X or a V before a column's name that is a number. */
    private static boolean sameNames(List<String> columns, List<String> rows) {
        return columns.size() == rows.size()
                && IntStream.range(0, rows.size())
                        .allMatch(i -> List.of(rows.get(i), "X" + rows.get(i), "V" + rows.get(i))
                                .contains(columns.get(i)));
    }

    private static List<List<String>> rows(Lines lines) {
        List<List<String>> rows = new ArrayList<>();
        int widest = 0;
        while (lines.advance()) {
            String text = lines.text();
            String separator = text.contains(";") ? ";" : (text.contains("\t") ? "\t" : ",");
            List<String> cells = text.contains(separator)
                    ? Literals.split(lines, separator.equals("\t") ? lines.untrimmedText() : text, separator)
                    : Literals.words(lines, " ");
            if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                rows.add(cells);
                widest = Math.max(widest, cells.size());
            }
            if (rows.size() > widest + MOST_LINES_ABOVE) {
                throw lines.error("the matrix has more rows than its " + widest + " columns");
            }
        }
        return rows;
    }

    private static double[][] values(Lines lines, List<List<String>> rows, int width) {
        double[][] values = new double[rows.size()][];
        for (int r = 0; r < rows.size(); r++) {
            if (rows.get(r).size() != width) {
                throw lines.error("row " + (r + 1) + " of the matrix has "
                        + rows.get(r).size() + " cells, but the last has " + width);
            }
            String what = "a number in row " + (r + 1) + " of the matrix";
            values[r] = tail(rows.get(r), rows.size()).stream()
                    .mapToDouble(cell -> cell.isEmpty() || cell.equals("0")
                            ? 0
                            : Literals.number(lines, what, cell).doubleValue())
                    .toArray();
        }
        return values;
    }

    private FileGraph graph(Lines lines, double[][] values, List<String> names) {
        int size = values.length;
        boolean symmetric = IntStream.range(0, size)
                .allMatch(r -> IntStream.range(0, r).allMatch(c -> values[r][c] == values[c][r]));
        boolean binary =
                Arrays.stream(values).flatMapToDouble(Arrays::stream).allMatch(value -> value == 0 || value == 1);
        boolean whole =
                Arrays.stream(values).flatMapToDouble(Arrays::stream).allMatch(value -> value == (double) (long) value);
        boolean loopless = IntStream.range(0, size).allMatch(v -> values[v][v] == 0);
        // A short edge table of numbers may be square by chance.
        boolean isPlausible =
                hasNamesOnBothSides || (size > 2 && (symmetric || binary || loopless)) || (size > 4 && names.isEmpty());
        boolean namesAnEnd = !hasNamesOnBothSides && names.stream().anyMatch(END_OF_AN_EDGE.asMatchPredicate());
        if (lines.options().format() == null && (!isPlausible || namesAnEnd)) {
            throw lines.error(
                    "this does not look like an adjacency matrix; if it is one, use --format adjacency-matrix");
        }
        NumberedGraph graph = new NumberedGraph(lines, size);
        for (int r = 0; r < size; r++) {
            for (int c = symmetric ? r : 0; c < size; c++) {
                double value = values[r][c];
                if (value != 0) {
                    Object weight = value;
                    if (whole) {
                        weight = (long) value;
                    }
                    graph.edge(
                            r,
                            c,
                            symmetric ? EdgeStyle.PLAIN : NumberedGraph.ARC,
                            binary ? Map.of() : Map.of("weight", weight));
                }
            }
        }
        return graph.build(v -> names.isEmpty() ? Integer.toString(v) : names.get(v));
    }

    private static boolean isValue(String cell) {
        return Literals.number(cell) != null;
    }

    private static <T> List<T> tail(List<T> list, int count) {
        return list.subList(Math.max(0, list.size() - count), list.size());
    }
}
