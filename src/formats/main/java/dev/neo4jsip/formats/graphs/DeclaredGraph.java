package dev.neo4jsip.formats.graphs;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import dev.neo4jsip.formats.FormatException;
import dev.neo4jsip.formats.text.Lines;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A graph whose file refers to vertices by id, perhaps before it declares them. */
final class DeclaredGraph {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");
    private static final Pattern SERIAL_ID = Pattern.compile("n?\\d+");

    private final Lines lines;
    private final Map<String, Vertex> vertices = new LinkedHashMap<>();
    private final List<Edge> edges = new ArrayList<>();

    /** The property {@code label} is what a drawing shows, and so a name. */
    static final class Vertex {
        final String id;
        final Map<String, Object> properties = new LinkedHashMap<>();
        List<String> labels = List.of();
        private int number;

        private Vertex(String id) {
            this.id = id;
        }
    }

    private record Edge(String from, String to, EdgeStyle style, Map<String, Object> properties, int line) {}

    DeclaredGraph(Lines lines) {
        this.lines = lines;
    }

    /** The vertex, which is made if it is new. */
    Vertex vertex(String id) {
        return vertices.computeIfAbsent(id, Vertex::new);
    }

    Vertex declare(String id, int line) {
        if (vertices.containsKey(id)) {
            throw error(line, "vertex " + Lines.quote(id) + " is declared twice");
        }
        return vertex(id);
    }

    void edge(String from, String to, EdgeStyle style, Map<String, Object> properties, int line) {
        edges.add(new Edge(from, to, style, properties, line));
    }

    /** Adds an edge, and its ends if they are new. */
    void join(String from, String to, EdgeStyle style, Map<String, Object> properties) {
        edge(vertex(from).id, vertex(to).id, style, properties, 0);
    }

    FileGraph build(String name) {
        return build(name, List.copyOf(vertices.values()));
    }

    /** Puts ids that are all numbers in numeric order, as an edge list does. */
    FileGraph buildSorted(String name) {
        List<Vertex> ordered = new ArrayList<>(vertices.values());
        if (ordered.stream().allMatch(vertex -> NUMBER.matcher(vertex.id).matches())) {
            ordered.sort(Comparator.comparingLong(vertex -> Long.parseLong(vertex.id)));
        }
        return build(name, ordered);
    }

    private FileGraph build(String name, List<Vertex> ordered) {
        List<String> names = names(ordered);
        FileGraph graph = new FileGraph(name);
        for (Vertex vertex : ordered) {
            vertex.number = graph.addVertex(vertex.labels, vertex.properties);
        }
        graph.nameVertices(names::get);
        for (Edge edge : edges) {
            graph.addEdge(
                    number(edge.from(), edge.line()), number(edge.to(), edge.line()), edge.style(), edge.properties());
        }
        return graph;
    }

    /** Display labels name the vertices if they tell them apart, and otherwise stay properties. */
    private static List<String> names(List<Vertex> ordered) {
        boolean labelled = ordered.stream().anyMatch(vertex -> vertex.properties.containsKey("label"));
        // igraph numbers its vertices and keeps their names in an attribute.
        String key = !labelled && ordered.stream().allMatch(DeclaredGraph::hasSerialId) ? "name" : "label";
        List<String> names = ordered.stream()
                .map(vertex -> vertex.properties.getOrDefault(key, vertex.id).toString())
                .toList();
        if (names.contains("") || new HashSet<>(names).size() < names.size()) {
            return ordered.stream().map(vertex -> vertex.id).toList();
        }
        for (Vertex vertex : ordered) {
            Object label = vertex.properties.remove("label");
            if (label != null && !label.toString().equals(vertex.id) && !hasSerialId(vertex)) {
                vertex.properties.putIfAbsent("id", vertex.id);
            }
        }
        return names;
    }

    private static boolean hasSerialId(Vertex vertex) {
        return SERIAL_ID.matcher(vertex.id).matches();
    }

    private int number(String id, int line) {
        Vertex vertex = vertices.get(id);
        if (vertex == null) {
            throw error(line, "this edge has the end " + Lines.quote(id) + ", but no vertex has that id");
        }
        return vertex.number;
    }

    private FormatException error(int line, String problem) {
        return new FormatException(lines.file().toString(), line, problem);
    }
}
