package dev.neo4jsip.census;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Limits;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * A connected part of a graph, which the solver can take as a pattern or as a target. In both forms a vertex has one label for
 * its label set, its loops and its colour, and neighbours have one relationship whose type stands for all between them. So
 * between components of equal size, a match is an isomorphism.
 */
final class Component {
    /** The solver's tables are quadratic in the labels, so these take only so much of a colour. */
    private static final int COLOUR_MASK = 1023;

    private static final long BYTES_PER_WRITTEN_ELEMENT = 400;

    final long hash;
    private final Whole whole;
    private final int[] vertices;
    private final int slots;

    /** {@code place} has each vertex's position in its component, and {@code colours} its colour, from {@code first} on. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Whole(GraphSet graphs, EdgeColours edges, int first, int[] place, int[] colours) {}

    private interface EdgeSink {
        void add(int from, int to, String type, boolean directed);
    }

    private Component(Whole whole, int[] vertices, int slots, long hash) {
        this.whole = whole;
        this.vertices = vertices;
        this.slots = slots;
        this.hash = hash;
    }

    /** The components of the graph that has just been refined, by ascending hash. Their memory stays reserved. */
    static List<Component> allOf(GraphSet graphs, int graph, EdgeColours edges, Refinement refined, Guard guard) {
        Adjacency lists = graphs.adjacency();
        int first = graphs.firstVertex(graph);
        int size = graphs.firstVertex(graph + 1) - first;
        guard.reserve(80L * size);
        Whole whole = new Whole(graphs, edges, first, new int[size], new int[size]);
        Arrays.fill(whole.place, -1);
        int[] queue = new int[size];
        List<Component> components = new ArrayList<>();
        for (int root = 0; root < size; root++) {
            if (whole.place[root] >= 0) {
                continue;
            }
            int end = 0;
            int slots = 0;
            long hash = 0;
            whole.place[root] = end;
            queue[end++] = first + root;
            for (int at = 0; at < end; at++) {
                int v = queue[at];
                guard.checkAtStep(v + 1);
                whole.colours[v - first] = (int) refined.colour(v - first) & COLOUR_MASK;
                hash += refined.colour(v - first);
                slots += lists.degree(v);
                for (int slot = lists.start[v]; slot < lists.start[v + 1]; slot++) {
                    if (whole.place[lists.neighbour[slot] - first] < 0) {
                        whole.place[lists.neighbour[slot] - first] = end;
                        queue[end++] = lists.neighbour[slot];
                    }
                }
            }
            components.add(new Component(whole, Arrays.copyOf(queue, end), slots, Refinement.mix(hash)));
        }
        components.sort(Comparator.comparingLong(component -> component.hash));
        return components;
    }

    boolean hasTheSizeOf(Component other) {
        return vertices.length == other.vertices.length && slots == other.slots;
    }

    boolean fitsAPattern() {
        return vertices.length <= Limits.NODES && slots / 2 <= Limits.RELATIONSHIPS;
    }

    /** Its memory stays reserved. */
    Pattern asPattern(Guard guard) {
        guard.reserve(writtenBytes());
        PatternBuilder builder = new PatternBuilder();
        for (int v : vertices) {
            builder.node(null, new LabelExpression.Name(label(v)), Map.of());
        }
        forEachEdge((from, to, type, directed) ->
                builder.relationship(null, from, to, directed, new LabelExpression.Name(type), Map.of()));
        return builder.build();
    }

    /** A set of one graph. Its memory stays reserved. */
    GraphSet asTarget(Guard guard) {
        guard.reserve(writtenBytes());
        GraphSetBuilder builder = new GraphSetBuilder();
        int graph = builder.addGraph(null);
        for (int v : vertices) {
            builder.addVertex(graph, builder.labelSet(List.of(label(v))), v);
        }
        forEachEdge((from, to, type, directed) -> builder.addRelationship(from, to, builder.type(type), 0));
        return builder.build(Comparator.comparing(String::valueOf), guard);
    }

    private long writtenBytes() {
        return BYTES_PER_WRITTEN_ELEMENT * (vertices.length + slots / 2L);
    }

    private String label(int v) {
        int loop = whole.graphs.adjacency().slot(v, v);
        return whole.graphs.groups().vertexKind[v] + " " + (loop < 0 ? -1 : whole.edges.at(loop)) + " "
                + whole.colours[v - whole.first];
    }

    /** An edge whose ends see it differently starts at the one that sees the lower colour. */
    private void forEachEdge(EdgeSink sink) {
        Adjacency lists = whole.graphs.adjacency();
        for (int from = 0; from < vertices.length; from++) {
            for (int slot = lists.start[vertices[from]]; slot < lists.start[vertices[from] + 1]; slot++) {
                int to = whole.place[lists.neighbour[slot] - whole.first];
                int colour = whole.edges.at(slot);
                int opposite = whole.edges.fromTheOtherEnd(slot);
                if (colour == opposite ? from < to : colour < opposite) {
                    sink.add(from, to, Integer.toString(colour), colour != opposite);
                }
            }
        }
    }
}
