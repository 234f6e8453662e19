package dev.neo4jsip.solver.propagators;

import dev.neo4jsip.solver.conditions.Conditions.Across;
import dev.neo4jsip.solver.conditions.Difference;
import dev.neo4jsip.solver.conditions.Difference.Term;
import dev.neo4jsip.solver.model.Links;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;

/**
 * Chooses among parallel relationships so that a step's conditions hold together. Each sorted list first loses the values
 * that are too early for some difference. If there are only differences, the first values left are a solution; for the
 * rest it backtracks, within the windows that they leave.
 */
final class ParallelChoice {
    private static final long SOLVED = 0;
    private static final long FAILED = Long.MIN_VALUE;
    private static final int LAST_OWN_BIT = 62;
    private static final int FIXED = -1;

    private final Model model;
    private final Meter meter;
    private final ParallelLists lists;
    private final int[] image;
    // By pattern relationship.
    private final int[] chosen;
    private final int[] turnOf;
    private final int[] earliest;
    private final LongOpenHashSet deadEnds = new LongOpenHashSet();

    ParallelChoice(Model model, int[] image, int[] chosen, Meter meter) {
        this.model = model;
        this.image = image;
        this.chosen = chosen;
        this.meter = meter;
        lists = new ParallelLists(model, meter);
        turnOf = new int[chosen.length];
        earliest = new int[chosen.length];
    }

    /** Writes to the open relationships' places in {@code chosen}, even if it fails. */
    boolean choose(ConditionStep step) {
        for (int r : step.kept) {
            turnOf[r] = FIXED;
        }
        for (int turn = 0; turn < step.open.length; turn++) {
            int r = step.open[turn];
            turnOf[r] = turn;
            earliest[r] = 0;
            lists.load(r, image);
            if (lists.length[r] == 0) {
                return false;
            }
        }
        if (!deadEnds.isEmpty()) {
            deadEnds.clear();
            deadEnds.trim();
        }
        return dropEarlyValues(step) && violation(step, FIXED) == SOLVED && solve(step, 0) == SOLVED;
    }

    private boolean dropEarlyValues(ConditionStep step) {
        for (boolean hasDropped = true; hasDropped; ) {
            hasDropped = false;
            for (Difference difference : step.differences) {
                Term plus = difference.plus();
                Term minus = difference.minus();
                if (!isKnown(plus) || !isKnown(minus)) {
                    continue;
                }
                double needed = least(plus) - difference.most();
                if (!(least(minus) >= needed)) {
                    int r = minus.element().position();
                    if (turnOf(minus) == FIXED) {
                        return false;
                    }
                    earliest[r] = lists.seek(r, minus, earliest[r] + 1, needed);
                    if (earliest[r] == lists.length[r]) {
                        return false;
                    }
                    hasDropped = true;
                }
            }
            meter.charge(6L * step.differences.length);
        }
        return true;
    }

    private int turnOf(Term term) {
        return term.element().isNode() ? FIXED : turnOf[term.element().position()];
    }

    private boolean isKnown(Term term) {
        return turnOf(term) == FIXED
                || term.equals(lists.sortedBy[term.element().position()]);
    }

    private double least(Term term) {
        int r = term.element().position();
        return turnOf(term) == FIXED ? term.in(image, chosen) : term.of(lists.list[r][earliest[r]]);
    }

    /**
     * Backtracking with jumps; a failure names the turns to blame. A choice that fails on its own account is not tried
     * again, which makes a chain of conditions polynomial in the number of parallel relationships.
     */
    private long solve(ConditionStep step, int turn) {
        if (turn == step.open.length) {
            return SOLVED;
        }
        int r = step.open[turn];
        int from = earliest[r];
        int to = lists.length[r];
        long belowBlame = 0;
        long aboveBlame = 0;
        for (Difference difference : step.differences) {
            Term plus = difference.plus();
            Term minus = difference.minus();
            if (turnOf(minus) == turn && turnOf(plus) < turn && isKnown(minus)) {
                int at = lists.seek(r, minus, from, plus.in(image, chosen) - difference.most());
                belowBlame = at > from ? bit(turnOf(plus)) : belowBlame;
                from = at;
            } else if (turnOf(plus) == turn && turnOf(minus) < turn && isKnown(plus)) {
                double most = minus.in(image, chosen) + difference.most();
                int at = Double.isNaN(most) ? 0 : lists.seek(r, plus, 0, Math.nextUp(most));
                aboveBlame = at < to ? bit(turnOf(minus)) : aboveBlame;
                to = Math.min(at, to);
            }
        }
        meter.charge(4L * step.differences.length);
        long conflict = FAILED | belowBlame | aboveBlame;
        for (int at = from; at < to; at++) {
            int stored = lists.list[r][at];
            chosen[r] = stored;
            meter.charge(8L + step.conditions.length);
            long clash =
                    !deadEnds.isEmpty() && deadEnds.contains((long) r << 32 | stored) ? FAILED : clashWithParallel(r);
            clash = clash != SOLVED ? clash : violation(step, turn);
            if (clash == SOLVED) {
                clash = solve(step, turn + 1);
                if ((clash & bit(turn)) == 0) {
                    return clash;
                }
                if (clash == (FAILED | bit(turn)) && turn < LAST_OWN_BIT && lists.length[r] > 1) {
                    deadEnds.add((long) r << 32 | stored);
                }
            }
            conflict |= clash;
        }
        return turn < LAST_OWN_BIT ? conflict & ~bit(turn) : conflict;
    }

    private long clashWithParallel(int r) {
        Links.Pair pair = model.links.pairOf(r);
        for (int i = 0; model.valid.parallelsDiffer() && pair.relationships().getInt(i) != r; i++) {
            int earlier = pair.relationships().getInt(i);
            if (chosen[earlier] == chosen[r]) {
                return FAILED | bit(turnOf[earlier]);
            }
        }
        return SOLVED;
    }

    /** Checks the conditions whose last relationship is chosen at this turn. */
    private long violation(ConditionStep step, int turn) {
        for (Across condition : step.conditions) {
            int last = FIXED;
            long turns = FAILED;
            for (int r : condition.relationships) {
                last = Math.max(last, turnOf[r]);
                turns |= bit(turnOf[r]);
            }
            if (last == turn && !condition.passes(image, chosen)) {
                return turns;
            }
        }
        return SOLVED;
    }

    private static long bit(int turn) {
        return turn == FIXED ? 0 : 1L << Math.min(turn, LAST_OWN_BIT);
    }
}
