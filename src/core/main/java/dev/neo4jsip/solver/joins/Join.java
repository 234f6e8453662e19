package dev.neo4jsip.solver.joins;

import dev.neo4jsip.solver.conditions.Element;

/** Conditions by which assigned elements leave one element only a range of keys. The range may be wider than they are. */
abstract class Join {
    /** The key of an element on which a condition fails. It is in every range, since a match may depend on the error. */
    static final double ANY = Double.NEGATIVE_INFINITY;

    final Element own;
    // After a probe: the range, and the depths that gave it.
    double least;
    double most;
    long blame;

    Join(Element own) {
        this.own = own;
    }

    /** Of a stored element; NaN if it can be in no match. */
    abstract double keyOf(int stored);

    /** Works out the range. False if the assignment sets none. */
    abstract boolean probe(Decided decided);
}
