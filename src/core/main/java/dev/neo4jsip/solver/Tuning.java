package dev.neo4jsip.solver;

import dev.neo4jsip.solver.propagators.AdaptiveSwitch;
import java.util.EnumSet;
import java.util.Set;

/**
 * Settings that change the solver's speed and never its answers. Tests set the budgets low to make every stage run, and
 * the benchmark turns PathLAD+'s ideas off one by one.
 *
 * @param budgetScale a factor on every budget of work
 */
public record Tuning(double budgetScale, AdaptiveSwitch.Thresholds thresholds, Set<Idea> ideas) {
    public static final Tuning DEFAULT = new Tuning(1, AdaptiveSwitch.Thresholds.PAPER);

    /** What PathLAD+ adds to PathLAD. */
    public enum Idea {
        PROBING,
        OSCORE,
        ADAPTIVE_SWITCH
    }

    public Tuning(double budgetScale, AdaptiveSwitch.Thresholds thresholds) {
        this(budgetScale, thresholds, Set.of(Idea.values()));
    }

    public Tuning without(Idea idea) {
        Set<Idea> rest = EnumSet.noneOf(Idea.class);
        rest.addAll(ideas);
        rest.remove(idea);
        return new Tuning(budgetScale, thresholds, rest);
    }

    public long scaled(long work) {
        return Math.max(1, (long) ((double) work * budgetScale));
    }
}
