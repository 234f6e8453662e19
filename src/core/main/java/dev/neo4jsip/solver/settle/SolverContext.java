package dev.neo4jsip.solver.settle;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.counting.Tally;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.solver.reduction.Reduction;
import dev.neo4jsip.solver.search.ProofLog;
import dev.neo4jsip.solver.search.Statistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the settlers of one solver have in common: the query, the current graph, and the account of their work. */
public record SolverContext(
        Model model,
        Reduction reduction,
        Goal goal,
        Algorithm algorithm,
        long seed,
        long countLimit,
        List<Integer> countedAt,
        Tuning tuning,
        Target target,
        Guard guard,
        Meter meter,
        Statistics statistics,
        @Nullable ProofLog proof) {
    /** A named algorithm runs as published, without shortcuts. They have no justification either. */
    boolean allowsShortcuts() {
        return algorithm == Algorithm.AUTO && proof == null;
    }

    boolean decides() {
        return goal == Goal.DECIDE;
    }

    public Tally newTally() {
        return new Tally(countLimit, reduction);
    }
}
