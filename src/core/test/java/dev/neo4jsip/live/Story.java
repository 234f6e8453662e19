package dev.neo4jsip.live;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.RandomQueries;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;

/** Seeded edits of small graphs, and a plain account of what the graphs hold after each. */
final class Story {
    private static final int NODE_IDS = 9;
    private static final int RELATIONSHIP_IDS = 20;

    private record Node(long graph, PlainGraph.Vertex state) {}

    private record Link(long start, long end, String type, Map<String, Object> properties) {}

    private final Random random;
    private final boolean isCollection;
    private final PlainGraph parts;
    private final Map<Long, Node> nodes = new TreeMap<>();
    private final Map<Long, Link> links = new TreeMap<>();
    /** What the last edit has touched, so that it changes no element twice. */
    private final Set<Long> touchedNodes = new HashSet<>();

    private final Set<Long> touchedLinks = new HashSet<>();

    Story(long seed, boolean isCollection) {
        random = new Random(seed);
        this.isCollection = isCollection;
        parts = new RandomQueries(seed).graph(40, 80);
        for (long id = 0; id < NODE_IDS - 1; id++) {
            nodes.put(id, newNode(id, isCollection && id > 5 ? 1 : 0));
        }
        for (long id = 0; id < RELATIONSHIP_IDS; id++) {
            putLink(id, new Edit());
        }
    }

    Edit next(int changes) {
        Edit edit = new Edit();
        touchedNodes.clear();
        touchedLinks.clear();
        for (int i = 0; i < changes; i++) {
            if (random.nextInt(3) == 0) {
                changeNode(someNodeId(), edit);
            } else {
                changeLink(someRelationshipId(), edit);
            }
        }
        return edit;
    }

    long someNodeId() {
        return random.nextInt(NODE_IDS);
    }

    long someRelationshipId() {
        return random.nextInt(RELATIONSHIP_IDS);
    }

    private void changeNode(long id, Edit edit) {
        if (!touchedNodes.add(id)) {
            return;
        }
        Node old = nodes.get(id);
        if (old != null && random.nextInt(5) == 0) {
            nodes.remove(id);
            links.forEach((own, link) -> {
                if (link.start() == id || link.end() == id) {
                    touchedLinks.add(own);
                }
            });
            links.values().removeIf(link -> link.start() == id || link.end() == id);
            edit.removeVertex(id);
            return;
        }
        Node node = newNode(id, old != null ? old.graph() : isCollection ? random.nextInt(3) : 0);
        nodes.put(id, node);
        if (isCollection) {
            edit.putVertex(node.graph(), id, node.state().labels(), node.state().properties());
        } else {
            edit.putVertex(id, node.state().labels(), node.state().properties());
        }
    }

    private Node newNode(long id, long graph) {
        PlainGraph.Vertex model =
                parts.vertices().get(random.nextInt(parts.vertices().size()));
        Map<String, Object> properties = new HashMap<>(model.properties());
        properties.put("i", id);
        return new Node(graph, new PlainGraph.Vertex(model.labels(), properties));
    }

    private void changeLink(long id, Edit edit) {
        if (!touchedLinks.add(id)) {
            return;
        }
        Link old = links.get(id);
        if (old == null) {
            putLink(id, edit);
        } else if (random.nextBoolean()) {
            links.remove(id);
            edit.removeRelationship(id, old.start(), old.end());
        } else {
            put(id, old.start(), old.end(), edit);
        }
    }

    private void putLink(long id, Edit edit) {
        long start = someNodeId();
        long end = Math.min(someNodeId(), someNodeId() + 2);
        Node from = nodes.get(start);
        Node to = nodes.get(end);
        if (from != null && to != null && from.graph() == to.graph()) {
            put(id, start, end, edit);
        }
    }

    private void put(long id, long start, long end, Edit edit) {
        PlainGraph.Edge model = parts.edges().get(random.nextInt(parts.edges().size()));
        links.put(id, new Link(start, end, model.type(), model.properties()));
        touchedNodes.addAll(List.of(start, end));
        edit.putRelationship(id, start, end, model.type(), model.properties());
    }

    /** Built from nothing. */
    GraphSet contents() {
        GraphSetBuilder builder = new GraphSetBuilder();
        Map<Long, Integer> graphs = new HashMap<>();
        if (!isCollection) {
            graphs.put(0L, builder.addGraph(null));
        }
        Map<Long, Integer> vertices = new HashMap<>();
        nodes.forEach((id, node) -> {
            int vertex = builder.addVertex(
                    graphs.computeIfAbsent(node.graph(), builder::addGraph),
                    builder.labelSet(node.state().labels()),
                    id);
            node.state().properties().forEach((key, value) -> builder.setVertexProperty(vertex, key, value));
            vertices.put(id, vertex);
        });
        links.forEach((id, link) -> {
            int added = builder.addRelationship(
                    vertices.get(link.start()), vertices.get(link.end()), builder.type(link.type()), id);
            link.properties().forEach((key, value) -> builder.setRelationshipProperty(added, key, value));
        });
        return builder.buildCanonical(Values::sortOrder, Guard.NONE);
    }
}
