package dev.neo4jsip.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The graphs of one file, read one at a time. Every failure is a {@link FormatException}. */
public final class GraphFile implements AutoCloseable {
    private final Format format;
    private final Lines lines;
    private final GraphReader reader;
    private @Nullable FileGraph first;

    private GraphFile(Path file, Format format) {
        this.format = format;
        lines = new Lines(file);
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

    /** Without a format, takes the one that the extension names, or else the only one that can read the first graph. */
    public static GraphFile open(Path file, @Nullable Format format) {
        Format known = format != null ? format : byExtension(file);
        return known != null ? new GraphFile(file, known) : detect(file);
    }

    public static void forEach(Path file, @Nullable Format format, Consumer<FileGraph> action) {
        try (GraphFile graphs = open(file, format)) {
            for (FileGraph graph = graphs.next(); graph != null; graph = graphs.next()) {
                action.accept(graph);
            }
        }
    }

    public static List<FileGraph> readAll(Path file, @Nullable Format format) {
        List<FileGraph> graphs = new ArrayList<>();
        forEach(file, format, graphs::add);
        return graphs;
    }

    /** The file's one graph. */
    public static FileGraph readOne(Path file, @Nullable Format format) {
        List<FileGraph> graphs = readAll(file, format);
        if (graphs.size() != 1) {
            throw new FormatException(file.toString(), 0, "expected one graph but found " + graphs.size());
        }
        return graphs.get(0);
    }

    /** The next graph, or null after the last. */
    public @Nullable FileGraph next() {
        FileGraph graph = first != null ? first : reader.read(lines);
        first = null;
        return graph;
    }

    @Override
    public void close() {
        lines.close();
    }

    private static @Nullable Format byExtension(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        for (Format format : Format.values()) {
            if (name.endsWith("." + format) || name.endsWith("." + format + ".gz")) {
                return format;
            }
        }
        return null;
    }

    private static GraphFile detect(Path file) {
        List<GraphFile> readable = new ArrayList<>();
        FormatException furthest = null;
        Format furthestFormat = Format.LAD;
        for (Format format : Format.values()) {
            try {
                if (format.isDetectable()) {
                    readable.add(new GraphFile(file, format));
                }
            } catch (FormatException e) {
                if (furthest == null || e.line() > furthest.line()) {
                    furthest = e;
                    furthestFormat = format;
                }
            }
        }
        if (readable.size() == 1) {
            return readable.get(0);
        }
        readable.forEach(GraphFile::close);
        if (readable.isEmpty() && furthest != null) {
            throw furthest.line() == 0 ? furthest : furthest.whileReadingAs(furthestFormat);
        }
        List<Format> fitting = readable.stream().map(graphs -> graphs.format).toList();
        throw new FormatException(file.toString(), 0, "this could be any of " + fitting + "; say which with --format");
    }
}
