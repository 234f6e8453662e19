package dev.neo4jsip.solver.formula;

import org.jspecify.annotations.Nullable;

/**
 * One thread's place in the loop of a pin. Loose twins that are pinned one straight after another form a <em>run</em>, and take
 * their vertices in one order only, repeats allowed. The run's last pin then counts each choice once for every order of it:
 * three different vertices six times, two equal ones and a third three times.
 */
final class TwinPin {
    /** The rank of a pin that begins a run, or is in none. */
    static final int FIRST = 1;

    // Its factorial is below every prime modulus.
    private static final int LONGEST_RUN = 12;

    private final @Nullable TwinPin before;
    private final int rank;
    private boolean endsRun = true;
    private int vertex;
    // How many pins of the run have this vertex, and the orders of the run's vertices; both up to this pin.
    private int repeats = 1;
    private long orders = 1;

    /** {@code outer} is the pin in whose loop this one's lies. */
    TwinPin(int rank, @Nullable TwinPin outer) {
        this.rank = rank;
        before = rank == FIRST ? null : outer;
        if (before != null) {
            before.endsRun = false;
        }
    }

    /** The rank of a loose twin that is pinned straight after a pin of some rank. */
    static int rankAfter(int rank) {
        return rank < LONGEST_RUN ? rank + 1 : FIRST;
    }

    /** The vertex of the twin before it, which its loop starts or ends at; or {@code otherwise} if it has none. */
    int bound(int otherwise) {
        return before == null ? otherwise : before.vertex;
    }

    /** Gives how many times the matches with this vertex count. */
    long moveTo(int next) {
        vertex = next;
        if (before == null) {
            return 1;
        }
        repeats = next == before.vertex ? before.repeats + 1 : 1;
        orders = repeats == 1 ? before.orders * rank : before.orders * rank / repeats;
        return endsRun ? orders : 1;
    }
}
