package dev.neo4jsip.proof;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.domains.Domains;
import dev.neo4jsip.solver.domains.Justifier;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.solver.search.ProofLog;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The proof of one search (Gocht, McCreesh and Nordström, 2020). Each refuted branch becomes a clause over its decisions. What is
 * derived under d decisions is on level d, and goes when the last of them is refuted.
 */
final class MatchLog implements ProofLog {
    private static final long NO_SUM = -1;

    private final MatchModel encoding;
    private final Model model;
    private final int graph;
    private final ProofWriter out;
    private final Meter meter;
    private final List<String> decisions = new ArrayList<>();
    // For the root and after each decision: the next decisions that have been refuted.
    private final List<List<String>> refuted = new ArrayList<>(List.of(new ArrayList<>()));

    MatchLog(MatchModel encoding, Model model, int graph, ProofWriter out, Meter meter) {
        this.encoding = encoding;
        this.model = model;
        this.graph = graph;
        this.out = out;
        this.meter = meter;
    }

    @Override
    public void tooFewVertices() {
        HallSet violated = HallSet.violatedAmong(
                IntStream.range(0, model.shape.size).toArray(), u -> allowed(u, verticesOfTheGraph()), meter);
        if (violated != null) {
            keep(violated);
        }
    }

    @Override
    public void keepAdmitted(Target target) {
        Adjacency edges = model.graphs.adjacency();
        for (int u = 0; u < model.shape.size; u++) {
            for (int v : allowed(u, verticesOfTheGraph())) {
                if (!target.admits(u, v)) {
                    IntFunction<IntList> around = w -> allowed(
                            w,
                            Arrays.stream(edges.neighbour, edges.start[v], edges.start[v + 1])
                                    .filter(y -> y != v));
                    forbid(HallSet.violatedAmong(model.shape.neighbours[u], around, meter), u, v);
                }
            }
        }
    }

    @Override
    public Justifier justifierFor(CompactGraph compact, Domains domains, Assignment assignment) {
        return new Justifications(this, model, compact, domains, assignment, meter);
    }

    @Override
    public void decide(int u, int vertex) {
        decisions.add(variable(u, vertex));
        refuted.add(new ArrayList<>());
    }

    @Override
    public void refute() {
        int depth = decisions.size();
        out.level(depth - 1);
        out.notAll(decisions);
        out.wipe(depth);
        refuted.remove(depth);
        refuted.get(depth - 1).add(decisions.remove(depth - 1));
    }

    /** The clauses that the solver keeps as nogoods move to level 0. */
    @Override
    public void restart() {
        out.level(0);
        for (int depth = decisions.size(); depth > 0; depth--) {
            for (String decision : refuted.remove(depth)) {
                out.notAll(with(decisions, decision));
            }
            decisions.remove(depth - 1);
        }
        refuted.get(0).clear();
        out.wipe(1);
    }

    void solution(int[] image) {
        out.level(0);
        out.solution(IntStream.range(0, model.shape.size)
                .mapToObj(u -> variable(u, image[u]))
                .toList());
    }

    /** For as long as the decisions stand: a constraint that fails, or keeps other nodes out, once the set's nodes have only its vertices. */
    void keep(HallSet set) {
        out.level(decisions.size());
        sum(set);
    }

    /** Under the decisions, a node cannot have a vertex, since a set would then be violated. */
    void forbid(@Nullable HallSet violated, int u, int vertex) {
        derive(decisions.size(), violated, with(decisions, variable(u, vertex)));
    }

    /** The same for two nodes and vertices together, under any decisions. */
    void forbidPair(HallSet violated, int u, int vertex, int w, int other) {
        derive(0, violated, List.of(variable(u, vertex), variable(w, other)));
    }

    /** Without a set, the step is written even so, and it is for the checker to refuse it. */
    private void derive(int level, @Nullable HallSet violated, List<String> variables) {
        out.level(level);
        // Unit propagation itself sees that two nodes cannot share one vertex.
        long sum = violated != null && violated.vertices().size() > 1 ? sum(violated) : NO_SUM;
        out.notAll(variables);
        if (sum != NO_SUM) {
            out.delete(sum);
        }
    }

    private long sum(HallSet set) {
        StringBuilder steps =
                new StringBuilder().append(encoding.hasAVertex(set.nodes().getInt(0)));
        set.nodes()
                .intStream()
                .skip(1)
                .forEach(u -> steps.append(' ').append(encoding.hasAVertex(u)).append(" +"));
        set.vertices()
                .intStream()
                .forEach(v -> steps.append(' ').append(encoding.isUsedOnce(v)).append(" +"));
        meter.poll(steps.length());
        return out.polish(steps);
    }

    private String variable(int u, int vertex) {
        return Objects.requireNonNull(encoding.variable(u, vertex), "The solver has a candidate that the model lacks");
    }

    private IntStream verticesOfTheGraph() {
        return IntStream.range(model.graphs.firstVertex(graph), model.graphs.firstVertex(graph + 1));
    }

    private IntList allowed(int u, IntStream vertices) {
        return IntArrayList.toList(vertices.filter(v -> encoding.variable(u, v) != null));
    }

    private static List<String> with(List<String> variables, String last) {
        List<String> all = new ArrayList<>(variables);
        all.add(last);
        return all;
    }
}
