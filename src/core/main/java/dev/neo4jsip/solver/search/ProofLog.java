package dev.neo4jsip.solver.search;

import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.domains.Domains;
import dev.neo4jsip.solver.domains.Justifier;
import dev.neo4jsip.solver.model.Target;

/** Follows one search of one graph, to prove what it finds. The solver then uses only rules that it can justify. */
public interface ProofLog {
    /** The graph has too few vertices with the pattern's labels. */
    void tooFewVertices();

    /** Only the vertices that the target admits become candidates. */
    void keepAdmitted(Target target);

    Justifier justifierFor(CompactGraph graph, Domains domains, Assignment assignment);

    void decide(int u, int vertex);

    /** Nothing is left under the decisions so far, of which the last is taken back. */
    void refute();

    /** All decisions are taken back. What has been refuted under each stays known. */
    void restart();
}
