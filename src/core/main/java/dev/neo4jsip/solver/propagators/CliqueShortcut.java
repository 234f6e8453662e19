package dev.neo4jsip.solver.propagators;

import dev.neo4jsip.solver.clique.CliqueSearch.Lists;
import dev.neo4jsip.solver.clique.MaximumClique;
import dev.neo4jsip.solver.domains.Bits;
import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.domains.Domains;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;

/**
 * Hands a pattern that is a clique to the clique search, whose colouring bound and lack of symmetry make it far faster.
 * No clique of that size means no match. If one match is enough and the nodes are interchangeable, the domains shrink to
 * the clique found. Valid where {@link CliqueFilter} is.
 */
public final class CliqueShortcut {
    private final Model model;
    private final CompactGraph graph;
    private final Domains domains;
    private final Meter meter;
    private final MaximumClique search;
    private final boolean anyCliqueWillDo;
    private boolean finished;

    public CliqueShortcut(Model model, CompactGraph graph, Domains domains, Meter meter, boolean oneMatchIsEnough) {
        this.model = model;
        this.graph = graph;
        this.domains = domains;
        this.meter = meter;
        search = new MaximumClique(meter);
        anyCliqueWillDo = oneMatchIsEnough && model.asksTheSameOfEveryNode();
    }

    public void reset() {
        finished = !model.shape.isClique();
        search.start(new Lists(graph.start, graph.neighbour, 0, graph.size()), model.shape.size - 1, model.shape.size);
    }

    /** Goes on for {@code budget} more work. False if there is no match. */
    public boolean propagate(long budget) {
        if (finished || !search.advance(meter.work() + budget)) {

            return true;
        }
        finished = true;
        int[] clique = search.best();
        if (clique.length == 0 || !anyCliqueWillDo) {
            return clique.length > 0;
        }
        long[] members = new long[graph.words()];
        for (int value : clique) {
            Bits.set(members, 0, value);
        }
        for (int u = 0; u < model.shape.size; u++) {
            if (!domains.intersect(u, members, 0, 0)) {
                return false;
            }
        }
        return true;
    }
}
