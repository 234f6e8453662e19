package dev.neo4jsip.solver.bitset;

import dev.neo4jsip.solver.domains.AdjacencyRows;
import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.domains.Domains;
import dev.neo4jsip.solver.domains.Justifier;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Validity;
import dev.neo4jsip.solver.propagators.AdaptiveSwitch;
import dev.neo4jsip.solver.propagators.CliqueFilter;
import dev.neo4jsip.solver.propagators.CliqueShortcut;
import dev.neo4jsip.solver.propagators.CountingAllDifferent;
import dev.neo4jsip.solver.propagators.DegreeSequences;
import dev.neo4jsip.solver.propagators.Distances;
import dev.neo4jsip.solver.propagators.ForwardChecking;
import dev.neo4jsip.solver.propagators.Lad;
import dev.neo4jsip.solver.propagators.MatchingAllDifferent;
import dev.neo4jsip.solver.propagators.PathCounts;
import dev.neo4jsip.solver.propagators.SupplementalDegrees;
import dev.neo4jsip.solver.search.ProofLog;
import dev.neo4jsip.solver.search.Search;
import dev.neo4jsip.solver.search.Statistics;
import dev.neo4jsip.solver.strategy.Strategy.Inference;

/** Runs the propagators that a strategy asks for and that the rules allow, cheapest first. */
final class Propagation {
    private static final long CLIQUE_FILTER_WORK = 30_000_000;

    private final Model model;
    private final Validity valid;
    private final CompactGraph graph;
    private final Domains domains;
    private final Assignment assignment;
    private final Statistics statistics;
    private final SpaceSettings settings;
    private final AdjacencyRows rows;
    private final ForwardChecking forwardChecking;
    private final DegreeSequences degreeSequences;
    private final PathCounts pathCounts;
    private final Distances distances;
    private final SupplementalDegrees supplementalDegrees;
    private final CliqueFilter cliqueFilter;
    private final CliqueShortcut cliqueShortcut;
    private final CountingAllDifferent counting;
    private final Lad lad;
    private final MatchingAllDifferent matching;
    private final AdaptiveSwitch adaptiveSwitch;

    // Which propagators have been set up for the current graph.
    private boolean basicsReady;
    private boolean pathsReady;
    private boolean glasgowReady;
    private boolean matchingsReady;

    private Inference inference = Inference.FORWARD;
    private boolean usesPaths;
    private boolean usesDistances;
    private boolean usesCounting;
    private boolean usesLad;
    private boolean usesMatching;
    private boolean adapts;
    private long blame;

    Propagation(Model model, CompactGraph graph, Domains domains, Search search, SpaceSettings settings) {
        this.model = model;
        this.graph = graph;
        this.domains = domains;
        this.settings = settings;
        valid = model.valid;
        assignment = search.assignment;
        statistics = search.statistics;
        Meter meter = search.meter;
        ProofLog proof = settings.proof();
        Justifier reasons = proof == null ? Justifier.NONE : proof.justifierFor(graph, domains, assignment);
        rows = new AdjacencyRows(model, graph, meter);
        forwardChecking = new ForwardChecking(model, graph, rows, domains, assignment, meter);
        degreeSequences = new DegreeSequences(domains, reasons, meter);
        pathCounts = new PathCounts(model.shape, graph, domains, assignment, reasons, meter);
        // Where path counts hold, they already cover a distance of two.
        distances = new Distances(valid.pathCounts() ? 3 : 2, model.shape, graph, domains, assignment, meter);
        supplementalDegrees = new SupplementalDegrees(graph, pathCounts, degreeSequences, meter);
        cliqueFilter = new CliqueFilter(model.shape, graph, domains, meter);
        cliqueShortcut = new CliqueShortcut(model, graph, domains, meter, settings.oneMatchIsEnough());
        counting = new CountingAllDifferent(graph, domains, assignment, reasons, meter);
        lad = new Lad(model, graph, rows, domains, reasons, meter);
        matching = new MatchingAllDifferent(graph, domains, assignment, reasons, meter);
        adaptiveSwitch = new AdaptiveSwitch(settings.thresholds());
    }

