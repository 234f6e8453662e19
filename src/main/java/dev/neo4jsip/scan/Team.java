package dev.neo4jsip.scan;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.search.Step;
import dev.neo4jsip.solver.sharing.NogoodExchange;
import dev.neo4jsip.solver.sharing.SubtreeClaims;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Several solvers that divide one hard graph among them, or race on all of it as rivals. They belong to no thread:
 * whoever has time runs an idle one for a slice. A further divider is made only when a thread finds the others busy.
 */
final class Team {
    private static final long SLICE_WORK = 1_000_000;
    private static final long WAIT_NANOS = 100_000;

    interface SolverFactory {
        Solver create(int number, Guard guard);
    }

    private final class Member implements Guard {
        final Solver solver;
        Guard borrowed = Guard.NONE;

        @Nullable
        ThreadGuard shift;

        Member(int number) {
            solver = factory.create(number, this);
            if (areRivals) {
                solver.specialise(exchange, number);
            } else {
                solver.share(claims, number);
            }
            solver.start(graph);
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
            Objects.requireNonNull(shift).reserve(bytes, this);
        }
    }

    private final SolverFactory factory;
    private final int graph;
    private final int size;
    private final boolean areRivals;
    private final SubtreeClaims claims;
    private final NogoodExchange exchange;
    private final List<Solver> solvers = new ArrayList<>();
    private final Deque<Member> idle = new ArrayDeque<>();
    private int running;
    private int exhausted;
    private @Nullable Solver winner;
    private volatile boolean stopped;
    private volatile @Nullable Throwable failure;

    Team(SolverFactory factory, int graph, int threads, int mostRivals) {
        this.factory = factory;
        this.graph = graph;
        areRivals = mostRivals > 1;
        size = areRivals ? Math.min(threads, mostRivals) : threads;
        claims = new SubtreeClaims(size);
        exchange = new NogoodExchange(size);
    }

    /** Once a solver has run out, every part of the graph has an owner, and a new solver would find nothing to do. */
    synchronized boolean hasWork() {
        return !stopped && (!idle.isEmpty() || (exhausted == 0 && solvers.size() < size));
    }

    /** Runs one solver for about a millisecond, if one is free. An exception from the guard ends the whole team. */
    void runSlice(Guard guard, ThreadGuard shift) {
        Member member = take();
        if (member == null) {
            LockSupport.parkNanos(WAIT_NANOS);
            return;
        }
        Step step = null;
        try {
            member.borrowed = guard;
            member.shift = shift;
            step = member.solver.advance(member.solver.work() + SLICE_WORK);
        } catch (Interruption e) {
            // Whoever leads the team sees that it has stopped.
        } catch (RuntimeException | Error e) {
            failure = e;
        } finally {
            giveBack(member, step);
        }
    }

    private synchronized @Nullable Member take() {
        if (!hasWork()) {
            return null;
        }
        // Rivals all take turns even on one thread, or some strategies would never run.
        if (idle.isEmpty() || (areRivals && solvers.size() < size)) {
            idle.add(new Member(solvers.size()));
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
            exhausted++;
            stopped |= isRefuted();
        } else {
            winner = winner == null && step == Step.MATCH ? member.solver : winner;
            stopped = true;
        }
    }

    private boolean isRefuted() {
        return exhausted > 0 && (areRivals || exhausted == solvers.size());
    }

    /** Throws, on the leader's thread, what a solver met on any thread. */
    void rethrowFailure() {
        Throwables.rethrow(failure);
    }

    boolean hasStopped() {
        return stopped;
    }

    /** Stops the solvers and waits for them. Gives {@link Step#PAUSED} if they had not reached an answer. */
    Step stop() {
        stopped = true;
        while (true) {
            synchronized (this) {
                if (running == 0) {
                    return winner != null ? Step.MATCH : isRefuted() ? Step.EXHAUSTED : Step.PAUSED;
                }
            }
            LockSupport.parkNanos(WAIT_NANOS);
        }
    }

    /** After {@link #stop}: all solvers, the one that found a match first. */
    synchronized List<Solver> solvers() {
        List<Solver> ordered = new ArrayList<>(solvers);
        if (winner != null && ordered.remove(winner)) {
            ordered.add(0, winner);
        }
        return ordered;
    }
}
