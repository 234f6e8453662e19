package dev.neo4jsip.solver.search;

import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.Candidates;
import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.domains.Domains;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Shape;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.solver.propagators.AdaptiveSwitch;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A full bitset domain for every node, over the compacted graph, narrowed by a {@link Propagation}. */
final class BitsetSpace implements Space {
    private final Shape shape;
    private final Assignment assignment;
    private final Branches branches;
    private final Meter meter;
    private final IntArrayList units;
    private final CompactGraph graph;
    private final Domains domains;
    private final Propagation propagation;
    private final ValueSorter sorter;
    private Strategy strategy = Strategy.PATHLAD;
    private int unitsApplied;

    BitsetSpace(Model model, Target target, Search search, Dice dice, AdaptiveSwitch.Thresholds thresholds) {
        shape = model.shape;
        assignment = search.assignment;
        branches = search.branches;
        meter = search.meter;
        units = search.nogoods.units;
        graph = new CompactGraph(model, target, meter);
        domains = new Domains(shape.size, meter);
        propagation = new Propagation(model, graph, domains, search, thresholds);
        sorter = new ValueSorter(shape.size, graph, dice, meter);
    }

    /** Sets up for a new graph, whose candidates already lack the unit nogoods so far. */
    void load(Candidates candidates) {
        assignment.reset();
        graph.build(candidates);
        domains.reset(candidates, graph);
        propagation.reset();
        sorter.reset();
        unitsApplied = units.size();
    }

    /** Brings the root up to date for a run. False if nothing is left to find. */
    boolean begin(Strategy next) {
        strategy = next;
        propagation.configure(next.propagation());
        for (; unitsApplied < units.size(); unitsApplied += 2) {
            int value = graph.valueOf(units.getInt(unitsApplied + 1));
            if (value >= 0 && !domains.remove(units.getInt(unitsApplied), value, 0)) {
                return false;
            }
        }
        return propagation.atRoot();
    }

    @Override
    public void branch(int depth) {
        int u = smallestDomain(depth);
        int from = depth == 0 ? 0 : branches.end[depth - 1];
        if (branches.values.length - from < domains.size(u)) {
            branches.values = meter.fit(branches.values, (long) from + domains.size(u));
        }
        int to = domains.list(u, branches.values, from);
        sorter.sort(strategy, u, branches.values, from, to);
        branches.open(depth, u, from, to, domains.reason(u));
        meter.charge(2L * (shape.size - depth) + to - from);
    }

    /** Ties go to the highest degree. */
    private int smallestDomain(int depth) {
        long best = Long.MAX_VALUE;
        int chosen = -1;
        for (int i = depth; i < shape.size; i++) {
            int u = assignment.nodes[i];
            long key = ((long) domains.size(u) << 32) - shape.degree(u);
            if (key < best) {
                best = key;
                chosen = u;
            }
        }
        return chosen;
    }

    @Override
    public boolean assign(int u, int value) {
        domains.push();
        assignment.assign(u, graph.vertexOf(value));
        return propagation.afterAssigning(u, value);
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
}
