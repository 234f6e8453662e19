package dev.neo4jsip.graph.edit;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.values.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Seeded edits, and a plain account of the contents that they lead to. */
final class EditHistory {
    private record Node(Set<Integer> graphs, Set<String> labels, Map<String, Object> properties) {}

    private record Edge(long start, long end, String type, Map<String, Object> properties) {}

    private final Random random;
    private final int graphs;
    private final int ids;
    private final long idStep;
    private final Map<Long, Node> nodes = new TreeMap<>();
    private final Map<Long, Edge> edges = new TreeMap<>();
    private final Map<Integer, Object> keys = new HashMap<>();

    /** With 0 graphs, it is one graph and no collection. */
    EditHistory(long seed, int graphs, int ids) {
        random = new Random(seed);
        this.graphs = graphs;
        this.ids = ids;
        idStep = seed % 3 == 0 ? -(1L << 31) : 1;
    }

    GraphEdit next(int changes) {
        GraphEdit edit = new GraphEdit();
        Set<Long> changedEdges = new HashSet<>();
        Set<Long> changedNodes = new HashSet<>();
        Map<Long, Edge> before = new HashMap<>(edges);
        for (int i = 0; i < changes; i++) {
            long node = random.nextInt(ids) * idStep;
            if (random.nextInt(3) > 0) {
                changedEdges.add(changeEdge(node));
            } else if (changedNodes.add(node) && changeNode(node, edit)) {
                edges.forEach((id, edge) -> {
                    if (edge.start() == node || edge.end() == node) {
                        changedEdges.add(id);
                    }
                });
            }
        }
        for (long id : changedEdges) {
            Edge old = before.get(id);
            Edge edge = edges.get(id);
            if (old != null
                    && (edge == null
                            || random.nextBoolean()
                            || old.start() != edge.end()
                            || old.end() != edge.start())) {
                edit.removeRelationship(id, old.start(), old.end());
            }
            if (edge != null) {
                edit.putRelationship(id, edge.start(), edge.end(), edge.type(), edge.properties());
            }
        }
        return edit;
    }

    /** True if the node joins a graph, so that its relationships must be put again. */
    private boolean changeNode(long id, GraphEdit edit) {
        Node old = nodes.getOrDefault(id, new Node(Set.of(), labels(), Map.of()));
        Set<Integer> in = new HashSet<>();
        if (random.nextInt(6) > 0) {
            in.add(graphs == 0 ? 0 : (int) (id / idStep) * graphs / ids);
        }
        if (graphs > 0 && random.nextInt(5) == 0) {
            in.add(random.nextInt(graphs + 3) - 1);
        }
        Node node = new Node(in, random.nextBoolean() ? old.labels() : labels(), properties());
        List<@Nullable Object> graphKeys = new ArrayList<>();
        for (int graph : in) {
            keys.put(graph, random.nextInt(4) == 0 ? (Object) (double) graph : (Object) (long) graph);
            graphKeys.add(graphs == 0 ? null : keys.get(graph));
        }
        nodes.put(id, node);
        edit.putVertex(id, graphKeys, node.labels(), node.properties());
        return !old.graphs().containsAll(in);
    }

    private long changeEdge(long node) {
        long id = random.nextInt(3 * ids) * idStep;
        Edge old = edges.remove(id);
        String type = random.nextInt(10) == 0 ? "T" + random.nextInt(9) : "T4";
        int choice = random.nextInt(6);
        if (old != null && choice < 3) {
            edges.put(
                    id,
                    choice == 0
                            ? new Edge(old.end(), old.start(), type, old.properties())
                            : new Edge(old.start(), old.end(), type, properties()));
        } else if (choice < 5) {
            edges.put(id, new Edge(node, node + (random.nextInt(7) - 3) * idStep, type, properties()));
        }
        return id;
    }

    private Set<String> labels() {
        return random.nextInt(5) > 0
                ? Set.of("L3")
                : random.nextBoolean() ? Set.of() : Set.of("A", "L" + random.nextInt(12));
    }

    private Map<String, Object> properties() {
        return random.nextInt(3) > 0
                ? Map.of()
                : Map.of("p" + random.nextInt(3), random.nextBoolean() ? "text" : (Object) (long) random.nextInt(2));
    }

    List<Long> graphsOf(long id) {
        Node node = nodes.get(id);
        return node == null
                ? List.of()
                : node.graphs().stream().sorted().map(Long::valueOf).toList();
    }

    long someId() {
        return random.nextInt(ids) * idStep;
    }

    /** Built from nothing, in a random order, with a label set and a type that nothing uses. */
    GraphSet contents() {
        GraphSetBuilder builder = new GraphSetBuilder();
        builder.labelSet(Set.of("Unused"));
        builder.type("UNUSED");
        Map<Integer, Integer> numbers = new HashMap<>();
        if (graphs == 0) {
            numbers.put(0, builder.addGraph(null));
        }
        Map<Long, Map<Integer, Integer>> vertices = new HashMap<>();
        for (Map.Entry<Long, Node> node : shuffled(nodes)) {
            for (int graph : node.getValue().graphs()) {
                int number = numbers.computeIfAbsent(graph, unused -> builder.addGraph(keys.get(graph)));
                int vertex = builder.addVertex(
                        number, builder.labelSet(node.getValue().labels()), node.getKey());
                node.getValue().properties().forEach((key, value) -> builder.setVertexProperty(vertex, key, value));
                vertices.computeIfAbsent(node.getKey(), unused -> new HashMap<>())
                        .put(graph, vertex);
            }
        }
        for (Map.Entry<Long, Edge> entry : shuffled(edges)) {
            Edge edge = entry.getValue();
            vertices.getOrDefault(edge.start(), Map.of()).forEach((graph, start) -> {
                Integer end = vertices.getOrDefault(edge.end(), Map.of()).get(graph);
                if (end != null) {
                    int added = builder.addRelationship(start, end, builder.type(edge.type()), entry.getKey());
                    edge.properties().forEach((key, value) -> builder.setRelationshipProperty(added, key, value));
                }
            });
        }
        return builder.buildCanonical(Values::sortOrder, Guard.NONE);
    }

    private <T> List<Map.Entry<Long, T>> shuffled(Map<Long, T> elements) {
        List<Map.Entry<Long, T>> entries = new ArrayList<>(elements.entrySet());
        Collections.shuffle(entries, random);
        return entries;
    }
}
