package dev.neo4jsip.proof;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.Bundle;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.values.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The matches of a pattern in one graph, as a pseudo-Boolean model. It uses nothing of the solver, so this class is all that has to
 * be believed. The variable {@code xU_V} says that node U has vertex V, and exists if V has U's labels, properties and loops.
 */
final class MatchModel implements OpbWriter.Source {
    private final Pattern pattern;
    private final GraphSet graphs;
    private final Adjacency edges;
    private final boolean induced;
    private final int first;
    private final int end;
    private final int nodes;
    // By node, and by vertex from the first: the variable, if there is one.
    private final @Nullable String[][] variables;
    // By pair of nodes, in either order.
    private final Map<List<Integer>, List<Pattern.Relationship>> between = new HashMap<>();

    record Pair(int node, int vertex, String variable) {}

    /** No two of the pattern's relationships may be able to share a stored one. */
    MatchModel(Pattern pattern, GraphSet graphs, int graph, boolean induced, Guard guard) {
        this.pattern = pattern;
        this.graphs = graphs;
        this.induced = induced;
        edges = graphs.adjacency();
        first = graphs.firstVertex(graph);
        end = graphs.firstVertex(graph + 1);
        nodes = pattern.nodes().size();
        for (Pattern.Relationship r : pattern.relationships()) {
            Stream.of(List.of(r.from(), r.to()), List.of(r.to(), r.from()))
                    .distinct()
                    .forEach(pair -> between.computeIfAbsent(pair, unused -> new ArrayList<>())
                            .add(r));
        }
        // Each pair may be a variable, and a variable is in at least three constraints.
        OpbWriter.requireAtMost(3L * nodes * (end - first));
        guard.reserve(64L * nodes * (end - first));
        int[] ranks = VertexRanks.of(graphs, graph);
        variables = new String[nodes][end - first];
        for (int u = 0; u < nodes; u++) {
            guard.check();
            for (int v = first; v < end; v++) {
                variables[u][v - first] = fits(u, v) ? "x" + u + "_" + ranks[v - first] : null;
            }
        }
    }

    @Nullable
    String variable(int u, int v) {
        return variables[u][v - first];
    }

    List<Pair> pairs() {
        long count = variables();
        OpbWriter.requireAtMost(count * count);
        List<Pair> pairs = new ArrayList<>();
        for (int u = 0; u < nodes; u++) {
            for (int v = first; v < end; v++) {
                String name = variable(u, v);
                if (name != null) {
                    pairs.add(new Pair(u, v, name));
                }
            }
        }
        return pairs;
    }

    /** Whether two pairs can be in one induced match of a part of the pattern. */
    boolean agree(Pair one, Pair other) {
        List<Pattern.Relationship> wanted = between.getOrDefault(List.of(one.node, other.node), List.of());
        int slot = edges.slot(one.vertex, other.vertex);
        return one.node != other.node
                && one.vertex != other.vertex
                && (slot < 0 ? wanted.isEmpty() : serves(slot, one.node, wanted));
    }

    /** The number of the constraint that a node has a vertex. */
    long hasAVertex(int u) {
        return 1 + 2L * u;
    }

    /** The number of the constraint that a vertex has at most one node. */
    long isUsedOnce(int v) {
        return 1 + 2L * nodes + v - first;
    }

    @Override
    public long variables() {
        return Arrays.stream(variables)
                .flatMap(Arrays::stream)
                .filter(Objects::nonNull)
                .count();
    }

    @Override
    public void writeTo(OpbWriter out) {
        out.comment("Each node has exactly one vertex");
        for (int u = 0; u < nodes; u++) {
            existing(Arrays.stream(variables[u])).forEach(out::plus);
            out.isAtLeast(1);
            existing(Arrays.stream(variables[u])).forEach(out::minus);
            out.isAtLeast(-1);
        }
        out.comment("Each vertex has at most one node");
        for (int v = first; v < end; v++) {
            int vertex = v;
            existing(IntStream.range(0, nodes).mapToObj(u -> variable(u, vertex)))
                    .forEach(out::minus);
            out.isAtLeast(-1);
        }
        out.comment("If a node has a vertex, each of its neighbours has a neighbour of that"
                + (induced ? ", and no other node has" : ""));
        for (int u = 0; u < nodes; u++) {
            for (int w = 0; w < nodes; w++) {
                if (u != w && (induced || between.containsKey(List.of(u, w)))) {
                    writePair(u, w, out);
                }
            }
        }
    }

    private void writePair(int u, int w, OpbWriter out) {
        List<Pattern.Relationship> wanted = between.getOrDefault(List.of(u, w), List.of());
        for (int v = first; v < end; v++) {
            String own = variable(u, v);
            if (own != null) {
                out.minus(own);
                for (int slot = edges.start[v]; slot < edges.start[v + 1]; slot++) {
                    String other = edges.neighbour[slot] == v ? null : variable(w, edges.neighbour[slot]);
                    if (other != null && wanted.isEmpty()) {
                        out.minus(other);
                    } else if (other != null && serves(slot, u, wanted)) {
                        out.plus(other);
                    }
                }
                out.isAtLeast(wanted.isEmpty() ? -1 : 0);
            }
        }
    }

    private boolean fits(int u, int v) {
        Pattern.Node node = pattern.nodes().get(u);
        List<Pattern.Relationship> loops = between.getOrDefault(List.of(u, u), List.of());
        return node.labels().accepts(graphs.groups().labels(graphs.groups().vertexKind[v]))
                && node.properties().entrySet().stream()
                        .allMatch(wanted -> Values.areEqual(
                                graphs.vertexProperties()
                                        .column(wanted.getKey())
                                        .get(v),
                                wanted.getValue()))
                && (edges.slot(v, v) < 0 ? loops.isEmpty() : serves(edges.slot(v, v), u, loops));
    }

    /** Whether each wanted relationship has one at a slot of u's vertex; and if induced, whether each there is wanted. */
    private boolean serves(int slot, int u, List<Pattern.Relationship> wanted) {
        int kind = edges.edgeKind[slot];
        Bundle stored = edges.bundle(kind);
        BiPredicate<Pattern.Relationship, Integer> fit =
                (r, run) -> r.types().accepts(Set.of(graphs.types().get(stored.type(run))))
                        && (!r.directed() || stored.leaves(run, kind) == (r.from() == u));
        return wanted.stream()
                        .allMatch(r -> IntStream.range(0, stored.runCount()).anyMatch(run -> fit.test(r, run)))
                && (!induced
                        || IntStream.range(0, stored.runCount())
                                .allMatch(run -> wanted.stream().anyMatch(r -> fit.test(r, run))));
    }

    private static Stream<String> existing(Stream<@Nullable String> variables) {
        return variables.filter(Objects::nonNull);
    }
}
