package dev.neo4jsip.scan.walk;

import dev.neo4jsip.graph.CurrentGuard;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.LayeredGraph;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.parallel.GraphSelection;
import dev.neo4jsip.scan.parallel.GraphTask;
import dev.neo4jsip.scan.parallel.ScanJob;
import dev.neo4jsip.solver.conditions.CallInputs;
import dev.neo4jsip.solver.conditions.ElementReader;
import dev.neo4jsip.solver.model.Rules;
import dev.neo4jsip.solver.walk.Request;
import dev.neo4jsip.solver.walk.Rewrite;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One pattern planned against the layers of a version. It makes the scan that feeds {@link Taker}s with its matches. */
public final class Walks {
    private static final double COST_OF_A_SHARE = 20_000;
    // A scan of fewer calls no helper before its first slice.
    private static final int USUAL_SHARES = 96;
    private static final int MOST_SHARES = 512;

    /** What one thread makes of the matches. */
    public interface Taker<T> {
        /** Turns to a graph, or to a share of one. */
        void start(int graph, Walk walk);

        /** Takes the walk's present match. False if it wants no more of the graph. */
        boolean take(Walk walk, List<T> results);

        /** When the walk pauses, or is over. If it {@code isOver}, gives true to go on after a restart. */
        default boolean resumes(Walk walk, boolean isOver, List<T> results) {
            return false;
        }

        /** After the last match. False if it has more results, for which it is called again. */
        default boolean finish(boolean wasCutOff, List<T> results) {
            return true;
        }
    }

    private final GraphVersion graphs;
    private final Rules rules;
    // By layer, and then by expansion if each is walked by itself.
    private final List<WalkJob> jobs = new ArrayList<>(2);
    private final int jobsPerLayer;
    private final boolean unrolls;

    /** Unless the need names variables of the pattern's body, a taker may get the walks of its expansions in turn. */
    public Walks(GraphVersion graphs, Pattern pattern, WalkSettings settings, Request.Need need, Guard guard) {
        this.graphs = graphs;
        rules = settings.rules();
        unrolls = need.read().isEmpty() && Engines.unrolls(pattern, settings);
        List<Pattern> walked = unrolls ? pattern.expansions() : List.of(pattern);
        jobsPerLayer = walked.size();
        CallInputs inputs = Objects.requireNonNullElse(settings.near(), CallInputs.NONE);
        for (LayeredGraph layer : graphs.layeredGraphs()) {
            ElementReader elements = new ElementReader(
                    layer,
                    graphs.changes() != null,
                    settings.byId()
                            || pattern.namesStoredEntities()
                            || !inputs.parameters().isEmpty(),
                    inputs);
            walked.forEach(one ->
                    jobs.add(CurrentGuard.with(guard, () -> new WalkJob(elements, one, unrolls, settings, need))));
        }
    }

    /** The graphs, ascending, that neither the bindings nor the elements to contain rule out. */
    public int[] possibleGraphs() {
        List<int[]> byLayer = new ArrayList<>(2);
        for (int last = jobsPerLayer - 1; last < jobs.size(); last += jobsPerLayer) {
            byLayer.add(jobs.get(last).possibleGraphs());
        }
        return graphs.graphsAmong(byLayer);
    }

    /** Whether the shortest matches come first by themselves. */
    public boolean goesByExpansion() {
        return unrolls || jobs.get(0).solverJobs != null;
    }

    /** Those that its plans make. */
    public Set<Rewrite> rewrites() {
        return jobs.stream().flatMap(job -> job.plan.rewrites.stream()).collect(Collectors.toSet());
    }

    /** A walk that is on no graph. */
    public Walk idleWalk(Guard guard) {
        return new Walk(jobs.get(0), guard);
    }

    /**
     * The job of walking the graphs that another selects.
     *
     * @param mayShare whether a graph may be cut into shares, which takers then meet one by one
     */
    public <T> ScanJob<T> job(
            GraphSelection selection,
            int threads,
            boolean mayShare,
            ScanJob.TimeLimits time,
            Guard guard,
            int batch,
            Supplier<Taker<T>> takers) {
        WalkJob first = jobs.get(0);
        double wanted = first.plan.cost / COST_OF_A_SHARE;
        boolean isShared = mayShare
                && threads > 1
                && selection.size() == 1
                && first.plan.root >= 0
                && jobsPerLayer == 1
                && graphs.changes() == null
                && !rules.bindings().values().stream().anyMatch(ids -> ids.size() == 1);
        // An estimate can be far too low, and a share costs little.
        int shares =
                !isShared ? 1 : (int) Math.max(Math.min(USUAL_SHARES, 8 + wanted * 8), Math.min(MOST_SHARES, wanted));
        return new ScanJob<>(
                shares == 1 ? selection : GraphSelection.all(shares),
                threads,
                time,
                guard,
                batch,
                runner -> new Task<>(shares == 1 ? -1 : selection.graphAt(0), shares, runner, takers.get()));
    }

    private final class Task<T> implements GraphTask<T> {
        private static final int WORK_TO_START = 16;

        private final int sharedGraph;
        private final int shares;
        private final Guard guard;
        private final Taker<T> taker;
        private final @Nullable Walk[] walks = new Walk[jobs.size()];
        private @Nullable Walk current;
        private boolean isSearched;
        private int position;
        private int expansion;
        private long work;

        Task(int sharedGraph, int shares, Guard guard, Taker<T> taker) {
            this.sharedGraph = sharedGraph;
            this.shares = shares;
            this.guard = guard;
            this.taker = taker;
        }

        @Override
        public void start(int next) {
            position = next;
            expansion = 0;
            current = null;
            isSearched = false;
            work += WORK_TO_START;
        }

        private Walk enter() {
            int graph = shares == 1 ? position : sharedGraph;
            int job = graphs.sets().indexOf(graphs.layerOf(graph)) * jobsPerLayer + expansion;
            Walk walk = walks[job] != null ? walks[job] : new Walk(jobs.get(job), guard);
            walks[job] = walk;
            current = walk;
            if (expansion == 0) {
                taker.start(graph, walk);
            }
            return walk;
        }

        @Override
        public boolean advance(long pauseAt, List<T> results) {
            if (isSearched) {
                return taker.finish(false, results);
            }
            Walk walk = current;
            if (walk == null) {
                walk = enter();
                walk.start(graphs.localGraph(shares == 1 ? position : sharedGraph), shares == 1 ? 0 : position, shares);
            }
            long before = walk.frame.work();
            long ownPause = before + pauseAt - work;
            int given = results.size();
            boolean wantsMore = true;
            boolean found = true;
            while (wantsMore && results.size() == given && (found = walk.next(ownPause))) {
                wantsMore = taker.take(walk, results);
            }
            work += walk.frame.work() - before;
            boolean isOver = !wantsMore || (!found && walk.isOver());
            if (!found && taker.resumes(walk, isOver, results)) {
                return false;
            }
            if (isOver && wantsMore && ++expansion < jobsPerLayer) {
                current = null;
                return false;
            }
            isSearched = isOver;
            return isOver && taker.finish(false, results);
        }

        @Override
        public void cutOff(List<T> results) {
            if (current == null) {
                enter();
            }
            for (boolean isDone = false; !isDone; ) {
                isDone = taker.finish(!isSearched, results);
            }
        }

        @Override
        public long work() {
            return work;
        }
    }
}
