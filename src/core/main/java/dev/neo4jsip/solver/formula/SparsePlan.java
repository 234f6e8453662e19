package dev.neo4jsip.solver.formula;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Pins nodes until what is left is a forest, and then passes weighted sets of vertices from its leaves inwards. So a core is
 * cut at its pinned nodes, the sides are counted apart, and their counts multiplied. A set is an expression: equal ones are
 * made once, and only when a pin that they depend on has moved. Valid for any core.
 */
final class SparsePlan implements CorePlan {
    /** A guess at the share of a set that is next to a further pinned vertex. */
    static final double SHARE_IN_COMMON = 0.25;

    /** A set of vertices with weights. {@code depth} is that of the last pin that it depends on. */
    sealed interface Term {
        int depth();
    }

    /** The neighbours of a pinned vertex. */
    record Row(Core.Edge edge, int depth) implements Term {}

    /** Those of a set that are next to a pinned vertex; for its twin, only those before it. */
    record Meet(Term set, Core.Edge edge, boolean keepsEarlier, int depth) implements Term {}

    /** The neighbours of a set, each with the sum of the weights that reach it. */
    record Push(Term set, Core.Edge edge, int depth) implements Term {}

    /** A set, with each weight times a power of the sum over its neighbours in another. */
    record Pull(Term set, Core.Edge edge, Term far, int power, int depth) implements Term {
        Pull again() {
            return new Pull(set, edge, far, power + 1, depth);
        }
    }

    /** What two sets have in common, with the weights multiplied. */
    record Product(Term set, Term other, int depth) implements Term {}

    /** A set, with each weight times the node's own. */
    record Scaled(Term set, Core.Node node, int depth) implements Term {}

    /**
     * Over a set, each weight times the product of the parts, with the vertex pinned at {@code depth}. Past the first {@code
     * rank} in a run of {@link TwinPin}s, it leaves out the vertices after that of the pin before. A sum {@code
     * isClosed} if its parts depend on no earlier pin, so that their product can be remembered for each vertex.
     */
    record Sum(Term set, int depth, List<Sum> parts, int rank, boolean isClosed) {
        Sum(Term set, int depth) {
            this(set, depth, List.of(), TwinPin.FIRST, false);
        }
    }

    private record Pin(int node, int rank) {}

    /** The nodes that the root is pinned to. */
    final List<Core.Node> roots = new ArrayList<>();

    /** Whether all other nodes keep to earlier vertices than the root. */
    final boolean isRootLast;

    final List<Sum> parts;
    final Set<Term> terms = new LinkedHashSet<>();

    private final Core core;
    private final RankedGraph graph;
    private final PlanChooser chooser;
    private final int whole;
    private BigInteger multiplier;
    private final Map<Term, Double> sizes = new HashMap<>();
    // By depth: how often the pin moves.
    private final double[] moves;
    private double work;

    /** The {@code pinned} nodes, no two of which are neighbours, all map to the root. */
    SparsePlan(
            Core core,
            int nodes,
            int pinned,
            boolean isRootLast,
            long multiplier,
            RankedGraph graph,
            PlanChooser chooser) {
        this.chooser = chooser;
        this.core = core;
        this.graph = graph;
        this.isRootLast = isRootLast;
        this.multiplier = BigInteger.valueOf(multiplier);
        whole = nodes;
        moves = new double[core.nodes.length + 1];
        moves[0] = graph.size();
        work = 4.0 * graph.size();
        @Nullable Term[] sets = new Term[core.nodes.length];
        for (int u : Core.members(pinned)) {
            roots.add(core.nodes[u]);
            for (int w : Core.members(core.neighbours[u])) {
                moves[0] = Math.min(moves[0], graph.relation(core.edge(u, w).relation()).rows);
            }
        }
        for (int u : Core.members(pinned)) {
            pin(u, 0, nodes, sets);
        }
        parts = split(nodes & ~pinned, null, 0, sets);
    }

    @Override
    public double work() {
        return work;
    }

    @Override
    public BigInteger multiplier() {
        return multiplier;
    }

    @Override
    public Function<Scratch, Counter> prepare(Weights weights) {
        Map<Object, Weights.@Nullable Table> tables = new HashMap<>();
        for (Core.Node node : core.nodes) {
            if (roots.contains(node)
                    || terms.stream()
                            .anyMatch(term -> term instanceof Scaled scaled
                                    && scaled.node().equals(node))) {
                tables.put(node, weights.of(node));
            }
        }
        for (Term term : terms) {
            Core.Edge edge = edgeOf(term);
            if (edge != null) {
                tables.put(edge, weights.of(edge));
            }
        }
        return scratch -> new SparseCounter(this, weights, tables, scratch);
    }

    static Core.@Nullable Edge edgeOf(Term term) {
        if (term instanceof Row row) {
            return row.edge();
        }
        if (term instanceof Meet meet) {
            return meet.edge();
        }
        return term instanceof Push push ? push.edge() : term instanceof Pull pull ? pull.edge() : null;
    }

    private void pin(int u, int depth, int among, @Nullable Term[] sets) {
        int twins = 0;
        for (int w : Core.members(core.neighbours[u] & among)) {
            Core.Edge edge = core.edge(u, w);
            Relation relation = graph.relation(edge.relation());
            double length = depth == 0 ? relation.meanLength() / (isRootLast ? 2 : 1) : reached(edge);
            Term set = sets[w];
            Row row = new Row(edge, depth);
            if (set == null) {
                sets[w] = note(row, length, length);
            } else if (!set.equals(row) || !edge.ears().isEmpty()) {
                boolean isTwin = depth > 0 && core.areTwins(whole, u, w);
                twins += isTwin ? 1 : 0;
                sets[w] = note(
                        new Meet(set, edge, isTwin, depth),
                        SHARE_IN_COMMON * Math.min(sizeInLoop(set, depth), length) / (isTwin ? 3 : 1),
                        length);
            }
        }
        multiplier = multiplier.multiply(BigInteger.valueOf(twins + 1L));
    }

