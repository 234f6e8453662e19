package dev.neo4jsip.scan.view;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.solver.model.Validity;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * What a pattern reaches from its anchors in one graph: the largest sets of candidates in which each candidate has a
 * partner for each of its node's relationships. There is only one such choice of sets. So it does not depend on the order
 * in which relationships are followed, nor on what else the source holds, and a reader may find its own way to a superset.
 */
final class Neighbourhood {
    // A candidate with its hash slots, a pair, and their places in the indexes.
    private static final long BYTES_PER_PAIR = 96;
    private static final int MOST_EXPECTED = 256;
    // Looking a vertex up in a list costs about as much as passing this many slots.
    private static final int SEEK_COST = 8;

    private final Pattern pattern;
    private final ElementFilter fits;
    private final Adjacency adjacency;
    private final Validity valid;
    private final Guard guard;
    private final CandidateVertices[] candidates;
    // By node: the degrees of its candidates together; 0 until it is reached.
    private final long[] volume;
    private final List<CandidatePairs> arcs = new ArrayList<>();
    // The only candidates of anchors, which no node that is discovered can share.
    private final IntArrayList taken = new IntArrayList();
    private int steps;

    Neighbourhood(Pattern pattern, ElementFilter fits, Validity valid, Guard guard) {
        this.pattern = pattern;
        this.fits = fits;
        this.valid = valid;
        this.guard = guard;
        adjacency = fits.graphs.adjacency();
        candidates = new CandidateVertices[pattern.nodes().size()];
        volume = new long[candidates.length];
    }

    /** Every component needs an anchor, whose vertices fit it. False if the graph can have no match. */
    boolean explore(Map<Integer, IntList> anchors) {
        anchors.forEach((u, vertices) -> {
            guard.reserve(BYTES_PER_PAIR * vertices.size());
            candidates[u] = new CandidateVertices(vertices.size());
            for (int i = 0; i < vertices.size(); i++) {
                candidates[u].add(vertices.getInt(i));
            }
            if (candidates[u].alive() == 1 && valid.allDifferent()) {
                taken.add(vertices.getInt(0));
            }
            measure(u);
        });
        boolean[] followed = new boolean[pattern.relationships().size()];
        for (int round = 0; round < followed.length; round++) {
            int r = cheapest(followed);
            followed[r] = true;
            if (!follow(r)) {
                return false;
            }
        }
        return prune();
    }

    private int cheapest(boolean[] followed) {
        int best = -1;
        long least = Long.MAX_VALUE;
        for (int r = 0; r < followed.length; r++) {
            guard.checkAtStep(++steps);
            Pattern.Relationship wanted = pattern.relationships().get(r);
            long cost = followed[r]
                    ? Long.MAX_VALUE
                    : Math.min(cost(wanted.from(), wanted.to()), cost(wanted.to(), wanted.from()));
            if (cost < least) {
                best = r;
                least = cost;
            }
        }
        if (best < 0) {
            throw new IllegalArgumentException("Each component of the pattern needs an anchor");
        }
        return best;
    }

    private long cost(int near, int far) {
        if (volume[near] == 0) {
            return Long.MAX_VALUE;
        }
        return volume[far] == 0
                ? SEEK_COST * volume[near]
                : Math.min(volume[near], (long) SEEK_COST * candidates[near].alive() * candidates[far].alive());
    }

    private void measure(int u) {
        long sum = 1;
        for (int position = 0; position < candidates[u].added(); position++) {
            sum += candidates[u].isAlive(position) ? adjacency.degree(candidates[u].vertex(position)) : 0;
        }
        volume[u] = sum;
    }

