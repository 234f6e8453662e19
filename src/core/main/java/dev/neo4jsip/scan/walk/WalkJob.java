package dev.neo4jsip.scan.walk;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.pattern.Body;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.task.ExpansionJobs;
import dev.neo4jsip.scan.task.SolverJob;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.conditions.ElementReader;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.reduction.Reduction;
import dev.neo4jsip.solver.walk.Plan;
import dev.neo4jsip.solver.walk.Request;
import dev.neo4jsip.solver.walk.Request.Listed;
import dev.neo4jsip.solver.walk.Request.Start;
import dev.neo4jsip.solver.walk.SubqueryCall;
import dev.neo4jsip.solver.walk.moves.Counter;
import dev.neo4jsip.solver.walk.moves.Shared;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What the threads that walk one set of graphs share. */
final class WalkJob {
    // A plan that costs this fraction of the graph reads enough of it to pay for whole columns.
    private static final int READ_SHARE = 8;

    final Pattern pattern;
    final Plan plan;
    final Shared shared;

    /** Null unless the walk starts from the solver's matches. */
    final @Nullable ExpansionJobs solverJobs;

    /** Whether a mapping of nodes is to come once, though it may have several choices of relationships. */
    final boolean mergesChoices;

    /** By their first vertices, the graphs in which some thread has looked whether a match depends on a failure. */
    final Set<Integer> doubtedGraphs = ConcurrentHashMap.newKeySet(0);

    private final Request request;

    WalkJob(GraphSet graphs, Pattern pattern, WalkSettings settings, Request.Need need) {
        this.pattern = pattern;
        Body body = pattern.body();
        Map<Integer, int[]> bound = new HashMap<>(2);
        Map<Integer, Integer> sizes = new HashMap<>(2);
        boolean startsFromSolver = Engines.startsFromSolver(pattern, settings);
        if (!startsFromSolver) {
            settings.rules()
                    .bindings()
                    .forEach((name, ids) -> bound.put(body.nodeToBind(name), graphs.verticesWithIds(ids)));
        }
        // Rounded, so that a plan serves many calls.
        bound.forEach((node, vertices) ->
                sizes.put(node, 1 << (Integer.numberOfTrailingZeros(Integer.highestOneBit(vertices.length | 1)) & ~3)));
        ElementReader elements = new ElementReader(graphs, settings.byId() || pattern.namesStoredEntities());
        solverJobs = startsFromSolver ? solverJobs(graphs, Objects.requireNonNull(pattern.relaxed()), settings) : null;
        request = new Request(
                startsFromSolver ? Start.REQUIRED_NODES : Start.GRAPH,
                need,
                settings.rules().injectivity(),
                List.of(),
                sizes,
                settings.choices());
        Plan ofEach = Plan.of(elements, body.search, request);
        shared = new Shared(
                elements,
                SubqueryCall.with(settings.choices()),
                bound,
                ofEach.cost * READ_SHARE > graphs.relationshipCount());
        mergesChoices = settings.parallel() != Parallel.EACH && ofEach.hasChoices;
        plan = mergesChoices
                ? planFor(request.start(), new Request.Need(Listed.NODES, Set.of(), 1, need.keepsOrder()))
                : ofEach;
    }

    private static ExpansionJobs solverJobs(GraphSet graphs, Pattern relaxed, WalkSettings settings) {
        Solver.Settings listing = new Solver.Settings(
                Goal.ENUMERATE, settings.algorithm(), settings.seed(), Long.MAX_VALUE, settings.tuning());
        return new ExpansionJobs(relaxed, settings.rules(), graphs, (fixed, guard) -> {
            Model model = new Model(graphs, fixed, settings.rules(), guard);
            return new SolverJob(model, Reduction.forListing(model, guard), listing, 1);
        });
    }

    /** Lists the choices of relationships for a mapping of nodes. */
    Plan replay() {
        return planFor(Start.ALL_NODES, new Request.Need(Listed.EVERYTHING, Set.of(), Counter.EXACTLY, true));
    }

    /** Lists the matches that there would be if every condition without a value held. */
    Plan doubts() {
        return planFor(request.start(), new Request.Need(Listed.DOUBTS, Set.of(), Counter.EXACTLY, false));
    }

    private Plan planFor(Start start, Request.Need need) {
        return Plan.of(shared.elements, pattern.body().search, request.with(start, need));
    }
}
