package dev.neo4jsip.solver.propagators;

import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.Bits;
import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.domains.Domains;
import dev.neo4jsip.solver.domains.Justifier;
import dev.neo4jsip.solver.model.Meter;
import java.util.Arrays;

/**
 * GAC(allDiff), after Régin (1994): keeps only the values that are in some matching of all free nodes. Valid for injective
 * matching only. The matching is kept between calls and repaired; backtracking cannot break it, so it has no trail.
 */
public final class MatchingAllDifferent {
    private static final int NONE = -1;

    private final CompactGraph graph;
    private final Domains domains;
    private final Justifier reasons;
    private final Assignment assignment;
    private final Meter meter;
    private final int[] matched;
    private final int[] queue;
    private final int[] cameFrom;
    private final int[] pending;
    private final StrongComponents components;
    private int[] owner = {};
    private long[] taken = {};
    private long[] marked = {};

    public MatchingAllDifferent(
            CompactGraph graph, Domains domains, Assignment assignment, Justifier reasons, Meter meter) {
        this.reasons = reasons;
        this.graph = graph;
        this.domains = domains;
        this.assignment = assignment;
        this.meter = meter;
        int nodes = assignment.nodes.length;
        matched = new int[nodes];
        queue = new int[nodes];
        cameFrom = new int[nodes];
        pending = new int[nodes];
        components = new StrongComponents(nodes, domains, reasons, meter);
    }

    public void reset() {
        Arrays.fill(matched, NONE);
        components.reset(graph.words());
        owner = meter.fit(owner, graph.size());
        taken = meter.fit(taken, graph.words());
        marked = meter.fit(marked, graph.words());
    }

    /** False if the free nodes cannot all have different values. */
    public boolean propagate() {
        return repairMatching() && prune();
    }

    private boolean repairMatching() {
        Arrays.fill(taken, 0, graph.words(), 0);
        int missing = 0;
        for (int i = assignment.depth(); i < matched.length; i++) {
            int u = assignment.nodes[i];
            if (matched[u] != NONE && domains.has(u, matched[u]) && !Bits.has(taken, 0, matched[u])) {
                Bits.set(taken, 0, matched[u]);
                owner[matched[u]] = u;
            } else {
                pending[missing++] = u;
            }
        }
        meter.charge(3L * (matched.length - assignment.depth()));
        for (int i = 0; i < missing; i++) {
            if (!augment(pending[i])) {
                return false;
            }
        }
        return true;
    }

    private boolean augment(int root) {
        Arrays.fill(marked, 0, graph.words(), 0);
        long[] pool = domains.pool();
        queue[0] = root;
        int queued = 1;
        for (int head = 0; head < queued; head++) {
            int u = queue[head];
            int base = domains.base(u);
            meter.charge(4L + domains.to(u) - domains.from(u));
            for (int i = domains.from(u), to = domains.to(u); i < to; i++) {
                long free = pool[base + i] & ~taken[i];
                if (free != 0) {
                    shiftAlongPath(root, u, Bits.lowest(i, free));
                    return true;
                }
                for (long word = pool[base + i] & ~marked[i]; word != 0; word &= word - 1) {
                    int next = owner[Bits.lowest(i, word)];
                    cameFrom[next] = u;
                    queue[queued++] = next;
                }
                marked[i] |= pool[base + i];
            }
        }
        reasons.hallSet(marked);
        return false;
    }

    private void shiftAlongPath(int root, int last, int freeValue) {
        Bits.set(taken, 0, freeValue);
        int value = freeValue;
        for (int u = last; ; u = cameFrom[u]) {
            int vacated = matched[u];
            matched[u] = value;
            owner[value] = u;
            if (u == root) {
                return;
            }
            value = vacated;
        }
    }

    /**
     * A node is loose if it can move to an unmatched value, perhaps by displacing other loose nodes. The rest are tight:
     * they need all their values, and can only trade them around a cycle.
     */
    private boolean prune() {
        int tight = matched.length - assignment.depth();
        System.arraycopy(assignment.nodes, assignment.depth(), pending, 0, tight);
        int free = tight;
        for (int before = -1; before != tight; ) {
            before = tight;
            for (int i = tight - 1; i >= 0; i--) {
                int u = pending[i];
                if (hasUntakenValue(u)) {
                    Bits.clear(taken, 0, matched[u]);
                    pending[i] = pending[--tight];
                    pending[tight] = u;
                }
            }
        }
        if (tight == 0) {
            return true;
        }
        long reason = 0;
        for (int i = 0; i < tight; i++) {
            reason |= domains.reason(pending[i]);
        }
        reasons.hallSet(taken);
        // Nothing below can fail, since every node keeps its matched value.
        for (int i = tight; i < free; i++) {
            domains.subtract(pending[i], taken, 0, reason);
        }
        components.confine(pending, tight, matched, owner, reason);
        return true;
    }

    private boolean hasUntakenValue(int u) {
        long[] pool = domains.pool();
        int base = domains.base(u);
        int from = domains.from(u);
        int to = domains.to(u);
        int i = from;
        while (i < to && (pool[base + i] & ~taken[i]) == 0) {
            i++;
        }
        meter.charge(3L + i - from);
        return i < to;
    }
}
