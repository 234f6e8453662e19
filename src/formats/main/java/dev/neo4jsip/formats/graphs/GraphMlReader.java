package dev.neo4jsip.formats.graphs;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import dev.neo4jsip.formats.text.GraphReader;
import dev.neo4jsip.formats.text.Head;
import dev.neo4jsip.formats.text.Lines;
import dev.neo4jsip.formats.text.Literals;
import dev.neo4jsip.formats.text.Xml;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** GraphML. Nested graphs are flattened. Neo4j's {@code labels} and an edge's {@code label} are labels and types. */
final class GraphMlReader implements GraphReader {
    private static final Pattern SIGNATURE = Pattern.compile("(?is)(?:<[?!].*?)?<(?:\\w++:)?graphml[\\s>]");

    private final Map<String, Xml.Attribute> keys = new HashMap<>();
    private final Map<String, Object> vertexDefaults = new LinkedHashMap<>();
    private final Map<String, Object> edgeDefaults = new LinkedHashMap<>();
    private @Nullable Xml document;
    private boolean done;

    @Override
    public Fit fit(Head head) {
        return Fit.bySignature(head, SIGNATURE);
    }

    @Override
    public @Nullable FileGraph read(Lines lines) {
        if (done) {
            return null;
        }
        Xml xml = document == null ? new Xml(lines, "graphml") : document;
        document = xml;
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "key" -> key(xml);
                case "graph" -> {
                    String name = xml.get("id", "G");
                    DeclaredGraph graph = new DeclaredGraph(lines);
                    contents(xml, graph, false);
                    // Most tools call every graph G.
                    return graph.build(name.equals("G") ? lines.stem() : name);
                }
                default -> xml.leave();
            }
        }
        xml.finish();
        done = true;
        return null;
    }

    private void key(Xml xml) {
        String id = xml.get("id");
        String domain = Literals.lower(xml.get("for", "all"));
        String type = xml.optional("attr.list") == null ? xml.get("attr.type", "string") : "string";
        Xml.Attribute key = new Xml.Attribute(xml.get("attr.name", id), type);
        // Neo4j uses one id for a vertex's and an edge's property of the same name.
        for (String element : domain.equals("all") ? List.of("node", "edge") : List.of(domain)) {
            keys.put(element + " " + id, key);
        }
        while (xml.nextChild()) {
            boolean isDefault = xml.name().equals("default");
            String text = xml.leave();
            if (isDefault && domain.matches("node|all")) {
                xml.put(vertexDefaults, key, text);
            }
            if (isDefault && domain.matches("edge|all")) {
                xml.put(edgeDefaults, key, text);
            }
        }
    }

    private void contents(Xml xml, DeclaredGraph graph, boolean outerDirected) {
        boolean directed = xml.isDirected("edgedefault", outerDirected);
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "node" -> vertex(xml, graph, directed);
                case "edge" -> edge(xml, graph, directed);
                case "hyperedge" -> throw xml.error("a hyperedge cannot be read; make it a vertex with edges");
                case "locator" -> throw xml.error("this graph is in another file, which is not loaded");
                default -> xml.leave();
            }
        }
    }

    private void vertex(Xml xml, DeclaredGraph graph, boolean directed) {
        DeclaredGraph.Vertex vertex = graph.declare(xml.get("id"), xml.line());
        String labels = xml.get("labels", "");
        vertex.properties.putAll(vertexDefaults);
        data(xml, graph, directed, vertex.properties);
        if (vertex.properties.get("labels") instanceof String stated) {
            vertex.properties.remove("labels");
            labels = stated;
        }
        vertex.labels = Arrays.stream(labels.split(":", -1))
                .map(String::strip)
                .filter(label -> !label.isEmpty())
                .distinct()
                .toList();
    }

    private void edge(Xml xml, DeclaredGraph graph, boolean directedByDefault) {
        String from = xml.get("source");
        String to = xml.get("target");
        String type = xml.get("label", "");
        boolean directed = xml.isDirected("directed", directedByDefault);
        int line = xml.line();
        Map<String, Object> properties = new LinkedHashMap<>(edgeDefaults);
        data(xml, graph, directedByDefault, properties);
        if (properties.get("label") instanceof String stated && (type.isBlank() || type.equals(stated))) {
            type = stated;
            properties.remove("label");
        }
        graph.edge(from, to, new EdgeStyle(type.isBlank() ? null : type.strip(), directed), properties, line);
    }

    private void data(Xml xml, DeclaredGraph graph, boolean directed, Map<String, Object> properties) {
        String element = xml.name();
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "data" -> {
                    String id = xml.get("key");
                    xml.put(
                            properties,
                            keys.getOrDefault(element + " " + id, new Xml.Attribute(id, "string")),
                            xml.leave());
                }
                case "graph" -> contents(xml, graph, directed);
                default -> xml.leave();
            }
        }
    }
}
