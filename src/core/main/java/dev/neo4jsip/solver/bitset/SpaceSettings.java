package dev.neo4jsip.solver.bitset;

import dev.neo4jsip.solver.propagators.AdaptiveSwitch;
import dev.neo4jsip.solver.search.ProofLog;
import org.jspecify.annotations.Nullable;

/**
 * What stays the same over all of a solver's runs.
 *
 * @param largePattern the size above which work in proportion to the pattern is avoided at each step
 * @param oneMatchIsEnough allows pruning that loses matches as long as it keeps one
 * @param proof follows the search, if that is to be proved
 */
public record SpaceSettings(
        long seed,
        AdaptiveSwitch.Thresholds thresholds,
        long largePattern,
        boolean oneMatchIsEnough,
        @Nullable ProofLog proof) {}
