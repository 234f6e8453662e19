package dev.neo4jsip.solver.formula;

import dev.neo4jsip.graph.Interner;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Counts a dense core on bitsets: over the root's neighbours if it is next to every other node (as kClist does; Danisch et
 * al., 2018), or else over the whole of a small graph. Nodes are pinned until the rest are independent, and those are counted.
 * Neighbours that are twins take their vertices in ascending order, so that hubs come last. Valid for a core without ears.
 */
final class BitsetPlan implements CorePlan {
    private static final int LARGEST_NEIGHBOURHOOD = 8192;
    private static final int LARGEST_GRAPH = 4096;

    /** Narrows a node's set, which is in register {@code from}, to the neighbours of a pinned vertex. */
    record Narrowing(int from, int to, int relation, boolean keepsLater) {}

    /**
     * A sum over the vertices in a register. Without narrowings, it adds up the node's weights. Past the first {@code rank} in a
     * run of {@link TwinPin}s, it starts at the vertex of the pin before.
     */
    record Step(Core.Node node, int register, int rank, List<Narrowing> narrowings, List<Step> parts) {}

    /** The register of a set that nothing has narrowed. */
    static final int EVERYTHING = 0;

    final boolean isLocal;
    final Step root;
    final Interner<Relation.Key> relations = new Interner<>();
    /** The relations that pins other than the root use. */
    final BitSet matrices = new BitSet();

    int registers = 1;

    private final Core core;
    private final int nodes;
    private final RankedGraph graph;
    private final PlanChooser chooser;
    private final boolean isByVertex;
    private final double words;
    private BigInteger multiplier = BigInteger.ONE;
    private double work;

    static boolean suits(Core core, int nodes, int root, boolean isByVertex, RankedGraph graph) {
        return isLocal(core, nodes, root, isByVertex, graph) || graph.size() <= LARGEST_GRAPH;
    }

    private static boolean isLocal(Core core, int nodes, int root, boolean isByVertex, RankedGraph graph) {
        int[] others = Core.members(nodes & ~(1 << root));
        if (core.degree(root, nodes) < others.length) {
            return false;
        }
        // A vertex has few later neighbours, however many it has in all.
        return (!isByVertex && Arrays.stream(others).allMatch(w -> core.areTwins(nodes, root, w)))
                || Arrays.stream(others)
                                .mapToObj(w -> core.edge(root, w).relation())
                                .distinct()
                                .mapToLong(key -> graph.relation(key).longest)
                                .sum()
                        <= LARGEST_NEIGHBOURHOOD;
    }

    /** With {@code isByVertex}, each homomorphism is counted at the root's own image, so the root has no twins. */
    BitsetPlan(Core core, int nodes, int rootNode, boolean isByVertex, RankedGraph graph, PlanChooser chooser) {
        this.chooser = chooser;
        this.isByVertex = isByVertex;
        this.core = core;
        this.nodes = nodes;
        this.graph = graph;
        isLocal = isLocal(core, nodes, rootNode, isByVertex, graph);
        Relation first = graph.relation(core.edge(rootNode, Integer.numberOfTrailingZeros(core.neighbours[rootNode]))
                .relation());
        words = 1 + (isLocal ? first.lighterLength : graph.size()) / Long.SIZE;
        double[] sizes = new double[core.nodes.length];
        Arrays.fill(sizes, graph.size());
        sizes[rootNode] = first.rows;
        root = pin(rootNode, TwinPin.FIRST, nodes, new int[core.nodes.length], sizes, 1);
        matrices.stream()
                .mapToObj(relations::get)
                .map(graph::relation)
                .forEach(relation -> work += isLocal
                        ? first.slots() * (4 + relation.lighterLength / 2) / (isClique() ? 3 : 1)
                        : graph.size() * words + relation.slots());
    }

    /** Whether every node is a twin of the root, so that only later vertices matter. */
    boolean isClique() {
        return root.narrowings().stream().allMatch(Narrowing::keepsLater) && isLocal;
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
        Map<Core.Node, Weights.@Nullable Table> tables = new HashMap<>();
        for (int u : Core.members(nodes)) {
            tables.put(core.nodes[u], weights.of(core.nodes[u]));
        }
        return scratch -> new BitsetCounter(this, weights, tables, scratch);
    }

    private Step pin(int u, int rank, int among, int[] before, double[] sizesBefore, double runs) {
        int rest = among & ~(1 << u);
        int[] register = before.clone();
        double[] sizes = sizesBefore.clone();
        double moves = runs * sizes[u] / rank;
        List<Narrowing> narrowings = new ArrayList<>();
        int twins = 0;
        for (int w : Core.members(core.neighbours[u] & rest)) {
            Relation.Key key = core.edge(u, w).relation();
            boolean isTwin = !(isByVertex && among == nodes) && core.areTwins(nodes, u, w);
            twins += isTwin ? 1 : 0;
            int relation = relations.intern(key);
            if (among != nodes) {
                matrices.set(relation);
            }
            Narrowing same = narrowings.stream()
                    .filter(other ->
                            other.from() == before[w] && other.relation() == relation && other.keepsLater() == isTwin)
                    .findFirst()
                    .orElse(null);
            if (same == null) {
                same = new Narrowing(before[w], registers++, relation, isTwin);
                narrowings.add(same);
            }
            register[w] = same.to();
            double length = among == nodes ? graph.relation(key).meanLength() : graph.relation(key).reachedLength;
            sizes[w] = (before[w] == EVERYTHING
                            ? length
                            : SparsePlan.SHARE_IN_COMMON
                                    * Math.min(length, Math.max(sizes[w], graph.relation(key).lighterLength)))
                    / (isTwin ? 2 : 1);
        }
        // Each twin is pinned with one fewer still to come, which makes the factorial.
        multiplier = multiplier.multiply(BigInteger.valueOf(twins + 1L));
        work += rest == 0
                ? runs * (core.nodes[u].leaves().isEmpty() ? words : words + sizes[u])
                : moves * (6 + words * narrowings.size());
        List<Step> parts = new ArrayList<>();
        for (int part : core.components(rest)) {
            int next = -1;
            for (int w : Core.members(part)) {
                if (register[w] != EVERYTHING
                        && (next < 0 || chooser.prefers(score(w, part, sizes), score(next, part, sizes)))) {
                    next = w;
                }
            }
            boolean extendsRun = among != nodes && part != 1 << next && core.areLooseTwins(nodes, u, next);
            parts.add(pin(next, extendsRun ? TwinPin.rankAfter(rank) : TwinPin.FIRST, part, register, sizes, moves));
        }
        return new Step(core.nodes[u], before[u], rank, narrowings, parts);
    }

    private double score(int u, int among, double[] sizes) {
        return sizes[u] / Math.pow(8, core.degree(u, among));
    }
}
