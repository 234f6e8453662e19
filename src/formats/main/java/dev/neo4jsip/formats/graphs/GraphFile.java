package dev.neo4jsip.formats.graphs;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.Format;
import dev.neo4jsip.formats.FormatException;
import dev.neo4jsip.formats.ReadOptions;
import dev.neo4jsip.formats.molecules.RecordReader;
import dev.neo4jsip.formats.text.GraphReader;
import dev.neo4jsip.formats.text.Head;
import dev.neo4jsip.formats.text.Lines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The graphs of one file, read one at a time. Every failure is a {@link FormatException}. */
public final class GraphFile implements AutoCloseable {
    final Format format;
    private final Lines lines;
    final GraphReader reader;

    @Nullable
    FileGraph first;

    private long graphs;
    private long vertices;
    private long edges;
    private long merged;
    private boolean isDirected;

    GraphFile(Head head, Format format) {
        this.format = format;
        lines = new Lines(head);
        reader = Formats.readerOf(format);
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
        return new Detection(new Head(file, options)).open();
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

    /** The format of a file of molecules. Refuses, in the name of a flag, a file that holds other graphs. */
    public static Format moleculeFormat(Path file, ReadOptions options, String flag) {
        try (GraphFile opened = open(file, options)) {
            if (opened.reader instanceof RecordReader) {
                return opened.format;
            }
            throw new FormatException(
                    file.toString(),
                    0,
                    flag + " needs molecules with their hydrogens and charges, as SMILES or SDF, but this is read as "
                            + opened.format + ". For a table, name the molecules with --smiles-column");
        }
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
                        Lines.counted(graphs, "graph", "graphs"),
                        Lines.counted(vertices, "vertex", "vertices"),
                        Lines.counted(edges, "edge", "edges") + (isDirected ? ", directed" : ", undirected"),
                        merged == 0 ? "" : "; " + Lines.counted(merged, "repeated row", "repeated rows") + " merged",
                        lines.notes());
    }

    @Override
    public void close() {
        lines.close();
    }
}
