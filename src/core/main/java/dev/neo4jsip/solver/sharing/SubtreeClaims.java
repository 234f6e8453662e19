package dev.neo4jsip.solver.sharing;

import dev.neo4jsip.solver.domains.Candidates;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.OrderedRing;
import dev.neo4jsip.solver.model.Shape;
import dev.neo4jsip.solver.reduction.Tail;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jspecify.annotations.Nullable;

/**
 * Divides one graph's search among several solvers. All of them assign the same few nodes first, and whoever first reaches
 * a combination of their images owns everything under it. So every match has exactly one owner.
 */
public final class SubtreeClaims {
    private static final int SLOTS = 1 << 16;
    private static final int PARTS_PER_SOLVER = 32;
    // A guess at the values that a node has once a neighbour is assigned.
    private static final int TYPICAL_BRANCHING = 6;

    private final int solvers;
    private final AtomicIntegerArray owners = new AtomicIntegerArray(SLOTS);
    private final Set<Integer> claimants = ConcurrentHashMap.newKeySet();
    private int @Nullable [] firstNodes;

    public SubtreeClaims(int solvers) {
        this.solvers = solvers;
    }

    /** The nodes to assign first, each next to an earlier one. The first solver to ask decides. */
    public synchronized int[] firstNodes(Model model, Tail tail, Candidates candidates) {
        if (firstNodes == null) {
            IntArrayList chosen = new IntArrayList();
            long parts = 1;
            while (parts < (long) PARTS_PER_SOLVER * solvers) {
                int u = mostConstrained(model.shape, tail, candidates, chosen);
                if (u < 0) {
                    break;
                }
                OrderedRing ring = model.couplings.orderedRing;
                if (chosen.isEmpty()
                        && ring != null
                        && !tail.has(ring.start)
                        && candidates.size(ring.start) * model.couplings.startFactor(ring.start)
                                <= candidates.size(u)) {
                    u = ring.start;
                }
                parts *= chosen.isEmpty() ? candidates.size(u) : Math.min(TYPICAL_BRANCHING, candidates.size(u));
                chosen.add(u);
            }
            firstNodes = chosen.toIntArray();
        }
        return firstNodes;
    }

    /** Whether the solver with a number owns the combination, taking it if nobody does. */
    public boolean take(int solver, int[] nodes, int[] image, int lastVertex) {
        int hash = 0;
        for (int i = 0; i < nodes.length - 1; i++) {
            hash = HashCommon.murmurHash3(hash + image[nodes[i]]);
        }
        // Combinations that share a slot share an owner. Neighbouring vertices get different slots.
        int slot = (hash + lastVertex) & (SLOTS - 1);
        int owner = owners.get(slot);
        if (owner != 0) {
            return owner == solver + 1;
        }
        // First, so that whoever finds the slot taken also sees this.
        claimants.add(solver);
        return owners.compareAndSet(slot, 0, solver + 1);
    }

    /** If not, no other solver has left anything to it so far. */
    public boolean hasClaimed(int solver) {
        return claimants.contains(solver);
    }

    /** Frees what a solver owns. Only it, and solvers that start from its nogoods, may search from then on. */
    public void release(int solver) {
        for (int slot = 0; slot < SLOTS; slot++) {
            if (owners.get(slot) == solver + 1) {
                owners.set(slot, 0);
            }
        }
    }

    private static int mostConstrained(Shape shape, Tail tail, Candidates candidates, IntArrayList chosen) {
        int best = -1;
        double bestScore = Double.POSITIVE_INFINITY;
        for (int u = 0; u < shape.size; u++) {
            int links = 0;
            for (int i = 0; i < chosen.size(); i++) {
                links += shape.position(u, chosen.getInt(i)) >= 0 ? 1 : 0;
            }
            double score = candidates.size(u) / (1.0 + shape.degree(u)) / Math.pow(2, links);
            if ((chosen.isEmpty() || links > 0)
                    && score < bestScore
                    && !chosen.contains(u)
                    && (!tail.has(u) || tail.coreSize() == 0)) {
                best = u;
                bestScore = score;
            }
        }
        return best;
    }
}