    private boolean follow(int r) {
        Pattern.Relationship wanted = pattern.relationships().get(r);
        long there = cost(wanted.from(), wanted.to());
        long back = cost(wanted.to(), wanted.from());
        boolean forward =
                there != back ? there < back : candidates[wanted.from()].alive() <= candidates[wanted.to()].alive();
        int near = forward ? wanted.from() : wanted.to();
        int far = forward ? wanted.to() : wanted.from();
        boolean discovers = volume[far] == 0;
        int expected = discovers ? (int) Math.min(MOST_EXPECTED, volume[near] / 2) : 0;
        if (discovers) {
            candidates[far] = new CandidateVertices(expected);
        }
        CandidatePairs arc = new CandidatePairs(r, forward, near, far, expected);
        for (int position = 0; position < candidates[near].added(); position++) {
            if (candidates[near].isAlive(position)) {
                int before = arc.size();
                join(arc, position, discovers);
                if (arc.size() == before) {
                    candidates[near].drop(position);
                } else {
                    guard.reserve(BYTES_PER_PAIR * (arc.size() - before));
                }
            }
        }
        if (arc.size() == 0) {
            return false;
        }
        if (!discovers) {
            dropUnjoined(arc);
        }
        arcs.add(arc);
        measure(near);
        measure(far);
        return true;
    }

    /** Adds the pairs of one candidate. */
    private void join(CandidatePairs arc, int position, boolean discovers) {
        int vertex = candidates[arc.node(0)].vertex(position);
        CandidateVertices others = candidates[arc.node(1)];
        if (arc.node(0) == arc.node(1)) {
            seek(arc, position, vertex, position);
            return;
        }
        int itself = valid.neighboursDiffer() ? vertex : -1;
        if (!discovers && adjacency.degree(vertex) > (long) SEEK_COST * others.added()) {
            for (int other = 0; other < others.added(); other++) {
                if (others.isAlive(other) && others.vertex(other) != itself) {
                    seek(arc, position, vertex, other);
                }
            }
            return;
        }
        for (int slot = adjacency.start[vertex], end = adjacency.start[vertex + 1]; slot < end; slot++) {
            guard.checkAtStep(++steps);
            int neighbour = adjacency.neighbour[slot];
            if (neighbour == itself) {
                continue;
            }
            if (!discovers) {
                int other = others.find(neighbour);
                if (other != CandidateVertices.ABSENT && fits.slot(arc.relationship, slot, arc.forward)) {
                    arc.add(position, other, slot);
                }
            } else if (fits.slot(arc.relationship, slot, arc.forward)
                    && fits.node(arc.node(1), neighbour)
                    && !taken.contains(neighbour)) {
                arc.add(position, others.add(neighbour), slot);
            }
        }
    }

    private void seek(CandidatePairs arc, int position, int vertex, int other) {
        guard.checkAtStep(++steps);
        int slot = adjacency.slot(vertex, candidates[arc.node(1)].vertex(other));
        if (slot >= 0 && fits.slot(arc.relationship, slot, arc.forward)) {
            arc.add(position, other, slot);
        }
    }

    private void dropUnjoined(CandidatePairs arc) {
        CandidateVertices far = candidates[arc.node(1)];
        BitSet joined = new BitSet(far.added());
        for (int pair = 0; pair < arc.size(); pair++) {
            joined.set(arc.position(pair, 1));
        }
        for (int position = 0; position < far.added(); position++) {
            if (!joined.get(position)) {
                far.drop(position);
            }
        }
    }

