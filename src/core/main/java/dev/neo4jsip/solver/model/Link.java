package dev.neo4jsip.solver.model;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.Bundle;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What the pattern asks of the relationships between two nodes, seen from one of them. Pairs that ask the same share a
 * link. Immutable.
 */
public final class Link {
    /** Which way a pattern relationship points, seen from the link's first node. */
    enum Heading {
        AWAY,
        TOWARDS,
        EITHER
    }

    /** One pattern relationship. {@code types} is indexed by type number; {@code test} takes a stored relationship. */
    static final class Demand {
        private final Heading heading;
        private final boolean[] types;
        private final @Nullable IntPredicate test;

        Demand(Heading heading, boolean[] types, @Nullable IntPredicate test) {
            this.heading = heading;
            this.types = types;
            this.test = test;
        }

        boolean fitsRun(Bundle bundle, int run, int edgeKind) {
            return types[bundle.type(run)]
                    && (heading == Heading.EITHER
                            || bundle.leaves(run, heading == Heading.AWAY ? edgeKind : edgeKind ^ 1));
        }
    }

    private static final int IGNORE_TESTS = -1;

    /** The link's position among the model's distinct links. */
    public final int number;
    /** Whether every edge in the graphs will do, so that adjacency is all there is to check. */
    public final boolean acceptsAll;

    private final Demand[] demands;
    private final Adjacency adjacency;
    private final Validity valid;
    private final boolean hasTests;
    private final boolean[] possibleKinds;

    Link(int number, List<Demand> demands, Adjacency adjacency, Validity valid) {
        this.number = number;
        this.demands = demands.toArray(Demand[]::new);
        this.adjacency = adjacency;
        this.valid = valid;
        hasTests = demands.stream().anyMatch(demand -> demand.test != null);
        possibleKinds = new boolean[adjacency.edgeKindCount()];
        boolean all = !hasTests;
        for (int kind = 0; kind < possibleKinds.length; kind++) {
            possibleKinds[kind] = serves(kind, IGNORE_TESTS, null);
            all &= possibleKinds[kind];
        }
        acceptsAll = all;
    }

    /** Whether the relationships in an adjacency slot satisfy this link. */
    public boolean accepts(int slot) {
        if (acceptsAll) {
            return true;
        }
        int kind = adjacency.edgeKind[slot];
        return possibleKinds[kind] && (!hasTests || serves(kind, adjacency.firstRelationship[slot], null));
    }

    /** Whether it is certain that no edge satisfies two of the links, unless they take every edge alike. */
    public static boolean excludeEachOther(List<Link> links) {
        if (links.stream().allMatch(link -> link.acceptsAll)) {
            return true;
        }
        for (int kind = 0; kind < links.get(0).possibleKinds.length; kind++) {
            int edgeKind = kind;
            if (!links.get(0).adjacency.bundle(kind).isLoop()
                    && links.stream()
                                    .filter(link -> link.possibleKinds[edgeKind])
                                    .count()
                            > 1) {
                return false;
            }
        }
        return true;
    }

    /** The next stored relationship of a slot, after a given one or -1, that fits one pattern relationship; or -1. */
    public int nextStored(int demand, int slot, int after) {
        int first = adjacency.firstRelationship[slot];
        int offset = nextFitting(demand, adjacency.edgeKind[slot], first, after < 0 ? 0 : after - first + 1);
        return offset < 0 ? -1 : first + offset;
    }

    /** For an accepted slot: one stored relationship for each of the link's pattern relationships. */
    int[] choose(int slot) {
        int[] chosen = new int[demands.length];
        serves(adjacency.edgeKind[slot], adjacency.firstRelationship[slot], chosen);
        return chosen;
    }

    private boolean serves(int kind, int firstRelationship, int @Nullable [] chosen) {
        if (valid.induced() && !explainsEveryRelationship(kind, firstRelationship)) {
            return false;
        }
        if (demands.length > 1 && valid.parallelsDiffer()) {
            return servesWithDistinct(kind, firstRelationship, chosen);
        }
        for (int i = 0; i < demands.length; i++) {
            int offset = nextFitting(i, kind, firstRelationship, 0);
            if (offset < 0) {
                return false;
            }
            if (chosen != null) {
                chosen[i] = firstRelationship + offset;
            }
        }
        return true;
    }

    /** The first offset in the bundle, from {@code from} on, whose relationship fits a demand; or -1. */
    private int nextFitting(int demandIndex, int kind, int firstRelationship, int from) {
        Demand demand = demands[demandIndex];
        Bundle bundle = adjacency.bundle(kind);
        int runStart = 0;
        for (int run = 0; run < bundle.runCount(); run++) {
            int runEnd = runStart + bundle.count(run);
            if (demand.fitsRun(bundle, run, kind)) {
                for (int offset = Math.max(from, runStart); offset < runEnd; offset++) {
                    if (passes(demand, firstRelationship, offset)) {
                        return offset;
                    }
                }
            }
            runStart = runEnd;
        }
        return -1;
    }

    private boolean explainsEveryRelationship(int kind, int firstRelationship) {
        Bundle bundle = adjacency.bundle(kind);
        int offset = 0;
        for (int run = 0; run < bundle.runCount(); run++) {
            for (int left = bundle.count(run); left > 0; left--, offset++) {
                boolean explained = false;
                for (int i = 0; i < demands.length && !explained; i++) {
                    explained = demands[i].fitsRun(bundle, run, kind) && passes(demands[i], firstRelationship, offset);
                }
                if (!explained) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean passes(Demand demand, int firstRelationship, int offset) {
        return demand.test == null || firstRelationship == IGNORE_TESTS || demand.test.test(firstRelationship + offset);
    }

    /** A bipartite matching of demands to stored relationships. */
    private boolean servesWithDistinct(int kind, int firstRelationship, int @Nullable [] chosen) {
        int[] taken = new int[demands.length];
        Arrays.fill(taken, -1);
        for (int i = 0; i < demands.length; i++) {
            if (!augment(i, kind, firstRelationship, taken, new boolean[demands.length])) {
                return false;
            }
        }
        for (int i = 0; chosen != null && i < demands.length; i++) {
            chosen[i] = firstRelationship + taken[i];
        }
        return true;
    }

    private boolean augment(int demand, int kind, int firstRelationship, int[] taken, boolean[] visited) {
        visited[demand] = true;
        int offset = nextFitting(demand, kind, firstRelationship, 0);
        for (; offset >= 0; offset = nextFitting(demand, kind, firstRelationship, offset + 1)) {
            int holder = taken.length - 1;
            while (holder >= 0 && taken[holder] != offset) {
                holder--;
            }
            if (holder < 0 || (!visited[holder] && augment(holder, kind, firstRelationship, taken, visited))) {
                taken[demand] = offset;
                return true;
            }
        }
        return false;
    }
}
