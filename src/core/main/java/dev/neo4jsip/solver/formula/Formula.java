package dev.neo4jsip.solver.formula;

import dev.neo4jsip.solver.model.Link;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Shape;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A pattern's count as a signed sum of homomorphism counts (Curticapean, Dell and Marx, 2017), in a graph without its loops.
 * A missing edge is "any pair" less "an edge", and "different" is "any pair" less "the same". No graph affects it.
 *
 * <p>Valid for injective matching, induced or not, with any labels, directions, loops, parallel relationships and
 * conditions on single elements: all of those are tests of one vertex or one slot. Valid for homomorphisms that are not
 * induced, if the graph has no loop.
 */
public final class Formula {
    private static final int MOST_NODES = 24;
    // For fewer nodes, peeling the graph and keeping more relations costs more than it saves.
    private static final int LEAST_NODES_FOR_PEELING = 6;
    private static final int MOST_LINKS = 62;
    private static final int MOST_TERMS = 600;
    private static final int MOST_STATES = 3000;

    /** Empty if the pattern has too many. */
    final Map<SmallGraph, BigInteger> terms;

    /**
     * By node: its sorts, as bits. Nodes of one sort have the same labels and no other test. One that lies deeper in the pattern
     * has a sort of its own, and also those of the nodes further out.
     */
    final long[] sortsOf;

    /** The sorts of the nodes on or between cycles, whose images must be in the graph's 2-core too. */
    final long innerSorts;

    /** The pattern itself. */
    final SmallGraph whole;

    final boolean isByVertex;

    // By sort: the sorts whose vertices it may share.
    private final long[] overlapping;
    private final Meter meter;
    private final long workLimit;
    private boolean isUnfinished;

    public static boolean suits(Model model) {
        return model.valid.formula()
                && model.conditions.across.isEmpty()
                && model.shape.size <= MOST_NODES
                && model.links.distinct.size() <= MOST_LINKS;
    }

    /** With {@code roots}, it counts for each vertex the matches that map one of those nodes to it, and does so for each such node. */
    public Formula(Model model, int[] roots, Meter meter, long budget) {
        isByVertex = roots.length > 0;
        this.meter = meter;
        workLimit = meter.work() + budget;
        int size = model.shape.size;
        sortsOf = new long[size];
        int[] depthOf =
                size >= LEAST_NODES_FOR_PEELING && model.valid.allDifferent() ? depthsIn(model.shape) : new int[size];
        overlapping = new long[size];
        for (int u = 0; u < size; u++) {
            int depthsSeen = 0;
            for (int w = 0; w < size; w++) {
                if ((w == u || model.askTheSame(u, w))
                        && depthOf[w] <= depthOf[u]
                        && (depthsSeen & 1 << depthOf[w]) == 0) {
                    depthsSeen |= 1 << depthOf[w];
                    sortsOf[u] |= 1L << w;
                }
                overlapping[u] |= model.classes.overlap(u, w) ? 1L << w : 0;
            }
        }
        innerSorts = IntStream.range(0, size)
                .filter(u -> depthOf[u] > 0)
                .mapToLong(u -> 1L << u)
                .sum();
        whole = graphOf(model, false, false);
        SmallGraph start = graphOf(model, model.valid.allDifferent(), model.rules.induced());
        Map<SmallGraph, BigInteger> sum = new LinkedHashMap<>(isByVertex ? Map.of() : Map.of(start, BigInteger.ONE));
        for (int root : roots) {
            sum.merge(start.withSorts(root, start.sorts(root) | SmallGraph.ROOT), BigInteger.ONE, BigInteger::add);
        }
        sum = expand(expand(sum, Formula::dropNonEdge), this::dropDifference);
        terms = sum.size() > MOST_TERMS ? Map.of() : sum;
    }

    public boolean hasTerms() {
        return !terms.isEmpty();
    }

    /** Whether it ran out of its budget, so that a larger one might give terms. */
    public boolean isUnfinished() {
        return isUnfinished;
    }

    /** 2 for the nodes on a cycle or between two, and 0 for the others. */
    private static int[] depthsIn(Shape shape) {
        int[] depth = new int[shape.size];
        Arrays.fill(depth, 2);
        for (int round = 0; round < shape.size; round++) {
            for (int u = 0; u < shape.size; u++) {
                depth[u] = Arrays.stream(shape.neighbours[u])
                                        .filter(w -> depth[w] > 0)
                                        .count()
                                < 2
                        ? 0
                        : depth[u];
            }
        }
        return depth;
    }

