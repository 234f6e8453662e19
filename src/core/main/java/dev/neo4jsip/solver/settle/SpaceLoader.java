package dev.neo4jsip.solver.settle;

import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.bitset.BitsetSpace;
import dev.neo4jsip.solver.bitset.SpaceSettings;
import dev.neo4jsip.solver.domains.CandidateFilter;
import dev.neo4jsip.solver.domains.Candidates;
import dev.neo4jsip.solver.lazy.LazySpace;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.solver.schedule.AutoSchedule;
import dev.neo4jsip.solver.search.LoggedSpace;
import dev.neo4jsip.solver.search.ProofLog;
import dev.neo4jsip.solver.search.Search;
import dev.neo4jsip.solver.search.Space;
import dev.neo4jsip.solver.strategy.RewindableRandom;
import dev.neo4jsip.solver.strategy.Strategy;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Readies the space that a run needs, doing each piece of set-up only when a run first needs it. */
final class SpaceLoader {
    private final Model model;
    private final Target target;
    private final Search search;
    private final SpaceSettings settings;
    private final long largeGraph;
    private final RewindableRandom random;
    private final Candidates candidates;
    private final CandidateFilter filter;
    private final LazySpace lazy;
    private @Nullable BitsetSpace bitsets;

    private boolean hasRun;
    private boolean filtered;
    private boolean compacted;
    private int unitsApplied;

    SpaceLoader(Model model, Target target, Search search, SpaceSettings settings, Tuning tuning) {
        largeGraph = tuning.scaled(AutoSchedule.LARGE_GRAPH);
        this.model = model;
        this.target = target;
        this.search = search;
        this.settings = settings;
        random = new RewindableRandom(settings.seed());
        candidates = new Candidates(model, target, search.meter);
        filter = new CandidateFilter(model, target, candidates, search.meter);
        lazy = new LazySpace(model, target, search, random, settings.oneMatchIsEnough());
    }

    /** Forgets the last graph. */
    void reset() {
        hasRun = false;
        filtered = false;
        compacted = false;
        lazy.forgetGraph();
    }

    /** Starts a run of the search. False if the set-up shows that nothing is left to find. */
    boolean begin(Strategy strategy, long budget) {
        boolean isLazy = strategy.inference() == Strategy.Inference.LAZY;
        if ((hasRun || !isLazy || search.isShared()) && !updateCandidates(isLazy)) {
            return false;
        }
        hasRun = true;
        if (isLazy) {
            return lazy.begin(strategy, filtered ? candidates : null) && start(lazy);
        }
        if (bitsets == null) {
            bitsets = new BitsetSpace(model, target, search, random, settings);
        }
        if (!compacted) {
            compacted = true;
            bitsets.load(candidates);
        }
        return bitsets.begin(strategy, budget) && start(bitsets);
    }

    private boolean start(Space space) {
        ProofLog proof = settings.proof();
        search.begin(proof == null ? space : new LoggedSpace(space, search.branches, proof));
        return true;
    }

    private boolean updateCandidates(boolean isLazy) {
        if (!filtered) {
            filtered = true;
            unitsApplied = 0;
            random.rewind();
            // On a smaller graph LAD soon does the same, and more.
            boolean refines = isLazy && target.end() - target.first() > largeGraph;
            if (!filter.run() || (refines && !filter.refine())) {
                return false;
            }
        }
        search.agreeOnFirstNodes(candidates);
        IntArrayList units = search.nogoods.units;
        for (; unitsApplied < units.size(); unitsApplied += 2) {
            int u = units.getInt(unitsApplied);
            candidates.remove(u, units.getInt(unitsApplied + 1));
            if (candidates.size(u) == 0) {
                return false;
            }
        }
        return true;
    }
}
