package dev.neo4jsip.solver.propagators;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.solver.domains.AdjacencyRows;
import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.Candidates;
import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.domains.Domains;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Rules;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.testing.PlainGraph;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A pattern and a graph with full domains, for one propagator to work on. Vertices are known by their ids. */
final class Workbench {
    final Meter meter = new Meter(Guard.NONE);
    final Model model;
    final Target target;
    final Candidates candidates;
    final CompactGraph graph;
    final Domains domains;
    final Assignment assignment;
    final AdjacencyRows rows;

    Workbench(String pattern, String edges) {
        this(pattern, edges, new Rules(false, Injectivity.INJECTIVE));
    }

    /** {@code edges} are like {@code 0-1 1-2}. Each vertex has its id as the property x. */
    Workbench(String pattern, String edges, Rules rules) {
        model = new Model(graphOf(edges), PatternText.parse(pattern), rules, Guard.NONE);
        target = new Target(model);
        target.openAnySize(0);
        candidates = new Candidates(model, target, meter);
        candidates.clear();
        for (int u = 0; u < model.shape.size; u++) {
            for (int v = 0; v < model.graphs.vertexCount(); v++) {
                candidates.add(u, v);
            }
        }
        graph = new CompactGraph(model, target, meter);
        graph.build(candidates);
        domains = new Domains(model.shape.size, meter);
        domains.reset(candidates, graph);
        assignment = new Assignment(model.shape.size);
        assignment.reset();
        rows = new AdjacencyRows(model, graph, meter);
        rows.reset();
    }

    static GraphSet graphOf(String edges) {
        int[] ends =
                Arrays.stream(edges.split("[ -]")).mapToInt(Integer::parseInt).toArray();
        PlainGraph graph = PlainGraph.unlabelled(0);
        IntStream.rangeClosed(0, IntStream.of(ends).max().orElseThrow())
                .forEach(v -> graph.vertices().add(new PlainGraph.Vertex(Set.of(), Map.of("x", (long) v))));
        IntStream.range(0, ends.length / 2).forEach(e -> graph.join(ends[2 * e], ends[2 * e + 1]));
        return PlainGraph.toSet(List.of(graph));
    }

    int node(String name) {
        return model.pattern.findNode(name);
    }

    int vertex(int id) {
        return model.graphs.verticesWithId(id)[0];
    }

    /** Gives the vertex's value. */
    int assign(String name, int id) {
        domains.push();
        assignment.assign(node(name), vertex(id));
        return graph.valueOf(vertex(id));
    }

    void restrict(String name, Integer... ids) {
        domain(name).stream()
                .filter(id -> !List.of(ids).contains(id))
                .forEach(id -> domains.remove(node(name), graph.valueOf(vertex(id)), 0));
    }

    List<Integer> domain(String name) {
        return IntStream.range(0, graph.size())
                .filter(id -> domains.has(node(name), graph.valueOf(vertex(id))))
                .boxed()
                .toList();
    }

    List<Integer> candidates(String name) {
        return IntStream.range(0, graph.size())
                .filter(id -> candidates.has(node(name), vertex(id)))
                .boxed()
                .toList();
    }
}
