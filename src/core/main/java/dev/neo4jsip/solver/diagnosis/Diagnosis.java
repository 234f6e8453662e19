package dev.neo4jsip.solver.diagnosis;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.CandidateFilter;
import dev.neo4jsip.solver.domains.Candidates;
import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.domains.Domains;
import dev.neo4jsip.solver.domains.Justifier;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.solver.propagators.DegreeSequences;
import dev.neo4jsip.solver.propagators.MatchingAllDifferent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies the root filters to graphs one at a time, and keeps count of what each leaves. It does not search. */
public final class Diagnosis {
    public static final List<String> FILTERS =
            List.of("labels", "properties", "degree", "neighbourLabels", "adjacency", "degreeSequence");

    private static final int LABELS = 0;
    private static final int PROPERTIES = 1;
    private static final int DEGREE = 2;
    private static final int NEIGHBOUR_LABELS = 3;
    private static final int ADJACENCY = 4;
    private static final int DEGREE_SEQUENCE = 5;

    /** By node and filter, over the graphs examined. */
    public final long[][] left;

    private final Model model;
    private final Meter meter;
    private final Target target;
    private final Candidates candidates;
    private final CandidateFilter filter;
    private final CompactGraph compact;
    private final Domains domains;
    private final DegreeSequences sequences;
    private final MatchingAllDifferent allDifferent;

    /** Why a graph has no match. A higher {@code stage} means that it came closer. */
    public record Obstacle(int stage, String reason) {}

    public Diagnosis(Model model, Guard guard) {
        this.model = model;
        left = new long[model.shape.size][FILTERS.size()];
        meter = new Meter(guard);
        target = new Target(model);
        candidates = new Candidates(model, target, meter);
        filter = new CandidateFilter(model, target, candidates, meter);
        compact = new CompactGraph(model, target, meter);
        domains = new Domains(model.shape.size, meter);
        sequences = new DegreeSequences(domains, Justifier.NONE, meter);
        allDifferent =
                new MatchingAllDifferent(compact, domains, new Assignment(model.shape.size), Justifier.NONE, meter);
    }

    /** Null if the filters leave room for a match. */
    public @Nullable Obstacle examine(int graph) {
        boolean hasEnoughVertices = target.openAnySize(graph);
        Obstacle obstacle = hasEnoughVertices ? null : shortage();
        for (int u = 0; u < model.shape.size; u++) {
            Obstacle own = examineNode(u);
            obstacle = obstacle == null || (own != null && own.stage() < obstacle.stage()) ? own : obstacle;
        }
        return obstacle != null ? obstacle : examineTogether();
    }

    /** For the graph examined last, with edges taken without their types and directions. */
    public Estimates estimates() {
        int vertices = target.end() - target.first();
        Adjacency adjacency = model.graphs.adjacency();
        double ends = adjacency.start[target.end()] - adjacency.start[target.first()];
        for (int v = target.first(); adjacency.hasLoops() && v < target.end(); v++) {
            ends -= adjacency.slot(v, v) < 0 ? 0 : 1;
        }
        int[] nodes = new int[model.classes.count];
        double edges = 0;
        for (int u = 0; u < model.shape.size; u++) {
            nodes[model.classes.ofNode[u]]++;
            edges += model.shape.degree(u) / 2.0;
        }
        double logMappings = 0;
        for (int c = 0; c < nodes.length; c++) {
            int population = population(c);
            logMappings += model.valid.allDifferent()
                    ? Estimates.logFallingFactorial(population, nodes[c])
                    : nodes[c] * Math.log(population);
        }
        double nonEdges = model.rules.induced() ? model.shape.size * (model.shape.size - 1.0) / 2 - edges : 0;
        return new Estimates(logMappings, edges, nonEdges, ends / Math.max(1, vertices * (vertices - 1.0)));
    }

    private int population(int labelClass) {
        int population = 0;
        for (int v = target.first(); v < target.end(); v++) {
            population += model.classes.accepts[labelClass][model.graphs.groups().vertexKind[v]] ? 1 : 0;
        }
        meter.charge(target.end() - target.first());
        return population;
    }

    private Obstacle shortage() {
        for (int u = 0; u < model.shape.size; u++) {
            int c = model.classes.ofNode[u];
            if (population(c) < model.classes.needed[c]) {
                return shortage(
                        model.classes.needed[c], model.pattern.nodes().get(u).labels(), population(c));
            }
        }
        return shortage(model.shape.size, LabelExpression.any(), target.end() - target.first());
    }

    private static Obstacle shortage(int needed, LabelExpression labels, int present) {
        String kind = labels.equals(LabelExpression.any()) ? "" : " :" + labels;
        return new Obstacle(
                LABELS, "needs " + needed + kind + (needed == 1 ? " node" : " nodes") + ", the graph has " + present);
    }

    private @Nullable Obstacle examineNode(int u) {
        int degree = model.valid.leastDegree(model.shape.degree(u));
        int furthest = LABELS;
        for (int v = target.first(); v < target.end(); v++) {
            int passed = !model.classes.accepts[model.classes.ofNode[u]][model.graphs.groups().vertexKind[v]]
                    ? LABELS
                    : !model.passesTests(u, v)
                            ? PROPERTIES
                            : model.graphs.adjacency().degree(v) < degree
                                    ? DEGREE
                                    : target.admits(u, v) ? ADJACENCY : NEIGHBOUR_LABELS;
            for (int filterPassed = 0; filterPassed < passed; filterPassed++) {
                left[u][filterPassed]++;
            }
            furthest = Math.max(furthest, passed);
        }
        meter.charge(target.end() - target.first());
        return switch (furthest) {
            case PROPERTIES ->
                new Obstacle(furthest, "no node has the properties, loops or binding that " + name(u) + " needs");
            case DEGREE ->
                new Obstacle(furthest, name(u) + " needs " + degree + " neighbours, and no candidate has as many");
            case NEIGHBOUR_LABELS ->
                new Obstacle(furthest, "no candidate for " + name(u) + " has neighbours with the labels it needs");
            default -> null;
        };
    }

    private @Nullable Obstacle examineTogether() {
        if (!filter.run()) {
            return new Obstacle(
                    ADJACENCY,
                    "no candidate for " + name(filter.emptied())
                            + " has fitting relationships to candidates for all its neighbours");
        }
        for (int u = 0; u < model.shape.size; u++) {
            left[u][ADJACENCY] += candidates.size(u);
        }
        compact.build(candidates);
        domains.reset(candidates, compact);
        if (model.valid.degrees() && !sequences.filter(model.shape.neighbours, compact)) {
            return new Obstacle(
                    DEGREE_SEQUENCE,
                    "no candidate for " + name(domains.emptied()) + " has enough well-connected neighbours");
        }
        for (int u = 0; u < model.shape.size; u++) {
            left[u][DEGREE_SEQUENCE] += domains.size(u);
        }
        allDifferent.reset();
        return model.valid.allDifferent() && !allDifferent.propagate()
                ? new Obstacle(FILTERS.size(), "the candidates are too few to give every pattern node a different one")
                : null;
    }

    private String name(int u) {
        return "(" + model.pattern.nodes().get(u).name() + ")";
    }
}
