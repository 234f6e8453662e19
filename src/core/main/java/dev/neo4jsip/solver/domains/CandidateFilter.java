package dev.neo4jsip.solver.domains;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.model.Link;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import java.util.Arrays;

/**
 * Fills {@link Candidates} with the admitted vertices that have a candidate of every pattern neighbour next to them.
 * Valid under all rules. It spreads outwards from the most selective node, so its cost follows what that node reaches.
 */
public final class CandidateFilter {
    private static final int MOST_SWEEPS = 4;

    private final Model model;
    private final Target target;
    private final Candidates candidates;
    private final Meter meter;
    private final Adjacency adjacency;
    private final int[] order;
    private final boolean[] filled;
    // Ticks at which a node's set last shrank and was last revised, so that a revision looks only at what is new.
    private final int[] changedAt;
    private final int[] revisedAt;
    private int tick;
    private int lastRevised;
    private int[] listed = {};

    public CandidateFilter(Model model, Target target, Candidates candidates, Meter meter) {
        this.model = model;
        this.target = target;
        this.candidates = candidates;
        this.meter = meter;
        adjacency = model.graphs.adjacency();
        order = new int[model.shape.size];
        filled = new boolean[order.length];
        changedAt = new int[order.length];
        revisedAt = new int[order.length];
    }

    /** False if some node is left without candidates. */
    public boolean run() {
        candidates.clear();
        listed = meter.fit(listed, target.end() - target.first());
        Arrays.fill(filled, false);
        Arrays.fill(changedAt, 0);
        Arrays.fill(revisedAt, 0);
        tick = 0;
        for (int i = 0; i < order.length; i++) {
            order[i] = mostSelectiveUnfilled();
            if (!fill(order[i])) {
                return false;
            }
        }
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            for (int i = 0; i < order.length; i++) {
                if (!revise(order[sweep % 2 == 0 ? order.length - 1 - i : i], -1)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** After {@link #run}: also asks for different vertices for a node's neighbours. False if some node is left without candidates. */
    public boolean refine() {
        if (!model.valid.neighbourhoodMatching()) {
            return true;
        }
        DistinctNeighbours distinct = new DistinctNeighbours(model, target, candidates, meter);
        Arrays.fill(revisedAt, 0);
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            for (int i = 0; i < order.length; i++) {
                if (!refine(order[sweep % 2 == 0 ? i : order.length - 1 - i], distinct)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Takes the neighbours class by class, where one of the class has changed. */
    private boolean refine(int u, DistinctNeighbours distinct) {
        int before = candidates.size(u);
        int[] neighbours = model.shape.neighbours[u];
        int[] classOf = model.classes.ofNode;
        int[] rivals = new int[Math.min(neighbours.length, DistinctNeighbours.MOST_RIVALS)];
        boolean[] isDone = new boolean[neighbours.length];
        for (int first = 0; first < neighbours.length; first++) {
            int count = 0;
            boolean hasChanged = false;
            for (int i = first; i < neighbours.length && count < rivals.length; i++) {
                if (!isDone[i] && classOf[neighbours[i]] == classOf[neighbours[first]]) {
                    isDone[i] = true;
                    rivals[count++] = i;
                    hasChanged |= changedAt[neighbours[i]] > revisedAt[u];
                }
            }
            meter.charge(neighbours.length - first);
            for (int i = hasChanged ? candidates.list(u, listed, 0) - 1 : -1; i >= 0; i--) {
                if (!distinct.fitAround(u, listed[i], rivals, count)) {
                    candidates.remove(u, listed[i]);
                }
            }
        }
        return markRevised(u, before);
    }

    /** After a failed run: the node that was left without candidates. */
    public int emptied() {
        return lastRevised;
    }

    /** Prefers a node next to a filled one; those are the nodes whose {@code revisedAt} is negative. */
    private int mostSelectiveUnfilled() {
        int best = -1;
        double bestScore = Double.POSITIVE_INFINITY;
        for (int u = 0; u < order.length; u++) {
            double score = target.expectedCandidates(u) / (1 + model.shape.degree(u)) + (revisedAt[u] < 0 ? 0 : 1e10);
            if (!filled[u] && score < bestScore) {
                best = u;
                bestScore = score;
            }
        }
        meter.charge(order.length);
        return best;
    }

    private boolean fill(int u) {
        int source = -1;
        for (int w : model.shape.neighbours[u]) {
            if (!filled[w]) {
                revisedAt[w] = -1;
            } else if (source < 0 || candidates.size(w) < candidates.size(source)) {
                source = w;
            }
        }
        int range = target.mostCandidates(u);
        if (source >= 0 && candidates.size(source) < range / 2) {
            spread(source, u);
        } else {
            source = -1;
            int count = target.listAdmitted(u, listed, 0);
            for (int i = 0; i < count; i++) {
                candidates.add(u, listed[i]);
            }
            meter.charge(range);
        }
        filled[u] = true;
        changedAt[u] = ++tick;
        return revise(u, source);
    }

    private void spread(int source, int u) {
        Link link = model.links.of[source][model.shape.position(source, u)];
        int from = target.rangeStart(u);
        int to = target.rangeEnd(u);
        int count = candidates.list(source, listed, 0);
        for (int i = 0; i < count; i++) {
            int end = adjacency.start[listed[i] + 1];
            int start = Adjacency.seek(adjacency.neighbour, adjacency.start[listed[i]], end, from);
            int slot = start;
            for (; slot < end && adjacency.neighbour[slot] < to; slot++) {
                int v = adjacency.neighbour[slot];
                if (!candidates.has(u, v) && target.admits(u, v) && link.accepts(slot)) {
                    candidates.add(u, v);
                }
            }
            meter.charge(4L + slot - start);
        }
    }

    /** Drops the candidates of {@code u} that lack support from a changed neighbour other than {@code known}. */
    private boolean revise(int u, int known) {
        int before = candidates.size(u);
        int count = -1;
        int[] neighbours = model.shape.neighbours[u];
        for (int i = 0; i < neighbours.length; i++) {
            int w = neighbours[i];
            if (w != known && filled[w] && changedAt[w] > revisedAt[u]) {
                count = keepSupported(u, count < 0 ? candidates.list(u, listed, 0) : count, w, model.links.of[u][i]);
            }
        }
        return markRevised(u, before);
    }

    private boolean markRevised(int u, int before) {
        revisedAt[u] = ++tick;
        if (candidates.size(u) < before) {
            changedAt[u] = tick;
        }
        lastRevised = u;
        return candidates.size(u) > 0;
    }

    private int keepSupported(int u, int count, int w, Link link) {
        int from = target.rangeStart(w);
        int to = target.rangeEnd(w);
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int v = listed[i];
            int end = adjacency.start[v + 1];
            int start = Adjacency.seek(adjacency.neighbour, adjacency.start[v], end, from);
            int slot = start;
            while (slot < end
                    && adjacency.neighbour[slot] < to
                    && !(candidates.has(w, adjacency.neighbour[slot]) && link.accepts(slot))) {
                slot++;
            }
            if (slot < end && adjacency.neighbour[slot] < to) {
                listed[kept++] = v;
            } else {
                candidates.remove(u, v);
            }
            meter.charge(4L + slot - start);
        }
        return kept;
    }
}
