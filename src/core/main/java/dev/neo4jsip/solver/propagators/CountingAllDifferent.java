package dev.neo4jsip.solver.propagators;

import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.domains.Domains;
import dev.neo4jsip.solver.domains.Justifier;
import dev.neo4jsip.solver.model.Meter;
import java.util.Arrays;

/**
 * The bit-parallel all-different of McCreesh and Prosser (2015): unites the domains from the smallest up, and notices when
 * k of them hold only k values, or fewer. Weaker than {@link MatchingAllDifferent} and much cheaper. Valid for injective
 * matching only.
 */
public final class CountingAllDifferent {
    private static final int NONE = -1;

    private final CompactGraph graph;
    private final Domains domains;
    private final Justifier reasons;
    private final Assignment assignment;
    private final Meter meter;
    private final int[] firstOfSize;
    private final int[] nextOfSize;
    private long[] union = {};
    private long[] exhausted = {};
    private long blame;

    public CountingAllDifferent(
            CompactGraph graph, Domains domains, Assignment assignment, Justifier reasons, Meter meter) {
        this.reasons = reasons;
        this.graph = graph;
        this.domains = domains;
        this.assignment = assignment;
        this.meter = meter;
        firstOfSize = new int[assignment.nodes.length + 2];
        nextOfSize = new int[assignment.nodes.length];
    }

    public void reset() {
        union = meter.fit(union, graph.words());
        exhausted = meter.fit(exhausted, graph.words());
    }

    /** False if some nodes have fewer values than their number. */
    public boolean propagate() {
        int free = assignment.nodes.length - assignment.depth();
        Arrays.fill(firstOfSize, 0, free + 2, NONE);
        for (int i = assignment.depth(); i < assignment.nodes.length; i++) {
            int u = assignment.nodes[i];
            int size = Math.min(domains.size(u), free + 1);
            nextOfSize[u] = firstOfSize[size];
            firstOfSize[size] = u;
        }
        meter.charge(4L * free + graph.words() / 4);
        Arrays.fill(union, 0, graph.words(), 0);
        blame = 0;
        long exhaustedBlame = 0;
        int nodes = 0;
        int values = 0;
        boolean anyExhausted = false;
        for (int size = 1; size <= free + 1; size++) {
            for (int u = firstOfSize[size]; u != NONE; u = nextOfSize[u]) {
                if (anyExhausted && !domains.subtract(u, exhausted, 0, exhaustedBlame)) {
                    blame = domains.reason(u);
                    return false;
                }
                if (values > free) {
                    if (!anyExhausted) {
                        return true;
                    }
                    continue;
                }
                values += unite(u);
                blame |= domains.reason(u);
                if (values <= ++nodes) {
                    reasons.hallSet(union);
                }
                if (values < nodes) {
                    return false;
                }
                if (values == nodes) {
                    System.arraycopy(union, 0, exhausted, 0, graph.words());
                    exhaustedBlame = blame;
                    anyExhausted = true;
                }
            }
        }
        return true;
    }

    /** After a failure: the depths that caused it. */
    public long blame() {
        return blame;
    }

    private int unite(int u) {
        long[] pool = domains.pool();
        int base = domains.base(u);
        int added = 0;
        int from = domains.from(u);
        int to = domains.to(u);
        for (int i = from; i < to; i++) {
            added += Long.bitCount(pool[base + i] & ~union[i]);
            union[i] |= pool[base + i];
        }
        meter.charge(4L + to - from);
        return added;
    }
}
