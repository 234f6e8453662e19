package dev.neo4jsip.formats;

import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import dev.neo4jsip.graph.Interner;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An edge list: {@code a,b} or {@code a,b,label} a row, after an optional title and header. It takes Glasgow's forms too:
 * {@code a>b} for a directed edge, and {@code a,,label} for a vertex's label.
 */
final class CsvReader implements GraphReader {
    private static final Set<String> FROM =
            Set.of("source", "from", "src", "start", "node1", "vertex1", "startid", "sourceid", "fromid");
    private static final Set<String> TO = Set.of(
            "target", "to", "dst", "dest", "destination", "end", "node2", "vertex2", "endid", "targetid", "toid");
    private static final Set<String> LABEL = Set.of("label", "type", "relationship");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,18}(\\.0)?");
    private static final int MOST_TITLE_LINES = 3;

    private final boolean directed;
    private final Interner<String> names = new Interner<>();
    private final Map<Integer, String> labels = new HashMap<>();
    private final IntArrayList ends = new IntArrayList();
    private final List<EdgeStyle> styles = new ArrayList<>();
    private final Interner<EdgeStyle> distinctStyles = new Interner<>();
    private int fromColumn;
    private int toColumn = 1;
    private int labelColumn = 2;
    private boolean hasHeader;
    private @Nullable FormatException unlessAHeaderFollows;
    private boolean done;

    CsvReader(boolean directed) {
        this.directed = directed;
    }

    @Override
    public @Nullable FileGraph read(Lines lines) {
        CsvRows rows = new CsvRows(lines);
        if (done || !skipTitle(lines, rows)) {
            return null;
        }
        done = true;
        rows.settle();
        List<String> first = rows.cells();
        hasHeader = readsAsHeader(lines, first);
        // A header of other names gives itself away only when the row below it turns out to be numbers.
        List<List<String>> held = new ArrayList<>();
        if (!hasHeader
                && first.size() > 1
                && !isNumber(first.get(0))
                && !isNumber(first.get(1))
                && !first.get(1).isEmpty()) {
            held.add(first);
        } else if (!hasHeader) {
            add(lines, first);
        }

        while (lines.advance()) {
            List<String> cells = rows.cells();
            if (!held.isEmpty() && !cells.isEmpty()) {
                hasHeader = cells.size() > 1 && isNumber(cells.get(0)) && isNumber(cells.get(1));
                if (hasHeader) {
                    labelColumn = columnOf(held.get(0), LABEL);
                } else {
                    add(lines, held.get(0));
                }
                held.clear();
            }
            add(lines, cells);
        }
        held.forEach(cells -> add(lines, cells));
        if (unlessAHeaderFollows != null && !hasHeader) {
            throw unlessAHeaderFollows;
        }
        return graph(lines.stem());
    }

    /** Moves to the header or the first row of data. False if there is neither. */
    private boolean skipTitle(Lines lines, CsvRows rows) {
        int titles = 0;
        while (lines.advance()) {
            List<String> cells = Spreadsheets.namesDelimiter(lines.text()) ? List.of() : rows.cells();
            boolean endsInDelimiter = !cells.isEmpty() && lines.text().matches("[^ ,;]+[,;]");
            if (cells.size() > 1
                    || (cells.size() == 1
                            && (cells.get(0).matches("[^ >]+>[^ >]+")
                                    || (endsInDelimiter && isNumber(cells.get(0)))))) {
                return true;
            }
            if (endsInDelimiter) {
                unlessAHeaderFollows = lines.error(
                        "this could be a title or a vertex without edges; start a title with #, or move the vertex below an edge");
            }
            if (cells.size() == 1 && (isNumber(cells.get(0)) || ++titles > MOST_TITLE_LINES)) {
                throw lines.error(
                        "expected two vertices with a comma between them but found " + Lines.quote(lines.text()));
            }
        }
        return false;
    }

    private boolean readsAsHeader(Lines lines, List<String> cells) {
        if ((columnOf(cells, FROM) < 0) != (columnOf(cells, TO) < 0) && columnOf(cells, LABEL) >= 0) {
            throw lines.error("this header names only one of the source and target columns");
        }
        if (columnOf(cells, FROM) < 0 || columnOf(cells, TO) < 0) {
            return false;
        }
        fromColumn = columnOf(cells, FROM);
        toColumn = columnOf(cells, TO);
        labelColumn = columnOf(cells, LABEL);
        return true;
    }

    private static int columnOf(List<String> header, Set<String> names) {
        return IntStream.range(0, header.size())
                .filter(i ->
                        names.contains(header.get(i).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "")))
                .findFirst()
                .orElse(-1);
    }

    private void add(Lines lines, List<String> row) {
        List<String> cells = new ArrayList<>(row);
        boolean hasArrow = !hasHeader && !cells.isEmpty() && cells.get(0).contains(">");
        if (hasArrow) {
            String[] sides = cells.remove(0).split(">", 2);
            cells.addAll(0, List.of(sides[0].strip(), sides[1].strip()));
        }
        if (cells.isEmpty()) {
            return;
        }
        String from = cell(cells, fromColumn);
        String to = cell(cells, toColumn);
        String label = cell(cells, labelColumn);
        // Glasgow writes a vertex without edges as 'a,'. A row with no delimiter at all has been cut short.
        boolean isVertex = !hasHeader
                && !hasArrow
                && (label != null || lines.untrimmedText().matches(".*[,;\t].*"));
        if (from == null || (to == null && !isVertex)) {
            throw lines.error("this row lacks one end of its edge");
        }
        if (!hasHeader && cells.size() > 3) {
            throw lines.error(
                    "this row has " + cells.size() + " cells; add a header that names the source and target columns");
        }
        int start = names.intern(Spreadsheets.vertexId(lines, from));
        if (to != null) {
            ends.add(start);
            ends.add(names.intern(Spreadsheets.vertexId(lines, to)));
            styles.add(distinctStyles.get(distinctStyles.intern(new EdgeStyle(label, directed || hasArrow))));
        } else if (label != null
                && !labels.computeIfAbsent(start, unused -> label).equals(label)) {
            throw lines.error("vertex " + Lines.quote(from) + " has another label already");
        }
    }

    private static @Nullable String cell(List<String> cells, int column) {
        return column < 0 || column >= cells.size() || cells.get(column).isEmpty() ? null : cells.get(column);
    }

    /** Numeric ids are put in numeric order, so that ids from 0 without gaps are the vertex numbers. */
    private FileGraph graph(String name) {
        List<String> ordered = new ArrayList<>(names.values());
        if (ordered.stream().allMatch(CsvReader::isNumber)) {
            ordered.sort(Comparator.comparingLong(Long::parseLong));
        }
        FileGraph graph = new FileGraph(name);
        int[] number = new int[ordered.size()];
        ordered.forEach(vertex -> number[names.find(vertex)] = graph.addVertex(labels.get(names.find(vertex))));
        graph.nameVertices(ordered::get);
        for (int e = 0; e < styles.size(); e++) {
            graph.addEdge(number[ends.getInt(2 * e)], number[ends.getInt(2 * e + 1)], styles.get(e));
        }
        return graph;
    }

    private static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }
}
