package dev.neo4jsip.solver.reduction;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An independent set of nodes whose images are counted, without being listed, once the rest of the pattern (its
 * <em>core</em>) is assigned. Valid for non-induced matching that is injective or free, with any directions, loops and
 * parallel relationships: each node's domain is then exact, and only distinctness ties one to another. A condition may
 * involve a member only with its own neighbours, or as part of a {@link Fan}.
 */
public final class Tail {
    /** Twins have the same domain, so one of them stands for all. {@code isFiltered} if conditions narrow it further. */
    public record TwinSet(int node, int size, boolean isFiltered) {}

    /** The sets in a group may compete for vertices; different groups cannot. A fan's nodes are the first sets. */
    public record Group(List<TwinSet> sets, @Nullable Fan fan) {}

    public final List<Group> groups;

    private final boolean[] members;
    private final int coreSize;

    /** An empty tail. */
    Tail(int nodes) {
        this(new boolean[nodes], List.of());
    }

    Tail(boolean[] members, List<Group> groups) {
        this.members = members;
        this.groups = groups;
        int core = 0;
        for (boolean isMember : members) {
            core += isMember ? 0 : 1;
        }
        coreSize = core;
    }

    public boolean has(int u) {
        return members[u];
    }

    /** Zero only for a pattern without edges. */
    public int coreSize() {
        return coreSize;
    }
}
