package dev.neo4jsip.solver.walk.totals;

import dev.neo4jsip.pattern.Output;
import dev.neo4jsip.pattern.condition.Failure;
import dev.neo4jsip.solver.walk.moves.Counts;
import dev.neo4jsip.solver.walk.moves.Frame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An {@link Output} at work on one thread's matches. It holds groups and the rows that may be returned, and no matches. */
public final class Totals {
    /** An expression of the output has no value. */
    public static final class NoValue extends RuntimeException {
        private static final long serialVersionUID = 1;

        public final String reason;

        NoValue(String reason) {
            super(reason, null, false, false);
            this.reason = reason;
        }
    }

    /** A row that comes so many {@code times}. Its array must not be written to. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Row(@Nullable Object[] values, long times) {}

    private final List<Groups> groupings = new ArrayList<>();
    private final Ranking ranking;
    private final Runnable first;
    private final Frame frame;

    /**
     * @param root a node whose matches come vertex by vertex, so that groups with it as a key can be closed early; or -1
     * @param isAlone whether it gets all matches, in a fixed order or with none wanted, so that distinct rows can be passed on at once
     */
    public Totals(Frame frame, int root, boolean isAlone) {
        this.frame = frame;
        Output output = frame.slots.body.output();
        List<Frame> frames = new ArrayList<>(List.of(frame));
        output.groupings().forEach(unused -> frames.add(new Frame(frame.slots, frame.shared)));
        ranking = new Ranking(output, frames.get(frames.size() - 1));
        Runnable next = ranking::take;
        for (int i = output.groupings().size() - 1; i >= 0; i--) {
            Groups groups = new Groups(
                    output.groupings().get(i), frames.get(i), frames.get(i + 1), i == 0 ? root : -1, isAlone, next);
            groupings.add(0, groups);
            next = groups::take;
        }
        first = next;
    }

    /** Takes the match that is in the frame. */
    public void take() {
        first.run();
    }

    /** Forgets all, and takes over the operands that are in the frame. */
    public void restart() {
        groupings.forEach(groups -> groups.restart(frame));
        ranking.restart();
    }

    /** After the last match: adds what other threads took. */
    public void finish(List<Totals> others) {
        for (int i = 0; i < groupings.size(); i++) {
            for (Totals other : others) {
                groupings.get(i).merge(other.groupings.get(i));
            }
            groupings.get(i).finish();
        }
        others.forEach(other -> ranking.merge(other.ranking));
    }

    /** How many rows have been made, before any are skipped or dropped. */
    public long rowCount() {
        return ranking.count();
    }

    /** Takes out the rows so far, in the order in which they were made. For an output without {@code ORDER BY}. */
    public void drainTo(List<Row> rows) {
        ranking.drainTo(rows);
    }

    /** The rows that {@code SKIP} and {@code LIMIT} may leave. Their order is by the sort keys, and then by their values. */
    public List<Row> sortedRows() {
        return ranking.sorted();
    }

    public List<@Nullable Object> firstColumn() {
        List<@Nullable Object> items = new ArrayList<>();
        for (Row row : sortedRows()) {
            ranking.reserveCopies(row.times());
            items.addAll(Collections.nCopies((int) row.times(), row.values()[0]));
        }
        return items;
    }

    /** What an expression of the output gives, which must be a value. */
    static @Nullable Object valueOf(Supplier<@Nullable Object> expression) {
        Object value = expression.get();
        if (value instanceof Failure failure) {
            throw new NoValue(failure.reason());
        }
        return value;
    }

    static long add(long count, long more) {
        if (more == Counts.LARGE || count + more < 0) {
            throw new NoValue("there are more than 2^63-1 rows");
        }
        return count + more;
    }

    static long multiply(long count, long times) {
        return add(
                0,
                times == Counts.LARGE || Math.multiplyHigh(count, times) != 0 || count * times < 0
                        ? Counts.LARGE
                        : count * times);
    }
}
