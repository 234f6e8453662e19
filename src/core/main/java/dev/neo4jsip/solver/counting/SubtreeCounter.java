package dev.neo4jsip.solver.counting;

import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.search.MatchCounter;
import dev.neo4jsip.solver.search.Search;
import dev.neo4jsip.solver.search.Space;

/**
 * Counts all the matches below an assignment at once, where that is possible. It must not count any that a nogood stands
 * for: one mentions the tail only if the search had to list it, and then it goes on doing so.
 */
public final class SubtreeCounter implements MatchCounter {
    private final Tally tally;
    private final Model model;
    private final Search search;
    private final TailCounter tailCounter;

    public SubtreeCounter(Model model, Search search, Tally tally) {
        this.model = model;
        this.search = search;
        this.tally = tally;
        tailCounter = new TailCounter(model, search);
    }

    @Override
    public void countMatch() {
        tally.add(1);
    }

    @Override
    public boolean reachedLimit() {
        return tally.reachedLimit();
    }

    @Override
    public boolean countsTail(Space space) {
        if (search.assignment.depth() != search.tail.coreSize() || model.conditions.sawFailure()) {
            return false;
        }
        for (int i = search.tail.coreSize(); i < model.shape.size; i++) {
            int u = search.assignment.nodes[i];
            if (!search.tail.has(u) || search.nogoods.mentions(u)) {
                return false;
            }
        }
        return tailCounter.addTo(tally, space);
    }

    @Override
    public boolean isTailBlocked() {
        return tailCounter.isBlocked();
    }

    @Override
    public long tailBlame(Space space) {
        return tailCounter.blame(space);
    }

    @Override
    public boolean countsBranch(Space space, int depth) {
        int u = search.branches.node[depth];
        if (depth + 1 < model.shape.size
                || search.branches.first[depth] == search.branches.end[depth]
                || search.prescribedNode(depth) >= 0
                || search.nogoods.mentions(u)
                || model.conditions.entangles(u)
                || model.conditions.sawFailure()) {
            return false;
        }
        int matches = space.acceptableValues(depth);
        tally.add(Math.max(0, matches));
        return matches > 0;
    }
}
