package dev.neo4jsip.solver.lazy;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.Candidates;
import dev.neo4jsip.solver.model.Link;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.OrderedRing;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.solver.search.Branches;
import dev.neo4jsip.solver.search.Search;
import dev.neo4jsip.solver.search.Space;
import dev.neo4jsip.solver.strategy.FailureWeights;
import dev.neo4jsip.solver.strategy.RewindableRandom;
import dev.neo4jsip.solver.strategy.Strategy;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Forward checking on {@link NeighbourLists}. It needs no set-up, and its values are the graph's own vertices. */
public final class LazySpace implements Space {
    private final Model model;
    private final Target target;
    private final Adjacency adjacency;
    private final Assignment assignment;
    private final Branches branches;
    private final Meter meter;
    private final TakenVertices takenVertices;
    private final FailureWeights weights;
    private final Frontier frontier;
    private final NeighbourLists lists;
    private final int[] roots;
    private final Search search;
    private final RewindableRandom random;
    private final boolean oneMatchIsEnough;
    private final @Nullable OrderedWalks walks;
    private final int ringStart;
    private @Nullable RingCloser rings;
    private boolean shuffles;
    private long blame;

    public LazySpace(Model model, Target target, Search search, RewindableRandom random, boolean oneMatchIsEnough) {
        this.oneMatchIsEnough = oneMatchIsEnough;
        this.search = search;
        this.random = random;
        this.model = model;
        this.target = target;
        adjacency = model.graphs.adjacency();
        assignment = search.assignment;
        branches = search.branches;
        meter = search.meter;
        takenVertices = new TakenVertices(model.shape.size);
        weights = new FailureWeights(model.shape);
        frontier = new Frontier(model.shape, search.tail, weights);
        lists = new NeighbourLists(model, target, search, takenVertices, frontier);
        roots = new int[model.shape.components.length];
        OrderedRing ring = model.couplings.orderedRing;
        walks = ring == null ? null : new OrderedWalks(ring, adjacency, target, meter);
        ringStart = ring == null ? -1 : ring.start;
    }

    public void forgetGraph() {
        weights.reset();
        if (walks != null) {
            walks.forgetGraph();
        }
    }

    /** Lists the values of one node in each component. False if one has none. */
    public boolean begin(Strategy strategy, @Nullable Candidates candidates) {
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
            double score = candidates == null
                    ? target.expectedCandidates(u)
                    : ringStart >= 0 ? candidates.size(u) : weights.score(u, candidates.size(u));
            score *= model.couplings.startFactor(u);
            if (score < bestScore && !search.tail.has(u)) {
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
        branches.open(depth, u, lists.start[u], lists.end[u], lists.reason[u]);
    }

    @Override
    public void sort(int depth) {
        int length = branches.end[depth] - branches.first[depth];
        if (shuffles && length > 1) {
            int from = lists.copy(branches.first[depth], length);
            random.shuffle(branches.values, from, from + length);
            branches.open(depth, branches.node[depth], from, from + length, branches.blame[depth]);
            meter.charge(2L * length);
        }
    }

    @Override
    public boolean assign(int u, int vertex) {
        int depth = assignment.depth();
        boolean fits = mayShare(u, vertex) && (!model.rules.induced() || addsNoEdge(u, vertex));
        lists.mark(depth);
        assignment.assign(u, vertex);
        takenVertices.push(depth, vertex);
        frontier.remove(u);
        meter.charge(8);
        if (u == ringStart && depth == 0 && walks != null && !walks.mayStartAt(vertex)) {
            blame = 0;
            return false;
        }
        return fits && restrictNeighbours(u, vertex, 1L << depth) && (model.bound[u] == null || closeRings(u));
    }

    /** Whether the nodes that have the vertex already may have the same image as {@code u}. */
    private boolean mayShare(int u, int vertex) {
        if (!model.valid.neighboursDiffer()) {
            return true;
        }
        for (int other = takenVertices.first(vertex); other != TakenVertices.NONE; other = takenVertices.next(other)) {
            if (model.valid.allDifferent() || model.shape.areWithinTwo(u, assignment.nodes[other])) {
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
                int other = takenVertices.first(adjacency.neighbour[slot]);
                for (; other != TakenVertices.NONE; other = takenVertices.next(other)) {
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
            if (assignment.isFree(w) && !lists.restrict(w, vertex, links[i], cause, search.floorOf(w))) {
                blame = lists.blame();
                weights.recordFailure(u, w);
                return false;
            }
        }
        return true;
    }

    private boolean closeRings(int u) {
        if (rings == null) {
            rings = new RingCloser(model, target, search, lists, oneMatchIsEnough);
        }
        boolean close = rings.closeAround(u);
        blame = lists.blame();
        return close;
    }

    @Override
    public void undo() {
        int depth = assignment.depth() - 1;
        lists.undo(depth);
        takenVertices.pop(depth);
        frontier.add(assignment.nodes[depth]);
        assignment.unassignLast();
    }

    @Override
    public int roomFor(int first, int length) {
        return lists.copy(first, length);
    }

    @Override
    public long blame() {
        return blame;
    }

    @Override
    public int vertexOf(int value) {
        return value;
    }

    @Override
    public int acceptableValues(int depth) {
        if (model.rules.induced() || !model.valid.allDifferent()) {
            return -1;
        }
        int acceptable = branches.end[depth] - branches.first[depth];
        for (int other = 0; other < depth; other++) {
            int taken = assignment.image[assignment.nodes[other]];
            acceptable -= Arrays.binarySearch(branches.values, branches.first[depth], branches.end[depth], taken) >= 0
                    ? 1
                    : 0;
        }
        meter.charge(4L * depth);
        return acceptable;
    }

    @Override
    public boolean acceptsInstead(int vertex) {
        return !model.rules.induced() && takenVertices.first(vertex) == TakenVertices.NONE;
    }

    @Override
    public long reason(int u) {
        return lists.isMade(u) ? lists.reason[u] : 0;
    }

    @Override
    public int smallestAbove(int u, int vertex) {
        if (!lists.isMade(u)) {
            return vertex + 1;
        }
        int at = Adjacency.seek(branches.values, lists.start[u], lists.end[u], vertex + 1);
        return at < lists.end[u] ? branches.values[at] : Integer.MAX_VALUE;
    }

    @Override
    public int largestBelow(int u, int vertex) {
        if (!lists.isMade(u)) {
            return vertex - 1;
        }
        int at = Adjacency.seek(branches.values, lists.start[u], lists.end[u], vertex);
        return at > lists.start[u] ? branches.values[at - 1] : -1;
    }

    @Override
    public int size(int u) {
        return lists.end[u] - lists.start[u];
    }

    @Override
    public boolean has(int u, int vertex) {
        return smallestAbove(u, vertex - 1) == vertex;
    }

    @Override
    public int listVertices(int u, int[] into) {
        System.arraycopy(branches.values, lists.start[u], into, 0, size(u));
        return size(u);
    }
}
