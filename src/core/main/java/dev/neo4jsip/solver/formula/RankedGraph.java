package dev.neo4jsip.solver.formula;

import dev.neo4jsip.solver.model.Meter;

/** What terms are counted in: vertices numbered by ascending degree, so that loops which keep to lower numbers never walk through a hub. */
interface RankedGraph {
    int size();

    /** Whether a vertex has all of some sorts. */
    boolean has(int number, long sorts);

    /** Makes a relation and its reverse, unless they exist. */
    void build(Relation.Key key, Meter meter);

    /** Only for a key that has been passed to {@link #build}. */
    Relation relation(Relation.Key key);

    /** A vertex that has the same counts as another, which need then not be worked out; by default the vertex itself. */
    default int standInFor(int number) {
        return number;
    }

    default void buildRelationsOf(SmallGraph term, Meter meter) {
        for (int u = 0; u < term.size; u++) {
            for (int w = 0; w < u; w++) {
                if (term.links(u, w) != 0) {
                    build(Relation.Key.of(term, u, w), meter);
                }
            }
        }
    }
}
