package dev.neo4jsip.solver.bitset;

import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.Candidates;
import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.domains.Domains;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.solver.search.Branches;
import dev.neo4jsip.solver.search.Search;
import dev.neo4jsip.solver.search.Space;
import dev.neo4jsip.solver.strategy.FailureWeights;
import dev.neo4jsip.solver.strategy.RewindableRandom;
import dev.neo4jsip.solver.strategy.Strategy;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A full bitset domain for every node, over the compacted graph, narrowed by a {@link Propagation}. */
public final class BitsetSpace implements Space {
    private final Search search;
    private final Assignment assignment;
    private final Branches branches;
    private final Meter meter;
    private final IntArrayList units;
    private final CompactGraph graph;
    private final Domains domains;
    private final Propagation propagation;
    private final ValueSorter sorter;
    private final FailureWeights weights;
    private final NodeChooser chooser;
    private Strategy strategy = Strategy.GLASGOW;
    // By value: the depth that took it last, which may have let go of it since.
    private int[] depthHolding = {};
    private int unitsApplied;

    public BitsetSpace(Model model, Target target, Search search, RewindableRandom random, SpaceSettings settings) {
        this.search = search;
        assignment = search.assignment;
        branches = search.branches;
        meter = search.meter;
        units = search.nogoods.units;
        graph = new CompactGraph(model, target, meter);
        domains = new Domains(model.shape.size, meter);
        propagation = new Propagation(model, graph, domains, search, settings);
        weights = new FailureWeights(model.shape);
        chooser = new NodeChooser(model.shape, domains, search, weights);
        sorter = new ValueSorter(model.shape.size, graph, random, meter);
    }

    /** Sets up for a new graph, whose candidates already lack the unit nogoods so far. */
    public void load(Candidates candidates) {
        assignment.reset();
        graph.build(candidates);
        domains.reset(candidates, graph);
        propagation.reset();
        depthHolding = meter.fit(depthHolding, graph.size());
        sorter.reset();
        weights.reset();
        unitsApplied = units.size();
    }

    /** Brings the root up to date for a run. False if nothing is left to find. */
    public boolean begin(Strategy next, long budget) {
        strategy = next;
        propagation.configure(next.inference());
        for (; unitsApplied < units.size(); unitsApplied += 2) {
            int value = graph.valueOf(units.getInt(unitsApplied + 1));
            if (value >= 0 && !domains.remove(units.getInt(unitsApplied), value, 0)) {
                return false;
            }
        }
        return propagation.atRoot(budget);
    }

    @Override
    public void branch(int depth) {
        int prescribed = search.prescribedNode(depth);
        int u = prescribed >= 0 ? prescribed : chooser.choose(strategy.nodes());
        int from = depth == 0 ? 0 : branches.end[depth - 1];
        if (branches.values.length - from < domains.size(u)) {
            branches.values = meter.fit(branches.values, (long) from + domains.size(u));
        }
        int to = domains.list(u, branches.values, from);
        long reason = domains.reason(u);
        if (propagation.leavesTakenValues()) {
            int kept = from;
            for (int i = from; i < to; i++) {
                int value = branches.values[i];
                int holder = depthHolding[value];
                boolean isTaken = holder < depth && assignment.image[assignment.nodes[holder]] == graph.vertexOf(value);
                reason |= isTaken ? 1L << holder : 0;
                branches.values[kept] = value;
                kept += isTaken ? 0 : 1;
            }
            to = kept;
        }

        branches.open(depth, u, from, to, reason);

        meter.charge(4L + to - from);
    }

    @Override
    public void sort(int depth) {
        sorter.sort(strategy, branches.node[depth], branches.values, branches.first[depth], branches.end[depth]);
    }

    @Override
    public boolean assign(int u, int value) {
        domains.push();
        depthHolding[value] = assignment.depth();
        assignment.assign(u, graph.vertexOf(value));
        boolean consistent = propagation.afterAssigning(u, value);
        if (!consistent && strategy.nodes() == Strategy.NodeOrder.WEIGHTED) {
            weights.recordFailure(u, domains.emptied());
        } else if (!consistent && strategy.nodes() == Strategy.NodeOrder.REWARDED) {
            weights.recordFailure(u, u);
            sorter.reward(value);
        }

        return consistent;
    }

    @Override
    public void undo() {
        domains.pop();
        assignment.unassignLast();
    }

    @Override
    public long blame() {
        return propagation.blame();
    }

    @Override
    public int vertexOf(int value) {
        return graph.vertexOf(value);
    }

    @Override
    public int acceptableValues(int depth) {
        return branches.end[depth] - branches.first[depth];
    }

    @Override
    public long reason(int u) {
        return domains.reason(u);
    }

    @Override
    public int smallestAbove(int u, int vertex) {
        int value = domains.firstFrom(u, graph.firstValueFrom(vertex + 1));
        return value < 0 ? Integer.MAX_VALUE : graph.vertexOf(value);
    }

    @Override
    public int largestBelow(int u, int vertex) {
        int value = domains.lastBefore(u, graph.firstValueFrom(vertex));
        return value < 0 ? -1 : graph.vertexOf(value);
    }

    @Override
    public int size(int u) {
        return domains.size(u);
    }

    @Override
    public boolean has(int u, int vertex) {
        return graph.valueOf(vertex) >= 0 && domains.has(u, graph.valueOf(vertex));
    }

    @Override
    public int listVertices(int u, int[] into) {
        int count = domains.list(u, into, 0);
        for (int i = 0; i < count; i++) {
            into[i] = graph.vertexOf(into[i]);
        }
        return count;
    }

    @Override
    public int heldWords() {
        return domains.heldWords();
    }
}
