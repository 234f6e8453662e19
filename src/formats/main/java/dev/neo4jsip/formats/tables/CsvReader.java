package dev.neo4jsip.formats.tables;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import dev.neo4jsip.formats.ReadOptions;
import dev.neo4jsip.formats.text.GraphReader;
import dev.neo4jsip.formats.text.Head;
import dev.neo4jsip.formats.text.Lines;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A table with an edge a row, after an optional title and header. Without a header it takes Glasgow's forms too: {@code a>b}
 * for a directed edge, and {@code a,,label} for a vertex's label.
 */
public final class CsvReader implements GraphReader {
    /** A count may claim this many vertices that no row names. */
    private static final int MOST_UNNAMED_VERTICES = 1_000_000;

    private final boolean directed;
    private final TableVertices vertices = new TableVertices();
    private final IntArrayList edgeRows = new IntArrayList();
    private final IntArrayList ends = new IntArrayList();
    private final BitSet arrows = new BitSet();
    private boolean done;

    public CsvReader(boolean directed) {
        this.directed = directed;
    }

    @Override
    public Fit fit(Head head) {
        return head.isTable() ? Fit.LIKELY : Fit.UNKNOWN;
    }

    @Override
    public @Nullable FileGraph read(Lines lines) {
        if (done) {
            return null;
        }
        done = true;
        ReadOptions options = lines.options();
        CellTable table = CsvRows.read(lines);
        List<String> header = TableHeader.take(table, options);
        if (header.isEmpty() && table.size() == 0) {
            return null;
        }
        if (header.isEmpty()) {
            Lookalikes.refuse(table, options);
            table = withArrowsSplit(table, lines);
        } else if (isCounts(header)) {
            addCounted(table, Lookalikes.whole(header.get(0)));
            header = List.of();
        } else if (options.source() == null) {
            Lookalikes.refuseNamedMatrix(table, header);
        }
        EdgeColumns columns = new EdgeColumns(table, header, options);
        lines.note(columns.describe());
        addRows(table, columns, lines);
        return graph(table, columns, lines);
    }

    /** A data frame's {@code 0,1} are names. */
    private static boolean isCounts(List<String> header) {
        return header.stream().allMatch(CellNumbers::isWhole) && !header.get(0).equals("0");
    }

    /** Adds the vertices that a count promises, from 1 if the rows use the count itself as an id. */
    private void addCounted(CellTable table, long count) {
        if (count > 2L * table.size() + MOST_UNNAMED_VERTICES) {
            throw table.error(-1, "the vertex count " + count + " is too large for " + table.size() + " edges");
        }
        int first = table.rowsFrom(0)
                        .anyMatch(r -> Lookalikes.whole(table.cell(r, 0)) == count
                                || Lookalikes.whole(table.cell(r, 1)) == count)
                ? 1
                : 0;
        for (int id = first; id < count + first; id++) {
            vertices.intern(table, -1, "", Integer.toString(id));
        }
        for (int row = 0; row < table.size(); row++) {
            vertices.intern(table, row, "", table.cell(row, 0));
            vertices.intern(table, row, "", table.cell(row, 1));
            if (vertices.size() > count) {
                throw table.error(
                        row, "this edge is not between two of the " + count + " vertices that the header counts");
            }
        }
    }

    private CellTable withArrowsSplit(CellTable table, Lines lines) {
        if (table.column(0, 0).noneMatch(CsvReader::hasArrow)) {
            return table;
        }
        CellTable split = new CellTable(lines.file().toString(), table.delimiter());
        for (int row = 0; row < table.size(); row++) {
            List<String> cells = new ArrayList<>(table.row(row));
            if (hasArrow(cells.get(0))) {
                String[] sides = cells.remove(0).split(">", 2);
                cells.addAll(0, List.of(sides[0].strip(), sides[1].strip()));
                arrows.set(row);
            } else if (table.writtenWidth(row) > cells.size()) {
                cells.add("");
            }
            split.add(cells, table.line(row));
        }
        return split;
    }

    /** RDF's {@code <iri>} has none. */
    private static boolean hasArrow(String cell) {
        return cell.contains(">") && !(cell.startsWith("<") && cell.endsWith(">"));
    }

