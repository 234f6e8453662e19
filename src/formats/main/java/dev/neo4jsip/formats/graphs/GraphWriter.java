package dev.neo4jsip.formats.graphs;

import dev.neo4jsip.formats.FileGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;

/** Writes undirected graphs without edge labels. */
public final class GraphWriter {
    private GraphWriter() {}

    /** Writes each graph that {@code source} hands to its argument. A vertex without a label gets {@code *}. */
    public static void writeGfu(Path file, Consumer<Consumer<FileGraph>> source) {
        try (Writer out = Files.newBufferedWriter(file)) {
            source.accept(graph -> writeGfu(graph, out));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void writeGfu(FileGraph graph, Writer out) {
        try {
            out.write("#" + graph.name() + "\n" + graph.vertexCount() + "\n");
            for (int v = 0; v < graph.vertexCount(); v++) {
                out.write((graph.labels(v).isEmpty() ? "*" : graph.labels(v).get(0)) + "\n");
            }
            out.write(graph.edgeCount() + "\n");
            for (int e = 0; e < graph.edgeCount(); e++) {
                out.write(graph.from(e) + " " + graph.to(e) + "\n");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void writeLad(Path file, FileGraph graph) {
        IntArrayList[] neighbours = new IntArrayList[graph.vertexCount()];
        Arrays.setAll(neighbours, v -> new IntArrayList());
        for (int e = 0; e < graph.edgeCount(); e++) {
            neighbours[graph.from(e)].add(graph.to(e));
            if (graph.from(e) != graph.to(e)) {
                neighbours[graph.to(e)].add(graph.from(e));
            }
        }
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(neighbours.length + "\n");
            for (IntArrayList list : neighbours) {
                out.write(Integer.toString(list.size()));
                for (int i = 0; i < list.size(); i++) {
                    out.write(" " + list.getInt(i));
                }
                out.write("\n");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
