package dev.neo4jsip.solver.settle;

import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.structure.Structure;
import org.jspecify.annotations.Nullable;

/**
 * Examines the graph's {@link Structure} once if the search gets stuck: if it goes without a match for
 * a few times what the examination costs. So an easy graph never pays for it. What is not settled goes back to the search, with
 * fewer candidates.
 */
public final class StructureCheck implements Settler {
    private static final long LEAST_PATIENCE = 200_000;
    private static final int PATIENCE_PER_COST = 4;
    // They only save time, and each takes memory.
    private static final int MOST_EXCLUSIONS = 1 << 20;

    private final SolverContext context;
    private final ScheduledSearch search;
    private @Nullable Structure structure;
    // In the search's own work on this graph.
    private long reviewAt;
    private long progressAt;
    private long findsSeen;
    private int exclusions;
    private boolean hasMatched;

    private StructureCheck(SolverContext context, ScheduledSearch search) {
        this.context = context;
        this.search = search;
    }

    public static @Nullable Settler offer(SolverContext context, ScheduledSearch search) {
        return context.allowsShortcuts() && Structure.suits(context.model())
                ? new StructureCheck(context, search)
                : null;
    }

    @Override
    public boolean start() {
        progressAt = 0;
        reviewAt = context.tuning().scaled(LEAST_PATIENCE);
        findsSeen = context.statistics().finds;
        hasMatched = false;
        return true;
    }

    @Override
    public long dueAt() {
        return hasMatched ? 0 : reviewAt;
    }

    @Override
    public Outcome advance(long pauseAt) {
        if (hasMatched) {
            return Outcome.EXHAUSTED;
        }
        long work = context.statistics().searchWork;
        if (findsSeen != context.statistics().finds) {
            findsSeen = context.statistics().finds;
            progressAt = work;
        }
        long patience = LEAST_PATIENCE + PATIENCE_PER_COST * Structure.cost(context.model(), context.target());
        reviewAt = progressAt + context.tuning().scaled(patience);
        return work < reviewAt ? Outcome.PAUSED : examine();
    }

    private Outcome examine() {
        exclusions = 0;
        Structure.Verdict verdict = structure().examine(context.decides(), (node, vertex) -> {
            if (exclusions < MOST_EXCLUSIONS) {
                exclusions++;
                search.exclude(node, vertex);
            }
        });
        hasMatched = verdict == Structure.Verdict.MATCHED;
        Model model = context.model();
        if (hasMatched && model.conditions.sawFailure()) {
            model.conditions.requireNoFailure(model.pattern.conditions(), image(), relationships());
        }
        return hasMatched ? Outcome.MATCH : verdict == Structure.Verdict.REFUTED ? Outcome.EXHAUSTED : Outcome.GAVE_UP;
    }

    private Structure structure() {
        if (structure == null) {
            structure = new Structure(context.model(), context.target(), context.meter());
        }
        return structure;
    }

    @Override
    public int[] image() {
        return structure().image();
    }

    @Override
    public int[] relationships() {
        return context.model().links.relationshipsOf(image());
    }
}
