package dev.neo4jsip.solver.schedule;

import dev.neo4jsip.solver.search.Search;
import dev.neo4jsip.solver.strategy.Strategy;
import java.util.Arrays;
import java.util.List;

/**
 * Lets several schedules take turns; all add to the same nogoods. Each has a set share of the work. One that is on course
 * to exhaust the tree gets more, the sooner it would; once matches turn up, so does the one that finds them fastest.
 */
final class Portfolio implements Schedule {
    // The extra share of a member that is sure to finish, where the set shares add up to about 1.
    private static final double FINISHER_SHARE = 3;
    // A member counts as on course if this many times the work so far would see it through.
    private static final double HORIZON = 30;

    private final List<Schedule> members;
    private final Search search;
    private final double[] shares;
    private final double[] charged;
    private final double[] work;
    private final double[] closed;
    private final double[] finds;
    private boolean hasFinds;
    private long findsBefore;
    private int current;
    private long startedAt;

    Portfolio(Search search, List<Schedule> members) {
        this.search = search;
        this.members = members;
        shares = new double[members.size()];
        charged = new double[members.size()];
        work = new double[members.size()];
        closed = new double[members.size()];
        finds = new double[members.size()];
    }

    void setShare(int member, double share) {
        shares[member] = share;
    }

    /** After {@link #setShare}: lets the others do about so much work before a member starts. */
    void delay(int member, long others) {
        charged[member] += (double) others;
    }

    @Override
    public void reset() {
        members.forEach(Schedule::reset);
        Arrays.fill(charged, 0);
        Arrays.fill(work, 0);
        Arrays.fill(closed, 0);
        Arrays.fill(finds, 0);
        hasFinds = false;
        current = -1;
    }

    @Override
    public Strategy next() {
        if (current >= 0) {
            settle((double) (search.work() - startedAt));
        }
        startedAt = search.work();
        findsBefore = search.finds();
        current = 0;
        for (int i = 1; i < charged.length; i++) {
            current = charged[i] < charged[current] ? i : current;
        }
        return members.get(current).next();
    }

    private void settle(double spent) {
        work[current] += spent;
        closed[current] += search.shareClosedByLastRun();
        finds[current] += (double) (search.finds() - findsBefore);
        hasFinds |= finds[current] > 0;
        double[] progress = hasFinds ? finds : closed;
        double bestRate = Double.MIN_NORMAL;
        double allWork = 0;
        for (int i = 0; i < work.length; i++) {
            bestRate = Math.max(bestRate, progress[i] / (1 + work[i]));
            allWork += work[i];
        }
        double rate = progress[current] / (1 + work[current]);
        double prospects = Math.min(1, rate * allWork * HORIZON) * Math.pow(rate / bestRate, 4);
        charged[current] += spent / (shares[current] + FINISHER_SHARE * prospects);
    }

    /** The most of the tree that one member's runs have closed, as the sum of their shares. */
    double mostClosed() {
        double most = 0;
        for (double share : closed) {
            most = Math.max(most, share);
        }
        return most;
    }

    @Override
    public long budget() {
        return members.get(current).budget();
    }
}
