package dev.neo4jsip.solver.joins;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.conditions.Element;
import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.model.Links;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;

/** The stored elements that the assignment leaves to a pattern element. */
record Decided(Model model, Assignment assignment, Meter meter) {
    boolean has(Element element) {
        return !assignment.isFree(element.from()) && !assignment.isFree(element.to());
    }

    long blame(Element element) {
        return assignment.blame(element.from()) | assignment.blame(element.to());
    }

    /** The next stored element, after a given one or -1, for an element whose ends have vertices; or -1. */
    int next(Element element, int after) {
        meter.charge(8);
        if (element.isNode()) {
            return after < 0 ? assignment.image[element.position()] : -1;
        }
        Adjacency adjacency = model.graphs.adjacency();
        Links.Pair pair = model.links.pairOf(element.position());
        int slot = adjacency.slot(assignment.image[pair.first()], assignment.image[pair.second()]);
        return pair.link().nextStored(pair.relationships().indexOf(element.position()), slot, after);
    }
}
