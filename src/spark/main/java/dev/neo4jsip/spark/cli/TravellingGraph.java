package dev.neo4jsip.spark.cli;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.PropertyTable;
import dev.neo4jsip.spark.read.FileColumns;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** A file's graph as a few arrays, which travel to a task for far less than rows would. */
final class TravellingGraph implements Serializable {
    private static final long serialVersionUID = 1;

    final LinkedHashMap<String, @Nullable Object[]> vertexProperties;
    final LinkedHashMap<String, @Nullable Object[]> edgeProperties;

    private final long position;
    private final String name;
    private final String[][] labels;
    private final String[] vertexNames;
    private final int[] sources;
    private final int[] targets;
    private final String[] types;

    TravellingGraph(long position, FileGraph graph) {
        this.position = position;
        name = graph.name();
        Map<List<String>, String[]> shared = new HashMap<>();
        labels = IntStream.range(0, graph.vertexCount())
                .mapToObj(v -> shared.computeIfAbsent(
                        graph.labels(v), own -> own.stream().map(String::intern).toArray(String[]::new)))
                .toArray(String[][]::new);
        vertexNames = IntStream.range(0, graph.hasVertexNames() ? graph.vertexCount() : 0)
                .mapToObj(graph::vertexName)
                .toArray(String[]::new);
        sources = IntStream.range(0, graph.edgeCount()).map(graph::from).toArray();
        targets = IntStream.range(0, graph.edgeCount()).map(graph::to).toArray();
        types = IntStream.range(0, graph.edgeCount())
                .mapToObj(e -> graph.style(e).type().intern())
                .toArray(String[]::new);
        vertexProperties = columns(
                graph.vertexProperties(), graph.vertexCount(), List.of("graph", "graphName", "vertex", "vertexName"));
        edgeProperties = columns(graph.edgeProperties(), graph.edgeCount(), List.of());
    }

    @SuppressWarnings("NonApiType") // A field's type must be serializable.
    private static LinkedHashMap<String, @Nullable Object[]> columns(
            PropertyTable table, int size, List<String> reserved) {
        Map<String, String> renamed = table.namesThatAvoid(reserved);
        LinkedHashMap<String, @Nullable Object[]> columns = new LinkedHashMap<>();
        for (String key : table.keys()) {
            @Nullable Object[] values = new Object[size];
            for (int i = 0; i < size; i++) {
                values[i] = table.get(i, key);
            }
            columns.put(renamed.getOrDefault(key, key), values);
        }
        return columns;
    }

    boolean hasSeveralLabels() {
        return Arrays.stream(labels).anyMatch(own -> own.length > 1);
    }

    Iterator<Row> nodes(FileColumns columns, boolean labelLists) {
        return IntStream.range(0, labels.length)
                .mapToObj(v -> columns.row(
                        vertexProperties,
                        v,
                        position,
                        name,
                        (long) v,
                        labelLists ? labels[v] : labels[v].length == 0 ? null : labels[v][0],
                        (long) v,
                        vertexNames.length == 0 ? null : vertexNames[v]))
                .iterator();
    }

    Iterator<Row> relationships(FileColumns columns) {
        return IntStream.range(0, types.length)
                .mapToObj(e ->
                        columns.row(edgeProperties, e, position, name, (long) sources[e], (long) targets[e], types[e]))
                .iterator();
    }
}
