package dev.neo4jsip.solver.formula;

import java.math.BigInteger;
import java.util.function.Function;

/** A way to count the homomorphisms of one connected part of a {@link Core}, as a sum over the vertices of a root. */
interface CorePlan {
    /** One thread's state. */
    interface Counter {
        /** Reduced. */
        long countAt(int root);

        default void close() {}
    }

    /** An estimate, in the meter's units, without the weights. */
    double work();

    /** What the sum has to be multiplied by, for the symmetric cases that it leaves out. */
    BigInteger multiplier();

    /** Plans the weights that it needs, and gives the maker of counters. */
    Function<Scratch, Counter> prepare(Weights weights);
}
