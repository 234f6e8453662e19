package dev.neo4jsip.scan.walk;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.solver.walk.Plan;
import dev.neo4jsip.solver.walk.moves.Chain;
import dev.neo4jsip.solver.walk.moves.Frame;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One thread's cursor over the matches in one graph, or in a share of one. */
public final class Walk {
    /** Holds the present match, as far as it was asked for. */
    public final Frame frame;

    private final WalkJob job;
    private final Guard guard;
    private final Chain matches;
    private @Nullable Replay replay;
    private boolean hasReplayed;

    private boolean isEmpty;

    Walk(WalkJob job, Guard guard) {
        this.job = job;
        this.guard = guard;
        frame = new Frame(job.plan.slots, job.shared);
        matches = open(job.plan, frame);
    }

    private Chain open(Plan plan, Frame on) {
        Chain own = plan.open(on);
        return job.solverJobs == null
                ? own
                : new Chain(
                        List.of(
                                new SolverMove(
                                        job.solverJobs,
                                        Objects.requireNonNull(job.pattern.relaxed())
                                                .body(),
                                        on,
                                        guard),
                                own),
                        on);
    }

    /** {@code graph} is numbered in the job's set. */
    void start(int graph, int share, int shares) {
        isEmpty = !job.shared.elements.isLive && frame.graphs.firstVertex(graph) == frame.graphs.firstVertex(graph + 1);
        frame.share = share;
        frame.shares = shares;
        if (!isEmpty) {
            frame.enter(frame.graphs.firstVertex(graph));
            restart(Integer.MAX_VALUE);
        }
    }

    /** Goes through the same graph again, with routes of at most so many repetitions. */
    public void restart(int mostRepetitions) {
        frame.enter(frame.firstVertex());
        frame.mostRepetitions = mostRepetitions;
        frame.hasLongerRoutes = false;
        matches.start();
    }

    /** False also when the frame's work reaches {@code pauseAt}. It can then go on, unless it {@link #isOver}. */
    boolean next(long pauseAt) {
        boolean found;
        do {
            found = !isEmpty && matches.next(pauseAt);
            hasReplayed = false;
        } while (found && job.mergesChoices && !isFirstChoice());
        if (frame.failure != null) {
            settleDoubts();
        }
        return found;
    }

    boolean isOver() {
        return isEmpty || matches.isOver();
    }

    /** The plan lists some relationships one by one, so it meets a mapping of nodes once for each choice of those. */
    private boolean isFirstChoice() {
        List<Integer> listed = job.plan.listedLegs;
        return listed.isEmpty() || !replay().hasAChoiceOn(listed) || replayed().agreesOn(listed);
    }

    private Replay replay() {
        replay = replay == null ? new Replay(job.replay(), frame) : replay;
        return replay;
    }

    private Replay replayed() {
        if (!hasReplayed) {
            hasReplayed = true;
            replay().findFirst();
        }
        return replay();
    }

    /** The frame that has the relationships of the present match too. It is the same one for every match. */
    public Frame frameWithRelationships() {
        return job.mergesChoices ? replay().frame : frame;
    }

    /** Makes that frame hold the present match. */
    public void findRelationships() {
        if (job.mergesChoices) {
            replayed();
        }
    }

    /** The present match, all of which must have been asked for. */
    public Mapping mapping() {
        findRelationships();
        return Mapping.of(job.body, frameWithRelationships());
    }

    /** For each relationship of the present {@link #mapping}, all that take its part in some choice. */
    public int[][] allChoices(Mapping mapping) {
        if (job.mergesChoices) {
            hasReplayed = false;
            return replay().allChoices(mapping);
        }
        return IntStream.of(mapping.relationships)
                .mapToObj(one -> one < 0 ? new int[0] : new int[] {one})
                .toArray(int[][]::new);
    }

    /** The node whose matches come vertex by vertex, or -1. */
    public int root() {
        return job.plan.root;
    }

    /** A condition without a value has counted as false. It is an error only if a match depends on it. */
    private void settleDoubts() {
        frame.failure = null;
        if (!job.doubtedGraphs.add(frame.firstVertex())) {
            return;
        }
        Plan plan = job.doubts();
        Frame lenient = new Frame(plan.slots, job.shared);
        lenient.isLenient = true;
        lenient.enter(frame.firstVertex());
        Runnable recheck = plan.recheck(lenient);
        Chain all = open(plan, lenient);
        for (all.start(); all.next(); ) {
            recheck.run();
            if (lenient.failure != null) {
                throw new PatternException("A condition has no value for a match: " + lenient.failure.reason());
            }
        }
    }
}
