package dev.neo4jsip.census;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Limits;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternBuilder;
import dev.neo4jsip.solver.model.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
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
                whole.colours[v - first] = (int) refined.colour(v - first);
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

    /**
     * Maps each vertex, as it is reached, to the first free one that looks alike, and checks every edge. True is an isomorphism
     * with a component of the same size, and false says nothing. It spares the solver's set-up, which is quadratic.
     */
    boolean mapsAtFirstTryOnto(Component other, Meter meter) {
        Adjacency lists = whole.graphs.adjacency();
        int[] image = new int[vertices.length];
        Arrays.fill(image, -1);
        BitSet taken = new BitSet();
        image[0] = Arrays.stream(other.vertices)
                .filter(x -> looksLike(vertices[0], other, x))
                .findFirst()
                .orElse(-1);
        if (image[0] < 0) {
            return false;
        }
        taken.set(other.place(image[0]));
        for (int at = 0; at < vertices.length; at++) {
            int end = lists.start[image[at] + 1];
            int firstFree = lists.start[image[at]];
            for (int slot = lists.start[vertices[at]]; slot < lists.start[vertices[at] + 1]; slot++) {
                int w = lists.neighbour[slot];
                while (firstFree < end && taken.get(other.place(lists.neighbour[firstFree]))) {
                    firstFree++;
                }
                for (int there = firstFree; there < end && image[place(w)] < 0; there++) {
                    int x = lists.neighbour[there];
                    if (!taken.get(other.place(x))
                            && looksLike(w, other, x)
                            && whole.edges.at(there) == whole.edges.at(slot)) {
                        image[place(w)] = x;
                        taken.set(other.place(x));
                    }
                    meter.charge(4);
                }
                int mapped = image[place(w)] < 0 ? -1 : lists.slot(image[at], image[place(w)]);
                if (mapped < 0 || whole.edges.at(mapped) != whole.edges.at(slot)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean looksLike(int v, Component other, int x) {
        int[] kinds = whole.graphs.groups().vertexKind;
        return colour(v) == other.colour(x) && kinds[v] == kinds[x];
    }

    private int colour(int v) {
        return whole.colours[v - whole.first];
    }

    private int place(int v) {
        return whole.place[v - whole.first];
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
                + (colour(v) & COLOUR_MASK);
    }

    /** An edge whose ends see it differently starts at the one that sees the lower colour. */
    private void forEachEdge(EdgeSink sink) {
        Adjacency lists = whole.graphs.adjacency();
        for (int from = 0; from < vertices.length; from++) {
            for (int slot = lists.start[vertices[from]]; slot < lists.start[vertices[from] + 1]; slot++) {
                int to = place(lists.neighbour[slot]);
                int colour = whole.edges.at(slot);
                int opposite = whole.edges.fromTheOtherEnd(slot);
                if (colour == opposite ? from < to : colour < opposite) {
                    sink.add(from, to, Integer.toString(colour), colour != opposite);
                }
            }
        }
    }
}