    private static long bitOf(Link link) {
        return link.acceptsAll ? SmallGraph.EDGE : SmallGraph.EDGE | 2L << link.number;
    }

    private SmallGraph graphOf(Model model, boolean injective, boolean induced) {
        int size = sortsOf.length;
        long[] sorts = new long[size];
        long[] links = new long[size * size];
        for (int u = 0; u < size; u++) {
            sorts[u] = sortsOf[u] | (injective ? SmallGraph.PENDING : 0);
            for (int w = 0; w < size; w++) {
                int position = model.shape.position(u, w);
                links[u * size + w] =
                        position >= 0 ? bitOf(model.links.of[u][position]) : induced && u != w ? SmallGraph.PENDING : 0;
            }
        }
        return new SmallGraph(sorts, links);
    }

    /** Applies a rule to every term until none has a constraint left for it. A rule gives one term to add, then those to subtract. */
    private Map<SmallGraph, BigInteger> expand(
            Map<SmallGraph, BigInteger> start, Function<SmallGraph, List<SmallGraph>> rule) {
        Map<SmallGraph, BigInteger> sum = start;
        while (true) {
            Map<SmallGraph, BigInteger> next = new LinkedHashMap<>();
            for (Map.Entry<SmallGraph, BigInteger> term : sum.entrySet()) {
                List<SmallGraph> parts = rule.apply(term.getKey());
                meter.charge(parts.size() * (300 + 12L * term.getKey().size * term.getKey().size));
                if (parts.isEmpty()) {
                    // Each round removes one constraint from every term, so all end together.
                    return sum;
                }
                for (int i = 0; i < parts.size(); i++) {
                    next.merge(
                            parts.get(i),
                            i == 0 ? term.getValue() : term.getValue().negate(),
                            BigInteger::add);
                }
                isUnfinished = meter.work() > workLimit;
                if (next.size() > MOST_STATES || isUnfinished) {
                    return Map.of();
                }
            }
            next.values().removeIf(coefficient -> coefficient.signum() == 0);
            if (next.isEmpty()) {
                return next;
            }
            sum = next;
        }
    }

    /** The pair is chosen by colour, so that isomorphic terms stay isomorphic and merge. */
    private static List<SmallGraph> dropNonEdge(SmallGraph graph) {
        int first = -1;
        int second = -1;
        for (int u = 0; u < graph.size; u++) {
            for (int w = 0; w < u; w++) {
                if (graph.links(u, w) == SmallGraph.PENDING
                        && (first < 0
                                || graph.colour(u) + graph.colour(w) < graph.colour(first) + graph.colour(second))) {
                    first = u;
                    second = w;
                }
            }
        }
        return first < 0
                ? List.of()
                : List.of(graph.withLinks(first, second, 0), graph.withLinks(first, second, SmallGraph.EDGE));
    }

    /** The pending nodes must all differ. One is set free, less the ways in which it is then the same as another. */
    private List<SmallGraph> dropDifference(SmallGraph graph) {
        int freed = -1;
        for (int u = 0; u < graph.size; u++) {
            if ((graph.sorts(u) & SmallGraph.PENDING) != 0 && (freed < 0 || graph.colour(u) < graph.colour(freed))) {
                freed = u;
            }
        }
        if (freed < 0) {
            return List.of();
        }
        List<SmallGraph> parts =
                new ArrayList<>(List.of(graph.withSorts(freed, graph.sorts(freed) & ~SmallGraph.PENDING)));
        for (int w = 0; w < graph.size; w++) {
            if (w != freed
                    && (graph.sorts(w) & SmallGraph.PENDING) != 0
                    && graph.links(freed, w) == 0
                    && mayShare(graph.sorts(freed), graph.sorts(w))) {
                parts.add(graph.merging(freed, w));
            }
        }
        return parts;
    }

    private boolean mayShare(long sorts, long others) {
        long marks = SmallGraph.PENDING | SmallGraph.ROOT;
        for (long left = sorts & ~marks; left != 0; left &= left - 1) {
            if ((others & ~marks & ~overlapping[Long.numberOfTrailingZeros(left)]) != 0) {
                return false;
            }
        }
        return true;
    }
}
