package dev.neo4jsip.census;

import dev.neo4jsip.census.VertexCounts.OfVertex;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.team.Collector;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.formula.FormulaCount;
import dev.neo4jsip.solver.reduction.Reduction;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts each graph's matches by vertex: those that are listed, or a formula's if that ends first. */
final class VertexCollector implements Collector<OfVertex> {
    private static final long BYTES_PER_VERTEX = 80;

    private final GraphSet graphs;
    private final boolean isOfEveryNode;
    private final Guard guard;
    private @Nullable VertexCollector owner;
    private int graph;
    private int first;
    private int vertices;
    // By vertex: in the current search, and in those before it.
    private long[] listed = {};
    private BigInteger[] sums = {};
    private boolean hasListed;
    private boolean hasSums;
    private int given;
    private int paidFor;

    VertexCollector(GraphSet graphs, boolean isOfEveryNode, Guard guard) {
        this.graphs = graphs;
        this.isOfEveryNode = isOfEveryNode;
        this.guard = guard;
    }

    @Override
    public void start(int next) {
        graph = next;
        first = graphs.firstVertex(graph);
        vertices = graphs.firstVertex(graph + 1) - first;
        hasSums = false;
        given = 0;
    }

    /** Reserves at most once for a graph, so that a merge after a time-out does not wait for memory again. */
    private void makeRoom() {
        int more = vertices - paidFor;
        if (more > 0) {
            paidFor = vertices;
            guard.reserve(BYTES_PER_VERTEX * more);
        }
        if (listed.length < vertices) {
            listed = new long[vertices];
            sums = new BigInteger[owner == null ? vertices : 0];
        }
    }

    @Override
    public void take(Solver solver, List<OfVertex> results) {
        makeRoom();
        int[] image = solver.image();
        List<Integer> nodes = solver.settings.countedAt();
        for (int i = 0; i < nodes.size(); i++) {
            int vertex = image[isOfEveryNode ? i : nodes.get(i)];
            boolean isRepeat = false;
            for (int earlier = 0; earlier < i && !solver.model.valid.allDifferent(); earlier++) {
                isRepeat |= image[earlier] == vertex;
            }
            listed[vertex - first] += isRepeat ? 0 : 1;
        }
        hasListed = true;
    }

    @Override
    public Collector<OfVertex> fork(Guard own) {
        VertexCollector fork = new VertexCollector(graphs, isOfEveryNode, own);
        fork.owner = this;
        fork.start(graph);
        return fork;
    }

    @Override
    public boolean merge(Solver solver) {
        FormulaCount formula = solver.countsByVertex();
        if (!hasListed && formula == null) {
            return false;
        }
        if (owner != null) {
            // What this one reserved stands in for the owner's, if that has listed nothing.
            owner.paidFor = Math.max(owner.paidFor, vertices);
            owner.makeRoom();
            long[] all = owner.listed;
            Arrays.setAll(all, v -> v < vertices ? all[v] + listed[v] : 0);
            owner.hasListed = true;
            return true;
        }
        makeRoom();
        // How many of the matches that each way counts are one.
        BigInteger alikeInList = solver.reduction.divisor();
        BigInteger alike = formula != null && isOfEveryNode
                ? Reduction.ofEveryMatch(solver.model, Guard.NONE).divisor()
                : alikeInList;
        boolean hasMatch = false;
        for (int v = 0; v < vertices; v++) {
            BigInteger count = BigInteger.valueOf(listed[v]).divide(alikeInList);
            count = formula == null
                    ? count
                    : formula.matchesAt(v, count.multiply(alike), alike).divide(alike);
            hasMatch |= count.signum() > 0;
            sums[v] = hasSums ? sums[v].add(count) : count;
            listed[v] = 0;
        }
        hasSums = true;
        hasListed = false;
        return hasMatch;
    }

    @Override
    public boolean finish(boolean wasCutOff, List<OfVertex> results) {
        boolean isFirst = given == 0;
        while (hasSums && given < vertices && sums[given].signum() == 0) {
            given++;
        }
        if (hasSums && given < vertices) {
            results.add(new OfVertex(graph, first + given, sums[given++], !wasCutOff));
            return false;
        }
        if (wasCutOff && isFirst) {
            results.add(new OfVertex(graph, VertexCounts.NO_VERTEX, BigInteger.ZERO, false));
        }
        return true;
    }
}
