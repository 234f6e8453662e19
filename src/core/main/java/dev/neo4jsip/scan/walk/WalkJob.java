package dev.neo4jsip.scan.walk;

import dev.neo4jsip.graph.CountingSort;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.pattern.Body;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.Subquery.Sort;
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
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the threads that walk one set of graphs share. */
final class WalkJob {
    // A plan that costs this fraction of the graph reads enough of it to pay for whole columns.
    private static final int READ_SHARE = 8;

    final Pattern pattern;
    final Body body;
    final Plan plan;
    final Shared shared;

    /** Null unless the walk starts from the solver's matches. */
    final @Nullable ExpansionJobs solverJobs;

    /** Whether a mapping of nodes is to come once, though it may have several choices of relationships. */
    final boolean mergesChoices;

    /** By their first vertices, the graphs in which some thread has looked whether a match depends on a failure. */
    final Set<Integer> doubtedGraphs = ConcurrentHashMap.newKeySet(0);

    private final Request request;
    private final Map<Integer, int[]> bound = new HashMap<>(2);

    /** An {@code expansion} is walked by its flat body. */
    WalkJob(ElementReader elements, Pattern pattern, boolean isAnExpansion, WalkSettings settings, Request.Need need) {
        this.pattern = pattern;
        body = isAnExpansion ? pattern.flatBody() : pattern.body();
        boolean startsFromSolver = !isAnExpansion && Engines.startsFromSolver(pattern, settings);
        settings.rules().bindings().forEach((name, ids) -> {
            String variable = !isAnExpansion
                    ? body.variableToBind(name)
                    : pattern.namesARelationship(name)
                            ? Sort.RELATIONSHIP.variable(pattern.findRelationship(name))
                            : Sort.NODE.variable(pattern.nodeToBind(name));
            Sort sort = Objects.requireNonNull(Sort.of(variable));
            bind(
                    Shared.listOf(sort == Sort.NODE, sort.numberOf(variable)),
                    elements.layered.withIds(sort == Sort.NODE, ids));
        });
        Contained contained = settings.containing();
        if (contained != null && !contained.nodes().isEmpty()) {
            bind(Shared.CONTAINED_NODES, elements.layered.withIds(true, contained.nodes()));
        }
        if (contained != null
                && (contained.nodes().isEmpty() || !contained.relationships().isEmpty())) {
            bind(Shared.CONTAINED_RELATIONSHIPS, elements.layered.withIds(false, contained.relationships()));
        }
        if (elements.isLive) {
            Anchoring.of(pattern, body)
                    .pinned(elements.inputs)
                    .forEach((node, ids) ->
                            bind(Shared.listOf(true, node), elements.layered.withIds(true, LongArrayList.wrap(ids))));
        }
        Map<Integer, Integer> sizes = new HashMap<>(2);
        // Rounded, so that a plan serves many calls.
        bound.forEach((list, all) ->
                sizes.put(list, 1 << (Integer.numberOfTrailingZeros(Integer.highestOneBit(all.length | 1)) & ~3)));
        GraphSet graphs = elements.graphs;
        solverJobs = startsFromSolver ? solverJobs(graphs, Objects.requireNonNull(pattern.relaxed()), settings) : null;
        request = new Request(
                startsFromSolver ? Start.REQUIRED_NODES : Start.GRAPH,
                need,
                settings.rules().injectivity(),
                List.of(),
                sizes,
                isAnExpansion && settings.rules().unique()
                        ? SolverModels.symmetryOf(pattern, settings.rules())
                        : List.of(),
                isAnExpansion && settings.rules().induced(),
                settings.choices());
        Plan ofEach = Plan.of(elements, body.search, request);
        shared = new Shared(
                elements,
                SubqueryCall.with(settings.choices()),
                bound,
                !elements.isLive && ofEach.cost * READ_SHARE > graphs.relationshipCount());
        mergesChoices =
                settings.parallel() != Parallel.EACH && ofEach.hasChoices && elements.layered.mayHaveParallels();
        // Each choice of a mapping may contain an element in another place, so all are listed.
        plan = !mergesChoices
                ? ofEach
                : planFor(
                        request.start(),
                        contained == null
                                ? new Request.Need(Listed.NODES, Set.of(), 1, need.keepsOrder())
                                : new Request.Need(Listed.EVERYTHING, Set.of(), Counter.EXACTLY, need.keepsOrder()));
    }

    private void bind(int list, int[] elements) {
        bound.merge(
                list,
                elements,
                (some, others) -> IntStream.of(some)
                        .filter(one -> Arrays.binarySearch(others, one) >= 0)
                        .toArray());
    }

    /** The graphs, ascending, that the caller's lists do not rule out. */
    int[] possibleGraphs() {
        GraphSet graphs = shared.elements.graphs;
        if (bound.isEmpty() || graphs.graphCount() == 1) {
            return CountingSort.identity(graphs.graphCount());
        }
        int last = Collections.max(bound.keySet());
        return (last >= 0 ? IntStream.of(last) : IntStream.of(Shared.CONTAINED_NODES, Shared.CONTAINED_RELATIONSHIPS))
                .flatMap(list -> IntStream.of(shared.bound(list))
                        .map(element -> list % 2 == 0
                                ? element
                                : shared.elements.layered.linkOf(element).start()))
                .map(graphs::graphOf)
                .sorted()
                .distinct()
                .toArray();
    }

    private static ExpansionJobs solverJobs(GraphSet graphs, Pattern relaxed, WalkSettings settings) {
        Solver.Settings listing = new Solver.Settings(
                Goal.ENUMERATE, settings.algorithm(), settings.seed(), Long.MAX_VALUE, settings.tuning());
        return new ExpansionJobs(relaxed, SolverModels.ofNodes(relaxed, settings.rules()), graphs, (fixed, guard) -> {
            Model model = SolverModels.of(graphs, fixed, settings.rules(), guard);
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
        return Plan.of(shared.elements, body.search, request.with(start, need));
    }
}