    private void addRows(CellTable table, EdgeColumns columns, Lines lines) {
        Path nodes = lines.options().nodes();
        if (nodes != null) {
            vertices.read(nodes, lines, columns);
        }
        int listed = vertices.size();
        // APOC's export has rows of nodes, which fill the columns before _start, and then rows of relationships.
        int id = Heading.position(columns.names, "_start") >= 0 ? Heading.position(columns.names, "_id") : -1;
        if (id >= 0) {
            int[] rows =
                    table.rowsFrom(0).filter(r -> isNode(table, columns, r, id)).toArray();
            vertices.add(table, rows, columns.names, id, "", columns.further(), lines);
        }
        for (int row = 0; row < table.size(); row++) {
            if (!isNode(table, columns, row, id)) {
                addRow(table, columns, row);
            }
        }
        if (nodes != null && vertices.size() > listed) {
            if (listed > 0 && !ends.isEmpty() && ends.intStream().allMatch(end -> end >= listed)) {
                throw table.error(
                        0, "no edge has an end among the ids of " + nodes + "; name the column of its ids 'id'");
            }
            lines.note("vertices that are not in " + nodes + ": " + (vertices.size() - listed));
        }
    }

    private static boolean isNode(CellTable table, EdgeColumns columns, int row, int id) {
        return !table.cell(row, id).isEmpty()
                && table.cell(row, columns.from).isEmpty()
                && table.cell(row, columns.to).isEmpty();
    }

    private void addRow(CellTable table, EdgeColumns columns, int row) {
        String from = table.cell(row, columns.from);
        String to = table.cell(row, columns.to);
        if (columns.hasHeader
                && columns.names.indexOf(from) == columns.from
                && table.row(row).equals(columns.names)) {
            // Files that were joined repeat their header.
            return;
        }
        // Glasgow writes a vertex without edges as 'a,'. A row with no delimiter at all has been cut short.
        boolean mayBeVertex = !columns.hasHeader && !arrows.get(row) && table.writtenWidth(row) > 1;
        if (from.isEmpty() || (to.isEmpty() && !mayBeVertex)) {
            throw table.error(
                    row,
                    "this row lacks one end of its edge"
                            + (table.isSpaced()
                                    ? "; for a list of each vertex's neighbours, use --format adjacency-list"
                                    : ""));
        }
        if (table.width(row) > columns.names.size() && columns.dictionary < 0) {
            throw table.error(
                    row,
                    "this row has " + table.width(row) + " cells, but the header names " + columns.names.size()
                            + "; put quotes around a cell that holds the separator, or name every column");
        }
        int start = vertices.intern(table, row, columns.fromPrefix, from);
        String label = columns.label(row);
        if (!to.isEmpty()) {
            edgeRows.add(row);
            ends.add(start);
            ends.add(vertices.intern(table, row, columns.toPrefix, to));
        } else if (label != null) {
            vertices.label(table, row, start, label);
        }
    }

    private FileGraph graph(CellTable table, EdgeColumns columns, Lines lines) {
        int[] rows = edgeRows.toIntArray();
        PropertyColumns properties =
                new PropertyColumns(table, rows, columns.names, columns.further(), lines.options());
        properties.note(lines, "properties");
        FileGraph graph = new FileGraph(lines.stem());
        int[] number = vertices.addTo(graph);
        for (int e = 0; e < rows.length; e++) {
            int row = rows[e];
            Map<String, Object> values = properties.of(e);
            if (columns.dictionary >= 0) {
                PythonDictionary.addTo(values, table, row, columns.dictionary);
            }
            EdgeStyle style = new EdgeStyle(columns.label(row), directed || arrows.get(row) || columns.isDirected(row));
            graph.addEdge(number[ends.getInt(2 * e)], number[ends.getInt(2 * e + 1)], style, values);
        }
        if (columns.dictionary >= 0 && !graph.edgeProperties().keys().isEmpty()) {
            lines.note("attributes " + String.join(", ", graph.edgeProperties().keys()));
        }
        return graph;
    }
}
