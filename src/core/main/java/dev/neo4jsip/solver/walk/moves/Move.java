package dev.neo4jsip.solver.walk.moves;

/** A cursor over the ways to give some variables their elements. Each thread has its own, on its own frame. */
public abstract class Move {
    /** The frame must hold all that the move depends on. */
    public abstract void start();

    /** Puts the next way in the frame. It is not called again after it gave false. */
    public abstract boolean next();

    /** The sum of a count over all ways, or any number from {@code enough} on if it is that large. */
    long sum(Counter rest, long enough, Counts counts) {
        long total = 0;
        for (start(); total < enough && next(); ) {
            total = counts.add(total, rest.count());
        }
        return total;
    }

    /** The number of ways, up to {@code enough}. */
    long ways(long enough) {
        long total = 0;
        for (start(); total < enough && next(); ) {
            total++;
        }
        return total;
    }
}
