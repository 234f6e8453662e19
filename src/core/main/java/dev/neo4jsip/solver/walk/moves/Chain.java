package dev.neo4jsip.solver.walk.moves;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Moves one after the other, with backtracking. With none, there is one way. */
public final class Chain extends Move {
    private final Move[] moves;
    private final Frame frame;
    // The move that is to be asked next; -1 at the end.
    private int level;

    public Chain(List<Move> moves, Frame frame) {
        this.moves = moves.toArray(new Move[0]);
        this.frame = frame;
    }

    public static Chain of(List<Function<Frame, Move>> plan, Frame frame) {
        List<Move> moves = new ArrayList<>(plan.size());
        plan.forEach(step -> moves.add(step.apply(frame)));
        return new Chain(moves, frame);
    }

    @Override
    public void start() {
        level = 0;
        if (moves.length > 0) {
            moves[0].start();
        }
    }

    @Override
    public boolean next() {
        return next(Long.MAX_VALUE);
    }

    /** False also when the frame's work reaches {@code pauseAt}. It can then go on, unless it {@link #isOver}. */
    public boolean next(long pauseAt) {
        if (moves.length == 0) {
            return level-- == 0;
        }
        int last = moves.length - 1;
        while (level >= 0 && frame.work() < pauseAt) {
            if (!moves[level].next()) {
                level--;
            } else if (level == last) {
                return true;
            } else {
                moves[++level].start();
            }
        }
        return false;
    }

    public boolean isOver() {
        return level < 0;
    }
}
