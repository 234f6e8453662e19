package dev.neo4jsip.scan.team;

import dev.neo4jsip.graph.CurrentGuard;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.parallel.Interruption;
import dev.neo4jsip.scan.parallel.SharedWork;
import dev.neo4jsip.scan.parallel.ThreadGuard;
import dev.neo4jsip.scan.parallel.Throwables;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.search.Nogoods;
import dev.neo4jsip.solver.search.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solvers that join a leader on one hard graph, and start from what it has explored. The leader's own task goes on running it.
 * Whoever has time runs an idle member for a slice, and a further one is made only when a thread finds the others busy.
 */
public abstract sealed class SolverTeam implements SharedWork permits DividingTeam, RacingTeam {
    private static final long SLICE_WORK = 1_000_000;
    private static final long WAIT_NANOS = 100_000;
    // Each makes new solvers, with memory of their own.
    private static final int MOST_FURTHER_DIVISIONS = 4;

    public static final int LEADER = 0;

    public interface SolverFactory {
        Solver create(int number, Guard guard);
    }

    private final class Member implements Guard {
        final Solver solver;
        final int number;
        final Nogoods inherited = explored;
        boolean hasJoined;
        Guard borrowed = Guard.NONE;

        @Nullable
        ThreadGuard thread;

        Member(int number) {
            this.number = number;
            solver = factory.create(number, this);
        }

        @Override
        public void check() {
            borrowed.check();
            if (stopped) {
                throw new Interruption();
            }
        }

        @Override
        public void reserve(long bytes) {
            Objects.requireNonNull(thread).reserve(bytes, this);
        }
    }

    private final SolverFactory factory;

    private final int graph;
    private final int size;
    private final List<Solver> solvers = new ArrayList<>();
    private final Deque<Member> idle = new ArrayDeque<>();
    private Nogoods explored;
    private int vacancies;
    private int divisions;
    private int running;
    private final BitSet exhausted = new BitSet();
    private boolean isRefuted;
    private @Nullable Solver winner;
    private volatile boolean stopped;
    private volatile @Nullable Throwable failure;

    /** {@code leader} must be paused, and counts towards {@code size}. */
    SolverTeam(Solver leader, SolverFactory factory, int graph, int size) {
        explored = leader.handOver();
        this.factory = factory;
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
                && exhausted.cardinality() == solvers.size()
                && divisions < MOST_FURTHER_DIVISIONS;
    }

    @Override
    public synchronized boolean hasWork() {
        return !stopped && (!idle.isEmpty() || vacancies > 0);
    }

    /** Runs one solver for about a millisecond, if one is free. An exception from the guard ends the whole team. */
    @Override
    public void runSlice(Guard guard, ThreadGuard thread) {
        Member member = take();
        if (member == null) {
            LockSupport.parkNanos(WAIT_NANOS);
            return;
        }
        Step step = null;
        Guard earlier = CurrentGuard.set(member);
        try {
            member.borrowed = guard;
            member.thread = thread;
            if (!member.hasJoined) {
                member.hasJoined = true;
                member.solver.join(graph, member.inherited);
                enrol(member.solver, member.number);
            }
            Step reached = member.solver.advance(member.solver.work() + SLICE_WORK);
            if (reached == Step.PAUSED) {
                divideIfLast(member.solver, member.number);
            }
            step = reached;
        } catch (Interruption e) {
            // Whoever leads the team sees that it has stopped.
        } catch (RuntimeException | Error e) {
            failure = e;
        } finally {
            CurrentGuard.set(earlier);
            giveBack(member, step);
        }
    }

    private synchronized @Nullable Member take() {
        if (!hasWork()) {
            return null;
        }
        if (idle.isEmpty()) {
            idle.add(new Member(solvers.size() + 1));
            vacancies--;
            solvers.add(idle.getLast().solver);
        }
        running++;
        return idle.removeFirst();
    }

    private synchronized void giveBack(Member member, @Nullable Step step) {
        running--;
        if (step == Step.PAUSED) {
            idle.addLast(member);
        } else if (step == Step.EXHAUSTED) {
            noteExhausted(member.number);
        } else {
            winner = winner == null && step == Step.MATCH ? member.solver : winner;
            stopped = true;
        }
    }

    /** Notes that a solver has run out. */
    public synchronized void noteExhausted(int number) {
        exhausted.set(number);
        // Every part of the graph has an owner, so a new solver would find nothing to do.
        vacancies = 0;
        isRefuted |= IntStream.rangeClosed(LEADER, solvers.size())
                .allMatch(each -> exhausted.get(each) || !mustRunOut(each));
        stopped |= isRefuted;
    }

    /** Throws, on the leader's thread, what a solver met on any thread. */
    public void rethrowFailure() {
        Throwables.rethrow(failure);
    }

    public boolean hasStopped() {
        return stopped;
    }

    @Override
    public void stop() {
        stopped = true;
        while (isRunning()) {
            LockSupport.parkNanos(WAIT_NANOS);
        }
    }

    private synchronized boolean isRunning() {
        return running > 0;
    }

    /** After {@link #stop}: the answer, or {@link Step#PAUSED} if the solvers had not reached one. */
    public synchronized Step outcome() {
        return winner != null ? Step.MATCH : isRefuted ? Step.EXHAUSTED : Step.PAUSED;
    }

    /** After {@link #stop}: the members, the one that found a match first. */
    public synchronized List<Solver> solvers() {
        List<Solver> ordered = new ArrayList<>(solvers);
        if (winner != null && ordered.remove(winner)) {
            ordered.add(0, winner);
        }
        return ordered;
    }
}
