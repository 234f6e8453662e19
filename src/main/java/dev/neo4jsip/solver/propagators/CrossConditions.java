package dev.neo4jsip.solver.propagators;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.model.Conditions.Across;
import dev.neo4jsip.solver.model.Couplings.Group;
import dev.neo4jsip.solver.model.Links;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;

/**
 * Checks each condition across elements as soon as its nodes are assigned, choosing among parallel relationships so that
 * all hold together. Valid under all rules.
 *
 * <p>It keeps a choice that satisfies the conditions checked so far. Backtracking only drops conditions, so the choice needs
 * no trail. A new node first tries to extend the choice, and only then reopens it.
 */
public final class CrossConditions {
    private static final long SOLVED = 0;
    private static final long FAILED = Long.MIN_VALUE;
    private static final int LAST_OWN_BIT = 62;
    private static final int FIXED = -1;

    private final Model model;
    private final Adjacency adjacency;
    private final Assignment assignment;
    private final int[] image;
    private final Meter meter;
    // By pattern relationship.
    private final int[] chosen;
    private final int[] saved;
    private final int[] slot;
    private final int[] turnOf;
    // The relationships being chosen, in turn; the conditions that are due, and the turn at which each is checked.
    private final int[] open;
    private final Across[] due;
    private final int[] dueAt;
    private final LongOpenHashSet deadEnds = new LongOpenHashSet();
    private int openCount;
    private int dueCount;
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
        slot = new int[relationships];
        turnOf = new int[relationships];
        open = new int[relationships];
        due = new Across[model.conditions.across.size()];
        dueAt = new int[due.length];
    }

    /** Whether a free node can take a vertex from its domain. */
    public boolean allow(int u, int vertex) {
        image[u] = vertex;
        try {
            for (Group group : model.couplings.ofNode[u]) {
                if (!choose(group, u, false) && !reopen(group, u)) {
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

    private boolean reopen(Group group, int u) {
        boolean hasAlternatives = false;
        for (int r : group.relationships) {
            saved[r] = chosen[r];
            hasAlternatives |= turnOf[r] == FIXED
                    && isDecided(model.links.pairOf(r))
                    && !adjacency.bundle(adjacency.edgeKind[slot[r]]).isSingle();
        }
        if (hasAlternatives && choose(group, u, true)) {
            return true;
        }
        for (int r : group.relationships) {
            chosen[r] = saved[r];
        }
        return false;
    }

    /** Chooses for the relationships that {@code u} completes, or for all that are complete. */
    private boolean choose(Group group, int u, boolean all) {
        openCount = 0;
        for (int r : group.relationships) {
            Links.Pair pair = model.links.pairOf(r);
            boolean isNew = pair.first() == u || pair.second() == u;
            turnOf[r] = FIXED;
            if ((all || isNew) && isDecided(pair)) {
                slot[r] = isNew && !all ? adjacency.slot(image[pair.first()], image[pair.second()]) : slot[r];
                turnOf[r] = openCount;
                open[openCount++] = r;
            }
        }
        dueCount = 0;
        for (Across condition : group.conditions) {
            if (isDue(condition, u, all)) {
                int turn = FIXED;
                for (int r : condition.relationships) {
                    turn = Math.max(turn, turnOf[r]);
                }
                due[dueCount] = condition;
                dueAt[dueCount++] = turn;
            }
        }
        meter.charge(8 + 3L * (group.relationships.length + group.conditions.length));
        if (!deadEnds.isEmpty()) {
            deadEnds.clear();
            deadEnds.trim();
        }
        return violation(FIXED) == SOLVED && solve(0) == SOLVED;
    }

    private boolean isDecided(Links.Pair pair) {
        return !assignment.isFree(pair.first()) && !assignment.isFree(pair.second());
    }

    private boolean isDue(Across condition, int u, boolean all) {
        boolean involvesNewNode = all;
        for (int w : condition.nodes) {
            if (assignment.isFree(w)) {
                return false;
            }
            involvesNewNode |= w == u;
        }
        return involvesNewNode;
    }

    /**
     * Backtracking with jumps; a failure names the turns to blame. A choice that fails on its own account is not tried
     * again, which makes a chain of conditions polynomial in the number of parallel relationships.
     */
    private long solve(int turn) {
        if (turn == openCount) {
            return SOLVED;
        }
        int r = open[turn];
        Links.Pair pair = model.links.pairOf(r);
        int demand = pair.relationships().indexOf(r);
        long conflict = FAILED;
        for (int stored = pair.link().nextStored(demand, slot[r], -1);
                stored >= 0;
                stored = pair.link().nextStored(demand, slot[r], stored)) {
            chosen[r] = stored;
            meter.charge(8);
            long clash = !deadEnds.isEmpty() && deadEnds.contains((long) r << 32 | stored)
                    ? FAILED
                    : clashWithParallel(pair, r);
            clash = clash != SOLVED ? clash : violation(turn);
            if (clash == SOLVED) {
                clash = solve(turn + 1);
                if ((clash & bit(turn)) == 0) {
                    return clash;
                }
                if (clash == (FAILED | bit(turn))
                        && turn < LAST_OWN_BIT
                        && !adjacency.bundle(adjacency.edgeKind[slot[r]]).isSingle()) {
                    deadEnds.add((long) r << 32 | stored);
                }
            }
            conflict |= clash;
        }
        return turn < LAST_OWN_BIT ? conflict & ~bit(turn) : conflict;
    }

    private long clashWithParallel(Links.Pair pair, int r) {
        for (int i = 0;
                model.rules.keepsNeighboursApart() && pair.relationships().getInt(i) != r;
                i++) {
            int earlier = pair.relationships().getInt(i);
            if (chosen[earlier] == chosen[r]) {
                return FAILED | bit(turnOf[earlier]);
            }
        }
        return SOLVED;
    }

    private long violation(int turn) {
        for (int i = 0; i < dueCount; i++) {
            if (dueAt[i] == turn && !due[i].passes(image, chosen)) {
                long turns = FAILED;
                for (int r : due[i].relationships) {
                    turns |= turnOf[r] == FIXED ? 0 : bit(turnOf[r]);
                }
                return turns;
            }
        }
        return SOLVED;
    }

    private static long bit(int turn) {
        return 1L << Math.min(turn, LAST_OWN_BIT);
    }
}
