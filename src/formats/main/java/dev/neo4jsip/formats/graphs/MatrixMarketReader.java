package dev.neo4jsip.formats.graphs;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import dev.neo4jsip.formats.text.GraphReader;
import dev.neo4jsip.formats.text.Head;
import dev.neo4jsip.formats.text.Lines;
import dev.neo4jsip.formats.text.Literals;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Matrix Market. A general matrix is directed and a symmetric one is not. A rectangular one is bipartite, with its rows
 * before its columns.
 */
record MatrixMarketReader() implements GraphReader {
    private static final Pattern SIGNATURE = Pattern.compile("(?i)%++ ?MatrixMarket\\s++matrix");
    private static final Pattern BANNER = Pattern.compile("%+\\s*matrixmarket\\s+matrix\\s+(coordinate|array)"
            + "\\s+(real|double|integer|complex|pattern)\\s+(general|symmetric|skew-symmetric|hermitian)");

    @Override
    public Fit fit(Head head) {
        return Fit.bySignature(head, SIGNATURE);
    }

    @Override
    public @Nullable FileGraph read(Lines lines) {
        if (!lines.advanceWithComments()) {
            return null;
        }
        Matcher banner = BANNER.matcher(Literals.lower(lines.text()));
        while (!banner.lookingAt()) {
            if (!lines.isComment() || !lines.advanceWithComments()) {
                throw lines.error("expected a first line such as '%%MatrixMarket matrix coordinate real general';"
                        + " for an edge list, use --format csv");
            }
            banner.reset(Literals.lower(lines.text()));
        }
        lines.require("the size of the matrix");
        int rows = lines.count("the number of rows");
        int columns = lines.count("the number of columns");
        boolean general = banner.group(3).equals("general");
        if (rows != columns && !general) {
            throw lines.error("a symmetric matrix must be square");
        }
        int firstColumn = rows == columns ? 0 : rows;
        NumberedGraph graph = new NumberedGraph(lines, firstColumn + columns);
        EdgeStyle style = general && rows == columns ? NumberedGraph.ARC : EdgeStyle.PLAIN;
        if (banner.group(1).equals("coordinate")) {
            int entries = lines.count("the number of entries");
            lines.end();
            for (int e = 0; e < entries; e++) {
                lines.require("the last of the matrix's entries");
                int row = NumberedGraph.vertex(lines, rows);
                int column = NumberedGraph.vertex(lines, columns);
                graph.edge(row, firstColumn + column, style, value(lines, banner.group(2)));
            }
        } else {
            lines.end();
            int belowDiagonal = banner.group(3).startsWith("skew") ? 1 : 0;
            for (int column = 0; rows > 0 && column < columns; column++) {
                for (int row = general ? 0 : column + belowDiagonal; row < rows; row++) {
                    lines.require("the last of the matrix's entries");
                    Map<String, Object> value = value(lines, banner.group(2));
                    if (value.values().stream().anyMatch(part -> ((Number) part).doubleValue() != 0)) {
                        graph.edge(row, firstColumn + column, style, value);
                    }
                }
            }
        }
        if (lines.advance()) {
            throw lines.error("the file goes on after the entries that its header counts");
        }
        if (rows == columns) {
            return graph.build(NumberedGraph::fromOne);
        }
        lines.note("the matrix is not square, so rows and columns are separate vertices");
        return graph.build(v -> v < rows ? "r" + (v + 1) : "c" + (v - rows + 1));
    }

    private static Map<String, Object> value(Lines lines, String field) {
        Map<String, Object> value =
                switch (field) {
                    case "pattern" -> Map.of();
                    case "integer" -> Literals.weight(lines);
                    case "complex" -> Map.of("weight", real(lines), "imaginary", real(lines));
                    default -> Map.of("weight", real(lines));
                };
        lines.end();
        return value;
    }

    private static double real(Lines lines) {
        return Literals.number(lines, "a value", lines.field("a value")).doubleValue();
    }
}
