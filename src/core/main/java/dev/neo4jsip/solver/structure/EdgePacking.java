package dev.neo4jsip.solver.structure;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.domains.Candidates;
import dev.neo4jsip.solver.model.Link;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Places a pattern's lone edges and isolated nodes by maximum matchings. Edges that ask the same are of one <em>kind</em>, and
 * each kind needs a matching among its candidate edges that leaves room for the isolated nodes. Such a node is one more vertex,
 * next to its candidates, that the matching must cover.
 *
 * <p>That bound holds under injective rules. If the pattern has nothing else, is not induced and has no condition across
 * elements, the matchings are a match. They are sure to give one, if there is any, unless kinds compete for vertices, directly or
 * through isolated nodes. Then they may miss it: with two kinds the problem already contains exact matching.
 */
final class EdgePacking {
    private final Model model;
    private final Target target;
    private final Candidates candidates;
    private final Meter meter;
    private final Adjacency adjacency;
    private final SimpleGraph graph;
    private final MaximumMatching matching;
    private final int[] isolated;
    // Each kind lists one end of each of its edges, all the same way round.
    private final List<IntArrayList> kinds = new ArrayList<>();
    private int[] taken = {};
    private int[] listed = {};

    /** It overwrites {@code graph}, on which {@code matching} works. */
    EdgePacking(
            Model model,
            Target target,
            Candidates candidates,
            SimpleGraph graph,
            MaximumMatching matching,
            Meter meter) {
        this.model = model;
        this.target = target;
        this.candidates = candidates;
        this.graph = graph;
        this.matching = matching;
        this.meter = meter;
        adjacency = model.graphs.adjacency();
        isolated = IntStream.range(0, model.shape.size)
                .filter(u -> model.shape.degree(u) == 0)
                .toArray();
    }

    /** False if there is no match. */
    boolean hasRoomForEachKind() {
        taken = meter.filled(taken, vertices(), 0);
        listed = meter.fit(listed, vertices());
        kinds.clear();
        for (int[] component : model.shape.components) {
            if (component.length == 2) {
                classify(component[0], component[1]);
            }
        }
        if (kinds.isEmpty() && isolated.length > 0) {
            kinds.add(new IntArrayList());
        }
        return kinds.stream().allMatch(this::match);
    }

    /** After {@link #hasRoomForEachKind}: writes a match, kind after kind. False proves nothing. */
    boolean place(int[] image) {
        int edges = kinds.stream().mapToInt(IntArrayList::size).sum();
        if (2 * edges + isolated.length < image.length || model.rules.induced() || !model.conditions.across.isEmpty()) {
            return false;
        }
        for (IntArrayList kind : kinds) {
            if (!match(kind)) {
                return false;
            }
            takeMatchedEdges(kind, image);
        }
        for (int i = 0; i < isolated.length; i++) {
            image[isolated[i]] = target.first() + matching.mateOf(vertices() + i);
        }
        return true;
    }

    private void takeMatchedEdges(IntArrayList kind, int[] image) {
        int first = target.first();
        for (int v = 0, placed = 0; placed < kind.size(); v++) {
            int w = matching.mateOf(v);
            int u = kind.getInt(placed);
            if (w != MaximumMatching.NONE
                    && w < vertices()
                    && candidates.has(u, first + v)
                    && leadsToPartner(u, adjacency.slot(first + v, first + w))) {
                image[u] = first + v;
                image[partner(u)] = first + w;
                taken[v] = 1;
                taken[w] = 1;
                placed++;
            }
            meter.charge(4);
        }
    }

    private void classify(int u, int w) {
        for (IntArrayList kind : kinds) {
            int known = kind.getInt(0);
            for (int end : new int[] {u, w}) {
                if (asksTheSame(end, known) && asksTheSame(partner(end), partner(known))) {
                    kind.add(end);
                    return;
                }
            }
        }
        kinds.add(IntArrayList.of(u));
    }

    private boolean asksTheSame(int u, int other) {
        meter.charge(4);
        if (link(u).number != link(other).number || candidates.size(u) != candidates.size(other)) {
            return false;
        }
        int count = candidates.list(u, listed, 0);
        meter.charge(2L * count);
        return IntStream.range(0, count).allMatch(i -> candidates.has(other, listed[i]));
    }

    /** Whether the vertices that are not taken have room for a kind and the isolated nodes. */
    private boolean match(IntArrayList kind) {
        graph.clear(vertices() + isolated.length);
        if (!kind.isEmpty()) {
            joinCandidateEdges(kind.getInt(0));
        }
        for (int i = 0; i < isolated.length; i++) {
            // Of as many candidates as the pattern has nodes, one is always free.
            int count = Math.min(candidates.list(isolated[i], listed, 0), model.shape.size);
            for (int j = 0; j < count; j++) {
                joinIfFree(vertices() + i, listed[j]);
            }
            meter.charge(candidates.size(isolated[i]));
        }
        graph.finish();
        int needed = kind.size() + isolated.length;
        return matching.find(needed) == needed
                && IntStream.range(vertices(), graph.size).allMatch(v -> matching.mateOf(v) != MaximumMatching.NONE);
    }

    private void joinCandidateEdges(int u) {
        int count = candidates.list(u, listed, 0);
        for (int i = 0; i < count; i++) {
            int v = listed[i];
            for (int slot = adjacency.start[v];
                    taken[v - target.first()] == 0 && slot < adjacency.start[v + 1];
                    slot++) {
                if (adjacency.neighbour[slot] != v && leadsToPartner(u, slot)) {
                    joinIfFree(v - target.first(), adjacency.neighbour[slot]);
                }
            }
            meter.charge(4 + 2L * adjacency.degree(v));
        }
    }

    private void joinIfFree(int from, int vertex) {
        if (taken[vertex - target.first()] == 0) {
            graph.join(from, vertex - target.first());
        }
    }

    private boolean leadsToPartner(int u, int slot) {
        int w = adjacency.neighbour[slot];
        return taken[w - target.first()] == 0 && candidates.has(partner(u), w) && link(u).accepts(slot);
    }

    private int partner(int u) {
        return model.shape.neighbours[u][0];
    }

    private Link link(int u) {
        return model.links.of[u][0];
    }

    private int vertices() {
        return target.end() - target.first();
    }
}
