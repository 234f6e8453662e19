package dev.neo4jsip.formats.tables;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.text.Lines;
import dev.neo4jsip.formats.text.Spreadsheets;
import dev.neo4jsip.graph.Interner;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The vertices that an edge table names, with the labels and properties that rows of nodes give them. */
final class TableVertices {
    private static final Pattern LABEL_SEPARATOR = Pattern.compile("[:;|]");
    private static final Pattern LIST_MARKS = Pattern.compile("[\\[\\]\"']");
    private static final List<String> IDS = List.of("id", "nodeid", "vertexid", "node", "vertex", "key");

    private final Interner<String> names = new Interner<>();
    private final Int2ObjectMap<Description> descriptions = new Int2ObjectOpenHashMap<>();

    private record Description(List<String> labels, Map<String, Object> properties) {
        static final Description NONE = new Description(List.of(), Map.of());
    }

    int intern(CellTable table, int row, String prefix, String cell) {
        if (Spreadsheets.isDamaged(cell)) {
            throw table.error(
                    row, Lines.quote(cell) + " is what a spreadsheet left of a vertex id; save the column as text");
        }
        String id = Spreadsheets.withoutAddedPoint(cell);
        return names.intern(prefix.isEmpty() ? id : prefix + id);
    }

    int size() {
        return names.size();
    }

    void label(CellTable table, int row, int vertex, String label) {
        describe(table, row, vertex, new Description(List.of(label), Map.of()));
    }

    private void describe(CellTable table, int row, int vertex, Description description) {
        Description earlier = descriptions.put(vertex, description);
        if (earlier != null && !earlier.equals(description)) {
            throw table.error(
                    row,
                    "vertex " + Lines.quote(names.get(vertex)) + " has "
                            + (earlier.labels.equals(description.labels) ? "other properties" : "another label")
                            + " already");
        }
    }

    /** Reads the file of {@code --nodes}. */
    void read(Path file, Lines edgeLines, EdgeColumns edges) {
        CellTable table;
        try (Lines lines = new Lines(file, edgeLines.options())) {
            table = CsvRows.read(lines);
            if (table.size() == 0) {
                throw lines.error("the file holds no nodes");
            }
        }
        while (table.size() > 1
                && table.width(0) == 1
                && table.width(table.size() - 1) > 1
                && !table.cell(0, 0).equalsIgnoreCase("id")) {
            table.removeFirst();
        }
        List<String> header = table.removeFirst();
        int id = idColumn(table, header);
        String prefix = Heading.of(header.get(id)).idPrefix();
        if (edges.fromPrefix.equals(edges.toPrefix) && (prefix.isEmpty() || edges.fromPrefix.isEmpty())) {
            prefix = edges.fromPrefix;
        } else if (prefix.isEmpty()) {
            throw table.error(
                    -1,
                    "the ends of the edges are in different id spaces; name this file's with a heading such as id:ID("
                            + edges.fromPrefix.replace(":", "") + ")");
        }
        add(
                table,
                table.rowsFrom(0).toArray(),
                header,
                id,
                prefix,
                IntStream.range(0, header.size()).boxed().toList(),
                edgeLines);
    }

    private static int idColumn(CellTable table, List<String> header) {
        int id = Heading.find(header, "id");
        for (int i = 0; id < 0 && i < IDS.size(); i++) {
            id = EndColumns.find(header, Set.of(IDS.get(i)));
        }
        // Otherwise the ids come first, after a data frame's index. That they are the edges' is checked later.
        id = id >= 0 ? id : (header.size() > 1 && header.get(0).isEmpty()) ? 1 : 0;
        if (CellNumbers.isWhole(header.get(id))
                || !(Heading.of(header.get(id)).is("id")
                        || EndColumns.key(header.get(id))
                                .matches(".*(id|name|node|vertex|key|account|user|code|number|no).*"))) {
            throw table.error(-1, "a file of nodes needs a header, with a column named id");
        }
        return id;
    }

    /** Adds rows of nodes. Of the {@code columns}, those that hold neither ids nor labels are properties. */
    void add(
            CellTable table,
            int[] rows,
            List<String> header,
            int id,
            String prefix,
            List<Integer> columns,
            Lines lines) {
        int declared = Math.max(Heading.find(header, "label"), Heading.position(header, "_labels"));
        int label = declared >= 0 ? declared : EndColumns.find(header, Set.of("label", "labels"));
        boolean isList = label >= 0
                && (declared >= 0 || EndColumns.key(header.get(label)).equals("labels"));
        // neo4j-admin keeps an id that has a name, as in 'personId:ID', as a property too.
        boolean keepsId = Heading.of(header.get(id)).is("id")
                && !Heading.of(header.get(id)).name().isEmpty();
        PropertyColumns properties = new PropertyColumns(
                table,
                rows,
                header,
                columns.stream().filter(c -> c != label && (c != id || keepsId)).toList(),
                lines.options());
        for (int i = 0; i < rows.length; i++) {
            int row = rows[i];
            if (table.cell(row, id).isEmpty() || table.width(row) > header.size()) {
                throw table.error(
                        row,
                        table.cell(row, id).isEmpty()
                                ? "this node has no id"
                                : "this row has more cells than the header");
            }
            describe(
                    table,
                    row,
                    intern(table, row, prefix, table.cell(row, id)),
                    new Description(labels(table.cell(row, label), isList), properties.of(i)));
        }
        lines.note("node id " + header.get(id) + (label < 0 ? "" : ", labels " + header.get(label)));
        properties.note(lines, "node properties");
    }

    private static List<String> labels(String cell, boolean isList) {
        if (!isList) {
            return cell.isEmpty() ? List.of() : List.of(cell);
        }
        String joined =
                cell.startsWith("[") ? LIST_MARKS.matcher(cell).replaceAll("").replace(',', ';') : cell;
        return LABEL_SEPARATOR
                .splitAsStream(joined)
                .map(String::strip)
                .filter(label -> !label.isEmpty())
                .distinct()
                .toList();
    }

    /**
     * Adds the vertices, and returns the number that each got. Numeric ids are put in numeric order, so that ids from 0 without
     * gaps are the vertex numbers.
     */
    int[] addTo(FileGraph graph) {
        int[] order = IntStream.range(0, names.size()).toArray();
        if (names.values().stream().allMatch(CellNumbers::isWhole)) {
            long[] ids = names.values().stream().mapToLong(Lookalikes::whole).toArray();
            IntArrays.mergeSort(order, (a, b) -> Long.compare(ids[a], ids[b]));
        }
        int[] number = new int[order.length];
        List<String> ordered = new ArrayList<>(order.length);
        for (int vertex : order) {
            Description description = descriptions.getOrDefault(vertex, Description.NONE);
            number[vertex] = graph.addVertex(description.labels, description.properties);
            ordered.add(names.get(vertex));
        }
        graph.nameVertices(ordered::get);
        return number;
    }
}
