package dev.neo4jsip.solver.bitset;

import dev.neo4jsip.solver.propagators.AdaptiveSwitch;

/**
 * What stays the same over all of a solver's runs.
 *
 * @param largePattern the size above which work in proportion to the pattern is avoided at each step
 * @param oneMatchIsEnough allows pruning that loses matches as long as it keeps one
 */
public record SpaceSettings(
        long seed, AdaptiveSwitch.Thresholds thresholds, long largePattern, boolean oneMatchIsEnough) {}