    private List<Sum> split(int nodes, @Nullable Pin lastPin, int depth, @Nullable Term[] sets) {
        return core.components(nodes)
                .intStream()
                .mapToObj(part -> sum(part, lastPin, depth, sets.clone()))
                .toList();
    }

    private Sum sum(int nodes, @Nullable Pin lastPin, int depth, @Nullable Term[] sets) {
        int left = nodes;
        for (int leaf; (leaf = nextLeaf(left, sets)) >= 0; left &= ~(1 << leaf)) {
            int parent = Integer.numberOfTrailingZeros(core.neighbours[leaf] & left);
            if (core.degree(parent, left) == 1 && sets[parent] != null) {
                return new Sum(pass(scaled(leaf, sets), leaf, parent, scaled(parent, sets), true), depth);
            }
            sets[parent] = pass(scaled(leaf, sets), leaf, parent, sets[parent], false);
        }
        int best = -1;
        for (int u : Core.members(left)) {
            if (sets[u] != null && (best < 0 || chooser.prefers(pinScore(u, left, sets), pinScore(best, left, sets)))) {
                best = u;
            }
        }
        Term set = scaled(best, sets);
        left &= ~(1 << best);
        if (left == 0) {
            return new Sum(set, depth);
        }
        int rank = lastPin != null && core.areLooseTwins(whole, lastPin.node(), best)
                ? TwinPin.rankAfter(lastPin.rank())
                : TwinPin.FIRST;
        boolean isClosed = !isRootLast && Arrays.stream(Core.members(left)).allMatch(u -> sets[u] == null);
        moves[depth + 1] = moves[depth] * sizeInLoop(set, depth) / rank;
        if (isClosed) {
            moves[depth + 1] = Math.min(moves[depth + 1], graph.size());
        }
        pin(best, depth + 1, left, sets);
        return new Sum(set, depth + 1, split(left, new Pin(best, rank), depth + 1, sets), rank, isClosed);
    }

    /** A pin should have few vertices and break many cycles. */
    private double pinScore(int u, int among, @Nullable Term[] sets) {
        return size(Objects.requireNonNull(sets[u])) / Math.pow(8, core.degree(u, among));
    }

    /** The smallest first, so that paths meet in the middle. A node becomes a leaf by losing a neighbour, which gave it a set. */
    private int nextLeaf(int among, @Nullable Term[] sets) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int u : Core.members(among)) {
            Term set = sets[u];
            if (set != null && core.degree(u, among) == 1 && (best < 0 || chooser.prefers(size(set), least))) {
                best = u;
                least = size(set);
            }
        }
        return best;
    }

    private Term pass(Term fromLeaf, int leaf, int parent, @Nullable Term own, boolean isLast) {
        Core.Edge edge = core.edge(leaf, parent);
        Push push = new Push(fromLeaf, edge, fromLeaf.depth());
        double pushWork = size(fromLeaf) * reached(edge);
        if (own == null) {
            return note(push, Math.min(pushWork, graph.size() / (isRootLast ? 4.0 : 1)), 2 * pushWork);
        }
        int depth = Math.max(own.depth(), push.depth());
        Core.Edge back = core.edge(parent, leaf);
        if (own instanceof Pull pull && pull.edge().equals(back) && pull.far().equals(fromLeaf)) {
            return note(pull.again(), size(own), 0);
        }
        if (isLast
                && fromLeaf instanceof Pull pull
                && pull.edge().equals(edge)
                && pull.far().equals(own)) {
            return note(pull.again(), size(fromLeaf), 0);
        }
        double pullWork = sizeInLoop(own, depth) * reached(back);
        if (isLast && !terms.contains(push) && push.depth() == depth && chooser.prefers(pushWork, pullWork)) {
            // Only the total matters, so the last edge is read from its cheaper end.
            return note(new Pull(fromLeaf, edge, own, 1, depth), size(fromLeaf), pushWork);
        }
        if (terms.contains(push) || chooser.prefers(2 * moves[push.depth()] * pushWork, moves[depth] * pullWork)) {
            note(push, Math.min(pushWork, graph.size()), 2 * pushWork);
            return note(
                    new Product(own, push, depth), Math.min(size(own), size(push)), Math.min(size(own), size(push)));
        }
        return note(new Pull(own, back, fromLeaf, 1, depth), size(own), pullWork);
    }

    private Term scaled(int u, @Nullable Term[] sets) {
        Term set = Objects.requireNonNull(sets[u]);
        return core.nodes[u].leaves().isEmpty()
                ? set
                : note(new Scaled(set, core.nodes[u], set.depth()), size(set), size(set));
    }

    private double reached(Core.Edge edge) {
        Relation relation = graph.relation(edge.relation());
        return isRootLast ? 0.7 * relation.lighterLength : relation.reachedLength;
    }

    /** Inside a loop over the root's neighbours, roots with many of them are met more often. */
    private double sizeInLoop(Term set, int depth) {
        return depth > 0 && set instanceof Row row && row.depth() == 0
                ? graph.relation(row.edge().relation()).reachedLength
                : size(set);
    }

    private double size(Term term) {
        return Objects.requireNonNull(sizes.get(term));
    }

    private Term note(Term term, double size, double cost) {
        if (terms.add(term)) {
            sizes.put(term, size);
            work += moves[term.depth()] * (16 + cost);
        }
        return term;
    }
}
