package dev.neo4jsip.solver.settle;

import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.solver.schedule.AutoSchedule;
import org.jspecify.annotations.Nullable;

/**
 * A first look at a small graph, by a {@link StaticOrderSearch} under a budget. It hands back a match only where one is
 * enough and no condition spans elements; otherwise only its refutations count.
 */
public final class Scout implements Settler {
    private static final int MOST_NODES = 128;
    private static final int MOST_RELATIONSHIPS = 512;
    // A look cannot be paused, and on a large graph the set-up that it saves matters little.
    private static final long LARGEST_GRAPH = 200_000;

    private final SolverContext context;
    private final Model model;
    private final Target target;
    private final boolean keepsMatch;
    private @Nullable StaticOrderSearch search;
    private boolean hasMatched;

    private Scout(SolverContext context) {
        this.context = context;
        model = context.model();
        target = context.target();
        keepsMatch = context.decides() && model.conditions.across.isEmpty();
    }

    public static @Nullable Settler offer(SolverContext context, ScheduledSearch search) {
        Model model = context.model();
        // Where every match is wanted a scout can only rule graphs out, which pays in a collection.
        boolean pays = context.decides() || model.graphs.graphCount() > 1;
        // A bound node is better served by its own list.
        boolean suits = model.valid.allDifferent()
                && model.rules.bindings().isEmpty()
                && model.shape.size <= MOST_NODES
                && model.pattern.relationships().size() <= MOST_RELATIONSHIPS;
        return context.allowsShortcuts() && pays && suits ? new Scout(context) : null;
    }

    @Override
    public boolean start() {
        hasMatched = false;
        return target.estimatedSize() <= LARGEST_GRAPH && target.end() - target.first() <= LARGEST_GRAPH;
    }

    @Override
    public Outcome advance(long pauseAt) {
        if (hasMatched) {
            return Outcome.EXHAUSTED;
        }
        StaticOrderSearch.Report report =
                search().look(context.tuning().scaled(4 * AutoSchedule.filterWork(model, target)));
        if (report == StaticOrderSearch.Report.REFUTED) {
            return Outcome.EXHAUSTED;
        }
        if (report == StaticOrderSearch.Report.GAVE_UP || !keepsMatch) {
            return Outcome.GAVE_UP;
        }
        hasMatched = true;
        if (model.conditions.sawFailure()) {
            model.conditions.requireNoFailure(model.pattern.conditions(), image(), relationships());
        }
        return Outcome.MATCH;
    }

    @Override
    public int[] image() {
        return search().image();
    }

    @Override
    public int[] relationships() {
        return model.links.relationshipsOf(image());
    }

    /** Made on first use, since choosing the order is wasted if no graph is looked at. */
    private StaticOrderSearch search() {
        if (search == null) {
            search = new StaticOrderSearch(model, model.route(), target, context.meter(), context.statistics());
        }
        return search;
    }
}
