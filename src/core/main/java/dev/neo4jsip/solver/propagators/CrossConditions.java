package dev.neo4jsip.solver.propagators;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.model.Couplings.Group;
import dev.neo4jsip.solver.model.Links;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * Checks each condition across elements as soon as its nodes are assigned, choosing among parallel relationships so that
 * all hold together. Valid under all rules.
 *
 * <p>It keeps a choice that satisfies the conditions checked so far. Backtracking only drops conditions, so the choice needs
 * no trail. A new node first tries to extend the choice, and only then reopens it.
 */
public final class CrossConditions {
    private static final int MOST_KEPT_STEPS = 16;

    /** The last few steps of a group, each known by a node and those assigned with it. */
    private static final class Steps {
        final long[] keys = new long[MOST_KEPT_STEPS];
        final @Nullable ConditionStep[] steps = new ConditionStep[MOST_KEPT_STEPS];
        int next;
    }

    private final Model model;
    private final Adjacency adjacency;
    private final Assignment assignment;
    private final int[] image;
    private final Meter meter;
    // By pattern relationship.
    private final int[] chosen;
    private final int[] saved;
    private final boolean[] hasParallels;
    // By group, and by position of the new node in it; the last is for choosing anew.
    private final @Nullable Steps[][] steps;
    private @Nullable ParallelChoice parallels;
    private long blame;

    public CrossConditions(Model model, Assignment assignment, Meter meter) {
        this.model = model;
        this.assignment = assignment;
        this.meter = meter;
        adjacency = model.graphs.adjacency();
        image = assignment.image;
        int relationships = model.conditions.across.isEmpty()
                ? 0
                : model.pattern.relationships().size();
        chosen = new int[relationships];
        saved = new int[relationships];
        hasParallels = new boolean[relationships];
        steps = new Steps[model.couplings.groups.size()][];
        for (Group group : model.couplings.groups) {
            steps[group.number] = new Steps[group.nodes.length + 1];
        }
    }

    /** Whether a free node can take a vertex from its domain. */
    public boolean allow(int u, int vertex) {
        image[u] = vertex;
        try {
            for (Group group : model.couplings.ofNode[u]) {
                ConditionStep step = stepOf(group, u);
                if (!extend(step, u) && !reopen(group, step)) {
                    blame = 0;
                    for (int w : group.nodes) {
                        blame |= w == u || assignment.isFree(w) ? 0 : assignment.blame(w);
                    }
                    return false;
                }
            }
            return true;
        } finally {
            image[u] = Assignment.FREE;
        }
    }

    public long blame() {
        return blame;
    }

    /** For a whole match: one stored relationship for each pattern relationship. */
    public int[] relationships() {
        int[] stored = model.links.relationshipsOf(image);
        for (Group group : model.couplings.groups) {
            for (int r : group.relationships) {
                stored[r] = chosen[r];
            }
        }
        return stored;
    }

    /** Chooses for the relationships that {@code u} completes. */
    private boolean extend(ConditionStep step, int u) {
        boolean hasChoice = false;
        for (int r : step.open) {
            Links.Pair pair = model.links.pairOf(r);
            // From the other end, whose list has just been read.
            int slot = adjacency.slot(image[pair.first() + pair.second() - u], image[u]);
            chosen[r] = adjacency.firstRelationship[slot];
            hasParallels[r] = !adjacency.bundle(adjacency.edgeKind[slot]).isSingle();
            hasChoice |= hasParallels[r];
        }
        meter.charge(8 + 4L * (step.open.length + step.conditions.length));
        return hasChoice ? parallels().choose(step) : step.holds(image, chosen);
    }

    private boolean reopen(Group group, ConditionStep step) {
        boolean hasAlternatives = false;
        for (int r : step.kept) {
            saved[r] = chosen[r];
            hasAlternatives |= hasParallels[r];
        }
        if (!hasAlternatives) {
            return false;
        }
        if (parallels().choose(stepOf(group, ConditionStep.ALL))) {
            return true;
        }
        for (int r : step.kept) {
            chosen[r] = saved[r];
        }
        return false;
    }

    private ParallelChoice parallels() {
        if (parallels == null) {
            parallels = new ParallelChoice(model, image, chosen, meter);
        }
        return parallels;
    }

    private ConditionStep stepOf(Group group, int u) {
        long key = 0;
        int position = group.nodes.length;
        for (int i = 0; i < group.nodes.length; i++) {
            key |= (long) (~image[group.nodes[i]] >>> 31) << i;
            position = group.nodes[i] == u ? i : position;
        }
        Steps known = steps[group.number][position];
        if (known == null) {
            meter.reserve(MOST_KEPT_STEPS * (100 + 4L * (group.conditions.length + group.relationships.length)));
            known = new Steps();
            steps[group.number][position] = known;
        }
        for (int i = 0; i < MOST_KEPT_STEPS && group.nodes.length <= Long.SIZE; i++) {
            ConditionStep step = known.steps[i];
            if (known.keys[i] == key && step != null) {
                return step;
            }
        }
        meter.poll(200L + group.differences.length + group.conditions.length);
        ConditionStep step = new ConditionStep(group, u, assignment, model.links);
        known.keys[known.next] = key;
        known.steps[known.next] = step;
        known.next = (known.next + 1) % MOST_KEPT_STEPS;
        return step;
    }
}
