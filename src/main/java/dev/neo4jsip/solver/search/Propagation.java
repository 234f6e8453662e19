package dev.neo4jsip.solver.search;

import dev.neo4jsip.solver.domains.AdjacencyRows;
import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.domains.Domains;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.propagators.AdaptiveSwitch;
import dev.neo4jsip.solver.propagators.DegreeSequences;
import dev.neo4jsip.solver.propagators.ForwardChecking;
import dev.neo4jsip.solver.propagators.Lad;
import dev.neo4jsip.solver.propagators.MatchingAllDifferent;
import dev.neo4jsip.solver.propagators.PathCounts;

/** Runs the propagators that a strategy asks for and that the rules allow, cheapest first. */
final class Propagation {
    private final Model model;
    private final CompactGraph graph;
    private final Domains domains;
    private final Assignment assignment;
    private final Statistics statistics;
    private final AdaptiveSwitch.Thresholds thresholds;
    private final AdjacencyRows rows;
    private final ForwardChecking forwardChecking;
    private final DegreeSequences degreeSequences;
    private final PathCounts pathCounts;
    private final Lad lad;
    private final MatchingAllDifferent allDifferent;
    private final AdaptiveSwitch adaptiveSwitch;

    private boolean rootFiltered;
    private boolean strongReady;
private boolean usesPaths;
private boolean usesLad;
    private boolean usesAllDifferent;
    private boolean adapts;
    private long blame;

    Propagation(Model model, CompactGraph graph, Domains domains, Search search, AdaptiveSwitch.Thresholds thresholds) {
        this.model = model;
        this.graph = graph;
        this.domains = domains;
        this.thresholds = thresholds;
        assignment = search.assignment;
        statistics = search.statistics;
        rows = new AdjacencyRows(model, graph, search.meter);
        forwardChecking = new ForwardChecking(model, graph, rows, domains, assignment, search.meter);
        degreeSequences = new DegreeSequences(domains, search.meter);
        pathCounts = new PathCounts(model.shape, graph, domains, assignment, search.meter);
        lad = new Lad(model, graph, rows, domains, search.meter);
        allDifferent = new MatchingAllDifferent(graph, domains, assignment, search.meter);
        adaptiveSwitch = new AdaptiveSwitch(thresholds);
    }

    void reset() {
        rootFiltered = false;
        strongReady = false;
    }

    void configure(Strategy.Propagation level) {
        usesLad = level != Strategy.Propagation.FORWARD;
        usesAllDifferent = usesLad;
        usesPaths = usesLad;
        adapts = level == Strategy.Propagation.ADAPTIVE && !isSparse();
        adaptiveSwitch.reset();
        domains.losses().record(usesLad);
    }

    boolean atRoot() {
        if (!rootFiltered) {
            rootFiltered = true;
            rows.reset();
            if (!degreeSequences.filter(model.shape.neighbours, graph)) {
                return false;
            }
        }
        if (usesLad && !strongReady) {
            strongReady = true;
            pathCounts.reset();
            allDifferent.reset();
            lad.reset();
        }
        return toFixpoint();
    }

boolean afterAssigning(int u, int value) {
        if (usesLad) {
            domains.fix(u, value, assignment.blame(u));
        }
        boolean consistent = (forwardChecking.propagate(u, value) && (!usesPaths || pathCounts.propagate(u, value))) || blameEmptied();
        consistent = consistent && toFixpoint();
        domains.losses().forget();
        if (adapts) {
            adapt(!consistent);
        }
        return consistent;
    }

    long blame() {
        return blame;
    }

    private boolean toFixpoint() {
        do {
            if (usesAllDifferent && !allDifferent.propagate()) {
                blame = Assignment.EVERYTHING;
                return false;
            }
            if (usesLad && !lad.hasWork()) {
                return true;
            }
            if (usesLad && !lad.propagate()) {
                return blameEmptied();
            }
        } while (usesLad);
        return true;
    }

    private boolean blameEmptied() {
        blame = domains.reason(domains.emptied());
        return false;
    }

    private void adapt(boolean failed) {
        adaptiveSwitch.record(failed);
        if (usesLad && !adaptiveSwitch.usesLad()) {
            usesLad = false;
            domains.losses().record(false);
            statistics.ladSwitches++;
        }
        if (usesAllDifferent && !adaptiveSwitch.usesAllDifferent()) {
            usesAllDifferent = false;
            statistics.allDifferentSwitches++;
        }
    }

    private boolean isSparse() {
        int below = 0;
        for (int value = 0; value < graph.size(); value++) {
            below += graph.degree(value) < thresholds.medianDegree() ? 1 : 0;
        }
        return 2 * below > graph.size();
    }
}
