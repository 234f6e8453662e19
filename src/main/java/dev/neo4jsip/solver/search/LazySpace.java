package dev.neo4jsip.solver.search;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.Candidates;
import dev.neo4jsip.solver.model.Link;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import org.jspecify.annotations.Nullable;

/** Forward checking on {@link NeighbourLists}. It needs no set-up, and its values are the graph's own vertices. */
final class LazySpace implements Space {
    private final Model model;
    private final Target target;
    private final Adjacency adjacency;
    private final Assignment assignment;
    private final Branches branches;
    private final Meter meter;
    private final Occupants occupants;
    private final Weights weights;
    private final Frontier frontier;
    private final NeighbourLists lists;
    private final int[] roots;
    private final Search search;
    private final Dice dice;
    private boolean shuffles;
    private long blame;

    LazySpace(Model model, Target target, Search search, Dice dice) {
        this.search = search;
        this.dice = dice;
        this.model = model;
        this.target = target;
        adjacency = model.graphs.adjacency();
        assignment = search.assignment;
        branches = search.branches;
        meter = search.meter;
        occupants = new Occupants(model.shape.size);
        weights = new Weights(model.shape);
        frontier = new Frontier(model.shape, weights);
        lists = new NeighbourLists(model, target, search, occupants, frontier);
        roots = new int[model.shape.components.length];
    }

    void forgetGraph() {
        weights.reset();
    }

    /** Lists the values of one node in each component. False if one has none. */
    boolean begin(Strategy strategy, @Nullable Candidates candidates) {
        shuffles = strategy.values() != Strategy.ValueOrder.NATURAL;
        lists.reset(candidates);
        frontier.setRoots(roots, false);
        for (int c = 0; c < roots.length; c++) {
            roots[c] = mostSelective(model.shape.components[c], candidates);
            if (!lists.makeRoot(roots[c])) {
                return false;
            }
        }
        frontier.setRoots(roots, true);
        return true;
    }

    private int mostSelective(int[] component, @Nullable Candidates candidates) {
        int best = component[0];
        double bestScore = Double.POSITIVE_INFINITY;
        for (int u : component) {
            if (u == search.prescribedNode(0)) {
                return u;
            }
            double score = candidates == null ? target.expectedCandidates(u) : weights.score(u, candidates.size(u));
            if (score < bestScore) {
                best = u;
                bestScore = score;
            }
        }
        return best;
    }

    @Override
    public void branch(int depth) {
        int prescribed = search.prescribedNode(depth);
        int u = prescribed >= 0 ? prescribed : frontier.choose(lists.start, lists.end);
        int length = lists.end[u] - lists.start[u];
        int from = shuffles && length > 1 ? lists.copy(u) : lists.start[u];
        if (shuffles) {
            dice.shuffle(branches.values, from, from + length);
            meter.charge(2L * length);
        }
        branches.open(depth, u, from, from + length, lists.reason[u]);
    }

    @Override
    public boolean assign(int u, int vertex) {
        int depth = assignment.depth();
        boolean fits = mayShare(u, vertex) && (!model.rules.induced() || addsNoEdge(u, vertex));
        lists.mark(depth);
        assignment.assign(u, vertex);
        occupants.push(depth, vertex);
        frontier.remove(u);
        meter.charge(8);
        return fits && restrictNeighbours(u, vertex, 1L << depth);
    }

    /** Whether the nodes that have the vertex already may have the same image as {@code u}. */
    private boolean mayShare(int u, int vertex) {
        if (!model.rules.keepsNeighboursApart()) {
            return true;
        }
        for (int other = occupants.first(vertex); other != Occupants.NONE; other = occupants.next(other)) {
            if (model.rules.injective() || model.shape.areWithinTwo(u, assignment.nodes[other])) {
                blame = 1L << other;
                return false;
            }
        }
        return true;
    }

    /** Whether every assigned node that is stored next to the vertex is a pattern neighbour of {@code u}. */
    private boolean addsNoEdge(int u, int vertex) {
        int depth = assignment.depth();
        meter.charge(Math.min(adjacency.degree(vertex), 4 * depth));
        if (adjacency.degree(vertex) < 4 * depth) {
            for (int slot = adjacency.start[vertex]; slot < adjacency.start[vertex + 1]; slot++) {
                int other = occupants.first(adjacency.neighbour[slot]);
                for (; other != Occupants.NONE; other = occupants.next(other)) {
                    if (model.shape.position(u, assignment.nodes[other]) < 0) {
                        blame = 1L << other;
                        return false;
                    }
                }
            }
            return true;
        }
        for (int other = 0; other < depth; other++) {
            int w = assignment.nodes[other];
            if (model.shape.position(u, w) < 0 && adjacency.slot(vertex, assignment.image[w]) >= 0) {
                blame = 1L << other;
                return false;
            }
        }
        return true;
    }

    private boolean restrictNeighbours(int u, int vertex, long cause) {
        int[] neighbours = model.shape.neighbours[u];
        Link[] links = model.links.of[u];
        for (int i = 0; i < neighbours.length; i++) {
            int w = neighbours[i];
            if (assignment.isFree(w) && !lists.restrict(w, vertex, links[i], cause)) {
                blame = lists.blame();
                weights.recordFailure(u, w);
                return false;
            }
        }
        return true;
    }

    @Override
    public void undo() {
        int depth = assignment.depth() - 1;
        lists.undo(depth);
        occupants.pop(depth);
        frontier.add(assignment.nodes[depth]);
        assignment.unassignLast();
    }

    @Override
    public long blame() {
        return blame;
    }

    @Override
    public int vertexOf(int value) {
        return value;
    }
}