    void reset() {
        basicsReady = false;
        pathsReady = false;
        glasgowReady = false;
        matchingsReady = false;
    }

    void configure(Inference level) {
        inference = level;
        boolean full = level == Inference.FULL || level == Inference.ADAPTIVE;
        usesPaths = (full || level == Inference.GLASGOW) && valid.pathCounts();
        usesDistances = level != Inference.FORWARD
                && (level == Inference.GLASGOW || !valid.pathCounts())
                && distances.isTelling();
        usesCounting = !full && level != Inference.FORWARD && valid.allDifferent();
        usesLad = (full || level == Inference.LAD) && valid.neighbourhoodMatching();
        usesMatching = full && valid.allDifferent();
        adapts = level == Inference.ADAPTIVE && !isSparse();
        adaptiveSwitch.reset();
        domains.removedValues().record(usesLad);
    }

    /** Sets up and filters the root for a run that may do {@code budget} work. False if nothing is left to find. */
    boolean atRoot(long budget) {
        if (!basicsReady) {
            basicsReady = true;
            rows.reset();
            counting.reset();
            if (valid.degrees() && !degreeSequences.filter(model.shape.neighbours, graph)) {
                return false;
            }
        }
        if (inference != Inference.FORWARD && !pathsReady) {
            pathsReady = true;
            pathCounts.reset();
            distances.reset();
        }
        if (usesLad && !matchingsReady) {
            matchingsReady = true;
            matching.reset();
            lad.reset();
        }
        return (inference != Inference.GLASGOW || filterAsGlasgow(budget)) && toFixpoint();
    }

    private boolean filterAsGlasgow(long budget) {
        // The rules on cliques have no justification.
        boolean keepsCliques = settings.proof() == null && valid.cliques();
        if (!glasgowReady) {
            glasgowReady = true;
            cliqueShortcut.reset();
            if ((valid.supplementalDegrees() && !supplementalDegrees.filter())
                    || (keepsCliques && !cliqueFilter.filter(CLIQUE_FILTER_WORK))) {
                return false;
            }
        }
        // The clique search is the better one for its patterns, so it gets most of the time.
        return !keepsCliques || cliqueShortcut.propagate(16 * Math.min(budget, Long.MAX_VALUE / 64));
    }

    boolean afterAssigning(int u, int value) {
        if (usesLad) {
            domains.fix(u, value, assignment.blame(u));
        }
        boolean narrowed = forwardChecking.propagate(u, value, leavesTakenValues())
                && (!usesPaths || pathCounts.propagate(u, value))
                && (!usesDistances || distances.propagate(u, value));
        boolean consistent = narrowed ? toFixpoint() : blameEmptied();
        domains.removedValues().forget();
        if (adapts) {
            adapt(!consistent);
        }
        return consistent;
    }

    /** In a large pattern, taking a value out of every domain costs more than all else that light propagation does. */
    boolean leavesTakenValues() {
        return inference == Inference.FORWARD && valid.allDifferent() && model.shape.size > settings.largePattern();
    }

    long blame() {
        return blame;
    }

    private boolean toFixpoint() {
        do {
            if (usesLad && !lad.propagate()) {
                return blameEmptied();
            }
            if (usesCounting && !counting.propagate()) {
                blame = counting.blame();
                return false;
            }
            if (usesMatching && !matching.propagate()) {
                blame = Assignment.EVERYTHING;
                return false;
            }
        } while (usesLad && lad.hasWork());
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
            domains.removedValues().record(false);
            statistics.ladSwitches++;
        }
        if (usesMatching && !adaptiveSwitch.usesAllDifferent()) {
            usesMatching = false;
            statistics.allDifferentSwitches++;
        }
    }

    private boolean isSparse() {
        int below = 0;
        for (int value = 0; value < graph.size(); value++) {
            below += graph.degree(value) < settings.thresholds().medianDegree() ? 1 : 0;
        }
        return 2 * below > graph.size();
    }
}
