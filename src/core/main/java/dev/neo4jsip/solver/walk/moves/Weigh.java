package dev.neo4jsip.solver.walk.moves;

import java.math.BigInteger;

/** Has one way if a part can be completed, and multiplies the frame's weight by that part's count. */
public final class Weigh extends Move {
    private final Counter counter;
    private final long enough;
    private final Frame frame;
    private long earlier;
    private BigInteger earlierLarge = BigInteger.ONE;
    private boolean isDone;

    public Weigh(Counter counter, long enough, Frame frame) {
        this.enough = enough;
        this.counter = counter;
        this.frame = frame;
    }

    @Override
    public void start() {
        isDone = false;
        earlier = frame.weight;
        if (earlier == Counts.LARGE) {
            earlierLarge = frame.largeWeight;
        }
    }

    @Override
    public boolean next() {
        if (isDone) {
            frame.weight = earlier;
            if (earlier == Counts.LARGE) {
                frame.largeWeight = earlierLarge;
            }
            return false;
        }
        isDone = true;
        long count = counter.count();
        if (count == 0) {
            return false;
        }
        frame.weight = Math.min(
                enough,
                frame.counts.multiply(count, earlier == Counts.LARGE ? frame.counts.of(earlierLarge) : earlier));
        if (frame.weight == Counts.LARGE) {
            frame.largeWeight = frame.counts.take(Counts.LARGE);
        }
        return true;
    }
}
