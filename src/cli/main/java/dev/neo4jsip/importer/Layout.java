package dev.neo4jsip.importer;

import dev.neo4jsip.formats.FileGraph;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How an import stores what it reads. Both are stored formats, which docs/command-line.md describes. */
public enum Layout {
    /** Layout 1: each node says to which graph it belongs, and which vertex it is. */
    GRAPHS,
    /** A node for each molecule, which has only the properties that it comes with, {@code smiles} among them. */
    MOLECULES;

    /** The properties that have a meaning to import. No file may set them in either layout, as both can share a database. */
    public static final List<String> RESERVED = Stream.concat(
                    Stream.of("graph", "graphName", "vertex", "vertexName"), ImportMarker.PROPERTIES.stream())
            .toList();

    /** What the layout itself puts on a vertex's node. */
    Map<String, Object> propertiesOf(FileGraph graph, long position, int vertex) {
        Map<String, Object> properties = new HashMap<>();
        if (this == GRAPHS) {
            properties.putAll(Map.of("graph", position, "graphName", graph.name(), "vertex", (long) vertex));
            if (graph.hasVertexNames()) {
                properties.put("vertexName", graph.vertexName(vertex));
            }
        }
        return properties;
    }
}