    /** Arc consistency by counting supports (AC-4), which is linear in the pairs. False if a node has no candidate left. */
    private boolean prune() {
        List<List<CandidatePairs>> arcsAt = new ArrayList<>();
        pattern.nodes().forEach(node -> arcsAt.add(new ArrayList<>()));
        for (CandidatePairs arc : arcs) {
            guard.check();
            if (arc.node(0) != arc.node(1)) {
                guard.reserve(8L * (candidates[arc.node(0)].added() + candidates[arc.node(1)].added()));
                arc.index(candidates);
                arcsAt.get(arc.node(0)).add(arc);
                arcsAt.get(arc.node(1)).add(arc);
            }
        }
        LongArrayList dropped = new LongArrayList();
        for (int u = 0; u < candidates.length; u++) {
            for (CandidatePairs arc : arcsAt.get(u)) {
                for (int position = 0; position < candidates[u].added(); position++) {
                    if (!arc.supports(arc.node(0) == u ? 0 : 1, position)) {
                        drop(u, position, dropped);
                    }
                }
            }
        }
        while (!dropped.isEmpty()) {
            guard.checkAtStep(++steps);
            long candidate = dropped.popLong();
            int u = (int) (candidate >>> 32);
            for (CandidatePairs arc : arcsAt.get(u)) {
                int end = arc.node(0) == u ? 0 : 1;
                arc.withdraw(end, (int) candidate, other -> drop(arc.node(1 - end), other, dropped));
            }
        }
        for (CandidateVertices left : candidates) {
            if (left.alive() == 0) {
                return false;
            }
        }
        return true;
    }

    private void drop(int u, int position, LongArrayList dropped) {
        if (candidates[u].drop(position)) {
            dropped.add((long) u << 32 | position);
        }
    }

    /** The pairs of candidates that are joined, over all pattern relationships. */
    long pairCount() {
        long count = 0;
        for (CandidatePairs arc : arcs) {
            for (int pair = 0; pair < arc.size(); pair++) {
                count += arc.isAlive(pair, candidates) ? 1 : 0;
            }
        }
        return count;
    }

    /** Copies the candidates of some in one graph, with all relationships among them or only those that a pattern's could map to. */
    static void copy(List<Neighbourhood> all, SubgraphCopier.FromSet excerpt, boolean everyRelationship) {
        CandidateVertices kept = new CandidateVertices(all.get(0).candidates.length);
        IntArrayList copies = new IntArrayList();
        for (Neighbourhood one : all) {
            for (CandidateVertices ofNode : one.candidates) {
                for (int position = 0; position < ofNode.added(); position++) {
                    if (ofNode.isAlive(position) && kept.add(ofNode.vertex(position)) == copies.size()) {
                        copies.add(excerpt.addVertex(ofNode.vertex(position)));
                    }
                }
            }
        }
        if (everyRelationship) {
            all.get(0).copyAllAmong(kept, copies, excerpt);
            return;
        }
        IntOpenHashSet copied = new IntOpenHashSet();
        all.forEach(one -> one.copyPairs(kept, copies, copied, excerpt));
    }

    private void copyPairs(
            CandidateVertices kept, IntList copies, IntOpenHashSet copied, SubgraphCopier.FromSet excerpt) {
        for (CandidatePairs arc : arcs) {
            for (int pair = 0; pair < arc.size(); pair++) {
                if (arc.isAlive(pair, candidates)) {
                    int slot = arc.slot(pair);
                    excerpt.addSlot(
                            slot,
                            copies.getInt(kept.find(candidates[arc.node(0)].vertex(arc.position(pair, 0)))),
                            copies.getInt(kept.find(adjacency.neighbour[slot])),
                            stored -> fits.relationship(arc.relationship, slot, arc.forward, stored)
                                    && copied.add(stored));
                }
            }
        }
    }

    private void copyAllAmong(CandidateVertices kept, IntList copies, SubgraphCopier.FromSet excerpt) {
        for (int position = 0; position < kept.added(); position++) {
            int vertex = kept.vertex(position);
            boolean seeks = adjacency.degree(vertex) > (long) SEEK_COST * position;
            for (int i = 0, tries = seeks ? position + 1 : adjacency.degree(vertex); i < tries; i++) {
                guard.checkAtStep(++steps);
                int slot = seeks ? adjacency.slot(vertex, kept.vertex(i)) : adjacency.start[vertex] + i;
                int other = slot < 0 ? CandidateVertices.ABSENT : kept.find(adjacency.neighbour[slot]);
                if (other != CandidateVertices.ABSENT && other <= position) {
                    excerpt.addSlot(slot, copies.getInt(position), copies.getInt(other), null);
                }
            }
        }
    }
}
