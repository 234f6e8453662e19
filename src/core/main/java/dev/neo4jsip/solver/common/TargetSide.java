package dev.neo4jsip.solver.common;

import dev.neo4jsip.solver.domains.AdjacencyRows;
import dev.neo4jsip.solver.domains.Bits;
import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.model.Link;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The vertices of one graph that fit some pattern node, as bitsets. Reused for each graph. */
final class TargetSide {
    final CompactGraph graph;
    final AdjacencyRows rows;

    /** The words of a set of values here; a row has {@code graph.words()}, which may be fewer. */
    int words;

    long[] fitting = {};
    long[] leaves = {};
    /** By value: the next of those that can change places with it, in a ring. */
    int[] nextTwin = {};
    /** Whether no value fits two colours. */
    boolean coloursExcludeEachOther;

    private final PatternSide pattern;
    private final Model model;
    private final Meter meter;
    private final int[] layers;
    private long[] heldRow = {};

    TargetSide(PatternSide pattern, Target target, Meter meter) {
        this.pattern = pattern;
        this.meter = meter;
        model = pattern.model;
        graph = new CompactGraph(model, target, meter);
        rows = new AdjacencyRows(model, graph, meter);
        layers = IntStream.concat(
                        IntStream.of(AdjacencyRows.ANY_EDGE),
                        Arrays.stream(model.links.of)
                                .flatMap(Arrays::<Link>stream)
                                .mapToInt(AdjacencyRows::layerOf))
                .distinct()
                .toArray();
    }

    /** Turns to the target's current graph. False if no vertex fits any node. */
    boolean load() {
        graph.build(this::fitsAnyColour);
        if (graph.size() == 0) {
            return false;
        }
        rows.reset();
        words = Math.max(LabelClassStack.LEAST_WORDS, graph.words());
        fitting = meter.cleared(fitting, (long) pattern.nodeOfColour.length * words);
        leaves = meter.cleared(leaves, words);
        nextTwin = meter.fit(nextTwin, graph.size());
        coloursExcludeEachOther = true;
        for (int value = 0; value < graph.size(); value++) {
            int colours = 0;
            for (int colour = 0; colour < pattern.nodeOfColour.length; colour++) {
                if (fits(colour, graph.vertexOf(value))) {
                    Bits.set(fitting, colour * words, value);
                    colours++;
                }
            }
            coloursExcludeEachOther &= colours == 1;
            if (graph.degree(value) == 1) {
                Bits.set(leaves, 0, value);
            }
            nextTwin[value] = value;
            meter.charge(2L * pattern.nodeOfColour.length);
        }
        return true;
    }

    void findTwins() {
        heldRow = meter.fit(heldRow, graph.words());
        TwinRings.Neighbours neighbours = (value, visit) -> {
            for (int edge = graph.start[value]; edge < graph.start[value + 1]; edge++) {
                visit.accept(graph.neighbour[edge]);
            }
            meter.charge(graph.degree(value));
        };
        TwinRings.link(nextTwin, graph.size(), neighbours, this::areTwins);
    }

    private boolean fitsAnyColour(int vertex) {
        for (int colour = 0; colour < pattern.nodeOfColour.length; colour++) {
            if (fits(colour, vertex)) {
                return true;
            }
        }
        return false;
    }

    private boolean fits(int colour, int vertex) {
        int u = pattern.nodeOfColour[colour];
        return model.classes.accepts[model.classes.ofNode[u]][model.graphs.groups().vertexKind[vertex]]
                && model.passesTests(u, vertex);
    }

    private boolean areTwins(int a, int b) {
        boolean alike = graph.degree(a) == graph.degree(b)
                && !pattern.triangles.hasVertex(graph.vertexOf(a))
                && !pattern.triangles.hasVertex(graph.vertexOf(b));
        for (int colour = 0; alike && colour < pattern.nodeOfColour.length; colour++) {
            alike = Bits.has(fitting, colour * words, a) == Bits.has(fitting, colour * words, b);
        }
        for (int i = 0; alike && i < layers.length; i++) {
            System.arraycopy(rows.words(), rows.row(layers[i], a), heldRow, 0, graph.words());
            alike = TwinRings.mirror(heldRow, 0, a, rows.words(), rows.row(layers[i], b), b, graph.words());
            meter.charge(graph.words());
        }
        return alike;
    }
}
