package dev.neo4jsip.solver.walk.moves;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The ways of several plans, one plan after the other. */
public final class Alternatives extends Move {
    private final List<List<Function<Frame, Move>>> plans;
    private final Frame frame;
    private final @Nullable Move[] firsts;
    // Most plans end at their first move, so the others are made only when they are needed.
    private final @Nullable Move[] rests;
    private @Nullable Move first;
    private @Nullable Move rest;
    private int number;

    public Alternatives(List<List<Function<Frame, Move>>> plans, Frame frame) {
        this.plans = plans;
        this.frame = frame;
        firsts = new Move[plans.size()];
        rests = new Move[plans.size()];
    }

    @Override
    public void start() {
        first = null;
        rest = null;
        number = -1;
    }

    @Override
    public boolean next() {
        while (rest == null || !rest.next()) {
            rest = null;
            while (first == null || !first.next()) {
                first = null;
                if (number + 1 == plans.size()) {
                    return false;
                }
                first = started(firsts, plans.get(++number).subList(0, 1));
            }
            rest = started(rests, plans.get(number).subList(1, plans.get(number).size()));
        }
        return true;
    }

    private Move started(@Nullable Move[] made, List<Function<Frame, Move>> moves) {
        Move move = made[number] != null ? made[number] : Chain.of(moves, frame);
        made[number] = move;
        move.start();
        return move;
    }
}
