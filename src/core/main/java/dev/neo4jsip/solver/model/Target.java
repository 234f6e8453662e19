package dev.neo4jsip.solver.model;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.LabelGroups;

/** The graph that a solver is working on, and which of its vertices each pattern node admits. Reused for each graph. */
public final class Target {
    private static final double NEARLY_ALL = 0.85;

    private final Model model;
    private final LabelGroups groups;
    private final int[] classOf;
    private final long[] neighbourLabels;
    private final int[] adjacencyStart;
    private final double sizePerVertex;

    // By label class: how many vertices it accepts here, and the smallest range that holds them.
    private final int[] population;
    private final int[] rangeStart;
    private final int[] rangeEnd;
    private int first;
    private int end;

    public Target(Model model) {
        this.model = model;
        groups = model.graphs.groups();
        classOf = model.classes.ofNode;
        neighbourLabels = model.graphs.neighbourLabels().counts;
        adjacencyStart = model.graphs.adjacency().start;
        sizePerVertex = 1 + (double) model.graphs.adjacency().neighbour.length / Math.max(1, neighbourLabels.length);
        population = new int[model.classes.count];
        rangeStart = new int[model.classes.count];
        rangeEnd = new int[model.classes.count];
    }

    /** Turns to a graph. False if it has too few vertices with the pattern's labels; nothing else may then be asked. */
    public boolean open(int graph) {
        int size = groups.firstVertex[groups.firstGroup[graph + 1]] - groups.firstVertex[groups.firstGroup[graph]];
        return (size >= model.shape.size || !model.valid.allDifferent()) && openAnySize(graph);
    }

    /** As {@link #open}, but counts the labels even of a graph that is smaller than the pattern. */
    public boolean openAnySize(int graph) {
        int firstGroup = groups.firstGroup[graph];
        int endGroup = groups.firstGroup[graph + 1];
        first = groups.firstVertex[firstGroup];
        end = groups.firstVertex[endGroup];

        for (int c = 0; c < population.length; c++) {
            population[c] = 0;
        }
        for (int group = firstGroup; group < endGroup; group++) {
            for (int c : model.classes.ofKind[groups.groupKind[group]]) {
                if (population[c] == 0) {
                    rangeStart[c] = groups.firstVertex[group];
                }
                rangeEnd[c] = groups.firstVertex[group + 1];
                population[c] += rangeEnd[c] - groups.firstVertex[group];
            }
        }
        for (int c = 0; c < population.length; c++) {
            if (population[c] < model.classes.needed[c]) {
                return false;
            }
        }
        return end - first >= model.shape.size || !model.valid.allDifferent();
    }

    /** The most pattern nodes that the graph has vertices for, by its label counts. For injective rules. */
    public int mostNodesPlaced() {
        int placed = 0;
        for (int c = 0; c < population.length; c++) {
            placed += Math.min(population[c], model.classes.needed[c]);
        }
        return Math.min(placed, end - first);
    }

    public int first() {
        return first;
    }

    public int end() {
        return end;
    }

    /** Vertices plus adjacency slots, estimated from the set's mean degree, which needs no trip to memory. */
    public long estimatedSize() {
        return (long) ((end - first) * sizePerVertex);
    }

    /** Every vertex that {@code u} admits is in {@code rangeStart(u)} up to {@code rangeEnd(u)}. */
    public int rangeStart(int u) {
        return rangeStart[classOf[u]];
    }

    public int rangeEnd(int u) {
        return rangeEnd[classOf[u]];
    }

    /** A guess, made without looking at them, at how many vertices {@code u} admits. */
    public double expectedCandidates(int u) {
        double expected = population[classOf[u]] * model.admittedShare[u];
        // A bound node goes first even so: its list costs nothing to make.
        return model.bound[u] == null ? expected : Math.min(expected, mostCandidates(u)) * 1e-6;
    }

    /** A bound on the vertices that {@code u} admits, and the number that {@link #listAdmitted} looks at. */
    public int mostCandidates(int u) {
        int[] bound = model.bound[u];
        return bound == null ? rangeEnd(u) - rangeStart(u) : seek(bound, rangeEnd(u)) - seek(bound, rangeStart(u));
    }

    private static int seek(int[] sorted, int value) {
        return Adjacency.seek(sorted, 0, sorted.length, value);
    }

    /** For a vertex in the node's range: the tests on labels, neighbours' labels, degree, loops and properties. */
    public boolean admits(int u, int v) {
        if ((model.neededNeighbours[u] & ~neighbourLabels[v]) != 0
                || (model.neededDegree[u] > 0 && adjacencyStart[v + 1] - adjacencyStart[v] < model.neededDegree[u])) {
            return false;
        }
        int c = classOf[u];
        if (population[c] != rangeEnd[c] - rangeStart[c] && !model.classes.accepts[c][groups.vertexKind[v]]) {
            return false;
        }
        return model.passesTests(u, v);
    }

    /** Whether taking all of the node's range is correct, and so nearly as tight that {@link #admits} is not worth its reads. */
    public boolean admitsNearlyAll(int u) {
        int c = classOf[u];
        return model.admittedShare[u] > NEARLY_ALL
                && model.tests[u] == null
                && population[c] == rangeEnd[c] - rangeStart[c];
    }

    /** Whether every vertex of the graph has the labels that {@code u} asks for. */
    public boolean hasOnly(int u) {
        return population[classOf[u]] == end - first;
    }

    /** The first vertex from {@code from} on that an unbound node admits; if there is none, one past its range. */
    public int nextAdmitted(int u, int from) {
        long needed = model.neededNeighbours[u];
        int v = from;
        for (int to = rangeEnd(u); v < to && ((needed & ~neighbourLabels[v]) != 0 || !admits(u, v)); ) {
            v++;
        }
        return v;
    }

    /** Writes the vertices that {@code u} admits, ascending, from {@code at} on; returns the position after them. */
    public int listAdmitted(int u, int[] into, int at) {
        long needed = model.neededNeighbours[u];
        int next = at;
        int to = rangeEnd(u);
        int[] bound = model.bound[u];
        if (bound != null) {
            for (int i = seek(bound, rangeStart(u)); i < bound.length && bound[i] < to; i++) {
                if (admits(u, bound[i])) {
                    into[next++] = bound[i];
                }
            }
            return next;
        }
        for (int v = rangeStart(u); v < to; v++) {
            if ((needed & ~neighbourLabels[v]) == 0 && admits(u, v)) {
                into[next++] = v;
            }
        }
        return next;
    }
}
