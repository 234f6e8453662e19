package dev.neo4jsip.solver;

import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.search.Strategy;
import java.util.Arrays;
import java.util.List;

/** Lets several schedules take turns, so that each gets its share of the work. All add to the same nogoods. */
final class Portfolio implements Schedule {
    record Member(Schedule schedule, double share) {}

    private final List<Member> members;
    private final Meter meter;
    private final long[] spent;
    private int current;
    private long startedAt;

    Portfolio(Meter meter, List<Member> members) {
        this.meter = meter;
        this.members = members;
        spent = new long[members.size()];
    }

    @Override
    public void reset() {
        members.forEach(member -> member.schedule().reset());
        Arrays.fill(spent, 0);
        current = 0;
        startedAt = meter.work();
    }

    @Override
    public Strategy next() {
        spent[current] += meter.work() - startedAt;
        startedAt = meter.work();
        for (int i = 0; i < spent.length; i++) {
            if ((double) spent[i] / members.get(i).share() < (double) spent[current] / members.get(current).share()) {
                current = i;
            }
        }
        return members.get(current).schedule().next();
    }

    @Override
    public long budget() {
        return members.get(current).schedule().budget();
    }
}
