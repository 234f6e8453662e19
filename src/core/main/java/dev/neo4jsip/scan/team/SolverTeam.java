package dev.neo4jsip.scan.team;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.parallel.ThreadGuard;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.search.Nogoods;
import dev.neo4jsip.solver.search.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solvers that join a leader on one hard graph, and start from what it has explored. The leader's own task goes on running it.
 * Whoever has time runs an idle member for a slice, and a further one is made only when a thread finds the others busy.
 */
public abstract sealed class SolverTeam extends Helpers permits DividingTeam, RacingTeam {
    // Each makes new solvers, with memory of their own.
    private static final int MOST_FURTHER_DIVISIONS = 4;

    public static final int LEADER = 0;

    private final class Member {
        final HelperGuard guard = new HelperGuard();
        final Solver solver;
        final int number;
        final Nogoods inherited = explored;
        // Made when it joins.
        @Nullable
        Collector<?> share;

        Step reached = Step.PAUSED;

        Member(int number) {
            this.number = number;
            Solver.Settings settings = leader.settings.withSeed(leader.settings.seed() + number);
            solver = new Solver(leader.model, leader.reduction, settings, guard);
        }

        void work() {
            if (share == null) {
                solver.join(graph, inherited);
                enrol(solver, number);
                share = collector.fork(guard);
            }
            long pauseAt = solver.work() + SLICE_WORK;
            reached = solver.advance(pauseAt);
            while (reached == Step.MATCH && solver.settings.goal() == Goal.ENUMERATE) {
                share.take(solver, List.of());
                reached = solver.advance(pauseAt);
            }
            if (reached == Step.PAUSED) {
                divideIfLast(solver, number);
            }
        }
    }

    private final Collector<?> collector;
    private final Solver leader;

    private final int graph;
    private final int size;
    private final List<Member> members = new ArrayList<>();
    private final Deque<Member> idle = new ArrayDeque<>();
    private Nogoods explored;
    private int vacancies;
    private int divisions;
    private final BitSet exhausted = new BitSet();
    private boolean isRefuted;
    private @Nullable Member winner;

    /** {@code leader} must be paused, and counts towards {@code size}. */
    SolverTeam(Solver leader, Collector<?> collector, int graph, int size) {
        explored = leader.handOver();
        this.leader = leader;
        this.collector = collector;
        this.graph = graph;
        this.size = size;
        vacancies = size - 1;
    }

    /** Gives a new solver its role, before it searches. */
    abstract void enrol(Solver solver, int number);

    /** Whether there may be a further match until this solver has run out, though another has. */
    abstract boolean mustRunOut(int number);

    /** Frees a solver's part of the graph, if it has one. */
    void release(int number) {}

    /** If a paused solver is the last that has work, it shares that with new members. Called by whoever runs it. */
    public void divideIfLast(Solver solver, int number) {
        if (isLast()) {
            // Outside the lock, since it may wait for memory.
            Nogoods sofar = solver.handOver();
            release(number);
            synchronized (this) {
                explored = sofar;
                vacancies = size - 1;
                divisions++;
            }
        }
    }

    private synchronized boolean isLast() {
        return !stopped
                && vacancies == 0
                && exhausted.cardinality() == members.size()
                && divisions < MOST_FURTHER_DIVISIONS;
    }

    @Override
    public synchronized boolean hasWork() {
        return !stopped && (!idle.isEmpty() || vacancies > 0);
    }

    /** Runs one solver for about a millisecond, if one is free. An exception from the guard ends the whole team. */
    @Override
    void help(Guard guard, ThreadGuard thread) {
        Member member = take();
        if (member == null) {
            LockSupport.parkNanos(WAIT_NANOS);
        } else {
            giveBack(member, member.guard.run(guard, thread, member::work) ? member.reached : null);
        }
    }

    private synchronized @Nullable Member take() {
        if (!hasWork()) {
            return null;
        }
        if (idle.isEmpty()) {
            idle.add(new Member(members.size() + 1));
            vacancies--;
            members.add(idle.getLast());
        }
        return idle.removeFirst();
    }

    private synchronized void giveBack(Member member, @Nullable Step step) {
        if (step == Step.PAUSED) {
            idle.addLast(member);
        } else if (step == Step.EXHAUSTED) {
            noteExhausted(member.number);
        } else {
            winner = winner == null && step == Step.MATCH ? member : winner;
            stopped = true;
        }
    }

    /** Notes that a solver has run out. */
    public synchronized void noteExhausted(int number) {
        exhausted.set(number);
        // Every part of the graph has an owner, so a new solver would find nothing to do.
        vacancies = 0;
        isRefuted |= IntStream.rangeClosed(LEADER, members.size())
                .allMatch(each -> exhausted.get(each) || !mustRunOut(each));
        stopped |= isRefuted;
    }

    /** After {@link #stop}: the answer, or {@link Step#PAUSED} if the solvers had not reached one. */
    public synchronized Step outcome() {
        return winner != null ? Step.MATCH : isRefuted ? Step.EXHAUSTED : Step.PAUSED;
    }

    /** After {@link #stop}: the member that found a match, if one did. */
    public synchronized @Nullable Solver winner() {
        return winner == null ? null : winner.solver;
    }

    /** After {@link #stop}: merges each member's collector. True if one has found a match. */
    public synchronized boolean merge() {
        boolean hasMatch = false;
        for (Member member : members) {
            hasMatch |= member.share != null && member.share.merge(member.solver);
        }
        return hasMatch;
    }
}
