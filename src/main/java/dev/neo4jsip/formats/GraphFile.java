package dev.neo4jsip.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The graphs of one file, read one at a time. Every failure is a {@link FormatException}. */
public final class GraphFile implements AutoCloseable {
    /** How far these get in a file says nothing about how well they fit, so their errors are not shown for a guess. */
    private static final Set<Format> LONG_SHOTS =
            Set.of(Format.SDF, Format.METIS, Format.ADJACENCY_MATRIX, Format.GRAPH6);

    private final Format format;
    private final Lines lines;
    private final GraphReader reader;
    private @Nullable FileGraph first;
    private long graphs;
    private long vertices;
    private long edges;
    private long merged;
    private boolean isDirected;

    private GraphFile(Path file, Format format, ReadOptions options) {
        this.format = format;
        lines = new Lines(file, options);
        reader = format.reader();
        try {
            first = reader.read(lines);
            if (first == null) {
                throw lines.error("the file holds no graph");
            }
        } catch (FormatException e) {
            lines.close();
            throw e;
        }
    }

    /** Without a format, takes the one that the content announces, or else the only one that the extension allows and that can read the first graph. */
    public static GraphFile open(Path file, ReadOptions options) {
        Format format = options.format() != null ? options.format() : Signatures.of(Signatures.head(file, options));
        if ((format == null || format == Format.CSV) && SmilesLayout.isTableOfMolecules(file, options)) {
            format = Format.SMILES;
        }
        if (format != null) {
            return new GraphFile(file, format, options);
        }
        String name =
                String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        List<List<Format>> rounds =
                Format.candidates(name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "");
        return detect(file, rounds, options);
    }

    public static void forEach(Path file, @Nullable Format format, Consumer<FileGraph> action) {
        forEach(file, ReadOptions.of(format), action, summary -> {});
    }

    /** {@code told} gets the {@link #summary} at the end. */
    public static void forEach(Path file, ReadOptions options, Consumer<FileGraph> action, Consumer<String> told) {
        try (GraphFile graphs = open(file, options)) {
            for (FileGraph graph = graphs.next(); graph != null; graph = graphs.next()) {
                action.accept(graph);
            }
            told.accept(graphs.summary());
        }
    }

    public static List<FileGraph> readAll(Path file, @Nullable Format format) {
        return readAll(file, ReadOptions.of(format), summary -> {});
    }

    public static List<FileGraph> readAll(Path file, ReadOptions options, Consumer<String> told) {
        List<FileGraph> graphs = new ArrayList<>();
        forEach(file, options, graphs::add, told);
        return graphs;
    }

    /** The file's one graph. */
    public static FileGraph readOne(Path file, @Nullable Format format) {
        return readOne(file, ReadOptions.of(format), summary -> {});
    }

    public static FileGraph readOne(Path file, ReadOptions options, Consumer<String> told) {
        List<FileGraph> graphs = readAll(file, options, told);
        if (graphs.size() != 1) {
            throw new FormatException(file.toString(), 0, "expected one graph but found " + graphs.size());
        }
        return graphs.get(0);
    }

    Format format() {
        return format;
    }

    /** The next graph, or null after the last. */
    public @Nullable FileGraph next() {
        FileGraph graph = first != null ? first : reader.read(lines);
        first = null;
        if (graph != null) {
            graphs++;
            vertices += graph.vertexCount();
            edges += graph.edgeCount();
            merged += graph.repeatedEdges();
            isDirected |= graph.hasDirectedEdges();
        }
        return graph;
    }

    /** Says what has been read so far, and how. */
    public String summary() {
        return "Read %s as %s: %s, %s, %s%s%s"
                .formatted(
                        lines.file(),
                        format,
                        counted(graphs, "graph", "graphs"),
                        counted(vertices, "vertex", "vertices"),
                        counted(edges, "edge", "edges") + (isDirected ? ", directed" : ", undirected"),
                        merged == 0 ? "" : "; " + counted(merged, "repeated row", "repeated rows") + " merged",
                        lines.notes());
    }

    static String counted(long count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }

    @Override
    public void close() {
        lines.close();
    }

    private static GraphFile detect(Path file, List<List<Format>> rounds, ReadOptions options) {
        Map<Format, FormatException> refusals = new LinkedHashMap<>();
        boolean mayBeMetis = rounds.get(0).contains(Format.METIS);
        for (List<Format> round : rounds) {
            List<GraphFile> readable = new ArrayList<>();
            for (Format format : round) {
                // A damaged METIS file must not pass for an edge list, and named columns rule out a matrix.
                if ((format == Format.CSV && mayBeMetis && !Signatures.isTable(Signatures.head(file, options)))
                        || (format == Format.ADJACENCY_MATRIX && options.source() != null)) {
                    continue;
                }
                try {
                    readable.add(new GraphFile(file, format, options));
                } catch (FormatException e) {
                    refusals.put(format, e);
                }
            }
            // Three rows of three numbers are an edge list too, even where the table's reader declines to choose.
            if (readable.size() == 1
                    && readable.get(0).reader instanceof AdjacencyMatrixReader matrix
                    && matrix.isAlsoAnEdgeList()) {
                readable.get(0).close();
                throw ambiguous(file, List.of(Format.CSV, Format.ADJACENCY_MATRIX));
            }
            if (!readable.isEmpty()) {
                return theOnlyReading(file, readable);
            }
        }
        if (refusals.size() > 1) {
            refusals.keySet()
                    .removeIf(format -> LONG_SHOTS.contains(format) && !(format == Format.METIS && mayBeMetis));
        }
        throw likeliest(file, refusals, !mayBeMetis && Signatures.isTable(Signatures.head(file, options)));
    }

    /** The objection of the format that got furthest. For a table, that of its reader, which names the flag that helps. */
    private static FormatException likeliest(Path file, Map<Format, FormatException> refusals, boolean isTable) {
        FormatException furthest =
                new FormatException(file.toString(), -1, "the format is unknown; name it with --format");
        for (Map.Entry<Format, FormatException> refusal : refusals.entrySet()) {
            FormatException e = refusal.getValue();
            if (e.isFurtherThan(furthest) || (isTable && refusal.getKey() == Format.CSV)) {
                furthest = e.line() == 0 || refusals.size() == 1 ? e : e.whileReadingAs(refusal.getKey());
            }
        }
        return furthest;
    }

    /** Without edges, formats that differ only in how they write edges all give the same graph. */
    private static GraphFile theOnlyReading(Path file, List<GraphFile> readable) {
        GraphFile last = readable.get(readable.size() - 1);
        if (last.reader instanceof AdjacencyMatrixReader matrix && matrix.isUnmistakable()) {
            readable.subList(0, readable.size() - 1).forEach(GraphFile::close);
            return last;
        }
        List<Format> fitting = readable.stream().map(graphs -> graphs.format).toList();
        FileGraph graph = readable.get(0).first;
        boolean agree = graph != null
                && graph.edgeCount() == 0
                && (fitting.equals(List.of(Format.GFU, Format.GEU))
                        || fitting.equals(List.of(Format.VERTEX_LABELLED_LAD, Format.LABELLED_LAD)));
        readable.subList(readable.size() == 1 || agree ? 1 : 0, readable.size()).forEach(GraphFile::close);
        if (readable.size() > 1 && !agree) {
            throw ambiguous(file, fitting);
        }
        return readable.get(0);
    }

    private static FormatException ambiguous(Path file, List<Format> fitting) {
        return new FormatException(file.toString(), 0, "this could be any of " + fitting + "; say which with --format");
    }
}
