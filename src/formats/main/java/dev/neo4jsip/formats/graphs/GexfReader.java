package dev.neo4jsip.formats.graphs;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import dev.neo4jsip.formats.text.GraphReader;
import dev.neo4jsip.formats.text.Head;
import dev.neo4jsip.formats.text.Lines;
import dev.neo4jsip.formats.text.Literals;
import dev.neo4jsip.formats.text.Xml;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gephi's GEXF. An edge's {@code kind} is its type. Nested vertices are flattened, and drawing is left out. */
final class GexfReader implements GraphReader {
    private static final Pattern SIGNATURE = Pattern.compile("(?is)(?:<[?!].*?)?<(?:\\w++:)?gexf[\\s>]");
    private static final List<Xml.Attribute> BUILT_IN = List.of(
            new Xml.Attribute("label", "string"),
            new Xml.Attribute("weight", "double"),
            new Xml.Attribute("start", "string"),
            new Xml.Attribute("end", "string"));

    private final Map<String, Xml.Attribute> attributes = new HashMap<>();
    private final Map<String, Map<String, Object>> defaults = new HashMap<>();
    private boolean directed;
    private boolean changesOverTime;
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
        done = true;
        Xml xml = new Xml(lines, "gexf");
        FileGraph result = null;
        while (xml.nextChild()) {
            if (!xml.name().equals("graph")) {
                xml.leave();
            } else if (result != null) {
                throw xml.error("a GEXF file holds one graph, but here is a second");
            } else {
                directed = xml.isDirected("defaultedgetype", false);
                DeclaredGraph graph = new DeclaredGraph(lines);
                children(xml, graph, "graph", new HashMap<>());
                result = graph.build(lines.stem());
            }
        }
        xml.finish();
        if (changesOverTime) {
            lines.note("of a value that changes over time, the last is kept");
        }
        return result;
    }

    private void children(Xml xml, DeclaredGraph graph, String owner, Map<String, Object> properties) {
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "attributes" -> declarations(xml);
                case "nodes", "edges", "attvalues" -> children(xml, graph, owner, properties);
                case "node" -> element(xml, graph, graph.declare(xml.get("id"), xml.line()).properties);
                case "edge" -> {
                    String from = xml.get("source");
                    String to = xml.get("target");
                    String kind = xml.get("kind", "");
                    EdgeStyle style = new EdgeStyle(kind.isBlank() ? null : kind, xml.isDirected("type", directed));
                    Map<String, Object> values = new LinkedHashMap<>();
                    graph.edge(from, to, style, values, xml.line());
                    element(xml, graph, values);
                }
                case "attvalue" -> {
                    String id = xml.optional("id") == null ? xml.get("for") : xml.get("id");
                    Xml.Attribute undeclared = new Xml.Attribute(id, id.equals("weight") ? "double" : "string");
                    xml.put(properties, attributes.getOrDefault(owner + " " + id, undeclared), xml.get("value"));
                    changesOverTime |= xml.optional("start") != null || xml.optional("timestamp") != null;
                    xml.leave();
                }
                default -> xml.leave();
            }
        }
    }

    private void element(Xml xml, DeclaredGraph graph, Map<String, Object> properties) {
        properties.putAll(defaults.getOrDefault(xml.name(), Map.of()));
        BUILT_IN.forEach(attribute -> xml.put(properties, attribute, xml.get(attribute.name(), "")));
        children(xml, graph, xml.name(), properties);
    }

    private void declarations(Xml xml) {
        String owner = Literals.lower(xml.get("class", "node"));
        while (xml.nextChild()) {
            String id = xml.get("id");
            Xml.Attribute attribute = new Xml.Attribute(xml.get("title", id), xml.get("type", "string"));
            attributes.put(owner + " " + id, attribute);
            while (xml.nextChild()) {
                boolean isDefault = xml.name().equals("default");
                String text = xml.leave();
                if (isDefault) {
                    xml.put(defaults.computeIfAbsent(owner, unused -> new LinkedHashMap<>()), attribute, text);
                }
            }
        }
    }
}
