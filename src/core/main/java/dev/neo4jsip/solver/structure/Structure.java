package dev.neo4jsip.solver.structure;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.domains.CandidateFilter;
import dev.neo4jsip.solver.domains.Candidates;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;

/**
 * Decides what a person sees at a glance and a search, which reasons locally, takes for ever to find. It works on the
 * <em>candidate edges</em>, those on which some edge of the pattern could lie, and takes polynomial time.
 *
 * <p>Under injective rules, induced or not, disjoint edges have disjoint images, so the candidate edges need a matching as large
 * as the pattern's. {@link RegionFilter} and {@link EdgePacking} say when their rules hold.
 */
public final class Structure {
    public enum Verdict {
        /** The graph has no match. */
        REFUTED,
        /** {@link Structure#image} is a match. */
        MATCHED,
        OPEN
    }

    // Fewer candidates mean fewer candidate edges, and so smaller regions.
    private static final int MOST_ROUNDS = 3;

    private final Model model;
    private final Target target;
    private final Meter meter;
    private final Adjacency adjacency;
    private final Candidates candidates;
    private final CandidateFilter filter;
    private final SimpleGraph pattern;
    private final SimpleGraph graph;
    private final RegionFilter regions;
    private final MaximumMatching matching;
    private final MaximumMatching patternMatching;
    private final EdgePacking packing;
    private final int[] image;
    private final int[] nodesHere;

    /** Costs nothing on the meter, so that the first graph is treated as any other. */
    public Structure(Model model, Target target, Meter meter) {
        this.model = model;
        this.target = target;
        this.meter = meter;
        adjacency = model.graphs.adjacency();
        candidates = new Candidates(model, target, meter);
        filter = new CandidateFilter(model, target, candidates, meter);
        pattern = new SimpleGraph(meter);
        graph = new SimpleGraph(meter);
        regions = new RegionFilter(model, target, candidates, pattern, graph, meter);
        matching = new MaximumMatching(graph, meter);
        patternMatching = new MaximumMatching(pattern, meter);
        packing = new EdgePacking(model, target, candidates, graph, matching, meter);
        image = new int[model.shape.size];
        nodesHere = new int[model.shape.size];
    }

    /** Whether any of its rules holds for a query. */
    public static boolean suits(Model model) {
        return model.valid.components();
    }

    /** About the work of examining the target's current graph. */
    public static long cost(Model model, Target target) {
        long work = 12 * target.estimatedSize();
        for (int u = 0; u < model.shape.size; u++) {
            work += (4 + 4L * model.shape.degree(u)) * target.mostCandidates(u);
        }
        return work;
    }

    /** Examines the target's current graph, and reports the assignments that it rules out on the way. */
    public Verdict examine(boolean wantsMatch, Exclusions exclusions) {
        pattern.copy(model.shape);
        if (!filter.run() || !filterByRegions(exclusions)) {
            return Verdict.REFUTED;
        }
        if (!model.valid.blocksAndMatchings()) {
            return Verdict.OPEN;
        }
        int needed = patternMatching.find(pattern.size);
        if (matching.find(needed) < needed || !packing.hasRoomForEachKind()) {
            return Verdict.REFUTED;
        }
        return wantsMatch && packing.place(image) ? Verdict.MATCHED : Verdict.OPEN;
    }

    /** After {@link Verdict#MATCHED}: the vertex of each pattern node. */
    public int[] image() {
        return image;
    }

    private boolean filterByRegions(Exclusions exclusions) {
        long before = Long.MAX_VALUE;
        for (int round = 0; round < MOST_ROUNDS && candidatePairs() < before; round++) {
            before = candidatePairs();
            findCandidateEdges();
            if (!regions.filter(Regions.Kind.COMPONENTS, exclusions)
                    || (model.valid.blocksAndMatchings() && !regions.filter(Regions.Kind.BLOCKS, exclusions))) {
                return false;
            }
        }
        return true;
    }

    private long candidatePairs() {
        long pairs = 0;
        for (int u = 0; u < image.length; u++) {
            pairs += candidates.size(u);
        }
        return pairs;
    }

    private void findCandidateEdges() {
        int first = target.first();
        graph.clear(target.end() - first);
        for (int v = first; v < target.end(); v++) {
            int count = 0;
            for (int u = 0; u < image.length; u++) {
                if (candidates.has(u, v)) {
                    nodesHere[count++] = u;
                }
            }
            meter.charge(image.length);
            for (int slot = adjacency.start[v]; count > 0 && slot < adjacency.start[v + 1]; slot++) {
                if (adjacency.neighbour[slot] > v && servesAnEdge(count, slot)) {
                    graph.join(v - first, adjacency.neighbour[slot] - first);
                }
            }
        }
        graph.finish();
    }

    /** Whether an edge at one of the first {@code count} of {@link #nodesHere} could lie on an adjacency slot. */
    private boolean servesAnEdge(int count, int slot) {
        for (int i = 0; i < count; i++) {
            int u = nodesHere[i];
            int[] neighbours = model.shape.neighbours[u];
            for (int j = 0; j < neighbours.length; j++) {
                meter.charge(2);
                if (candidates.has(neighbours[j], adjacency.neighbour[slot]) && model.links.of[u][j].accepts(slot)) {
                    return true;
                }
            }
        }
        return false;
    }
}
