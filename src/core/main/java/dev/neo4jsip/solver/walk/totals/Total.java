package dev.neo4jsip.solver.walk.totals;

import dev.neo4jsip.graph.CurrentGuard;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.condition.Aggregate;
import dev.neo4jsip.pattern.condition.Aggregate.Kind;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.solver.walk.moves.Counts;
import dev.neo4jsip.solver.walk.moves.GrowingReservation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One aggregate of one group. Its result does not depend on the order in which it gets its values. */
abstract class Total {
    static Total of(Aggregate aggregate, GrowingReservation memory) {
        if (aggregate.isDistinct() && aggregate.kind() != Kind.MIN && aggregate.kind() != Kind.MAX) {
            return new Distinct(aggregate.kind(), memory);
        }
        return of(aggregate.kind(), memory);
    }

    private static Total of(Kind kind, GrowingReservation memory) {
        return switch (kind) {
            case COUNT -> new Count();
            case SUM, AVG -> new Sum(kind == Kind.AVG, memory);
            case MIN, MAX -> new Extreme(kind == Kind.MAX, memory);
            case COLLECT -> new Items(memory);
        };
    }

    /** Takes the row in the argument's frame, so many times. */
    void take(Argument argument, long times) {
        Object value = argument.key.value();
        if (value != null) {
            add(value, times);
        }
    }

    abstract void add(Object value, long times);

    /** Takes all that another of its kind has, so many times. */
    abstract void addAll(Total other, long times);

    abstract @Nullable Object result();

    private static final class Count extends Total {
        private long count;

        @Override
        void take(Argument argument, long times) {
            if (argument.isOfRows || (argument.key.isCoded ? !argument.key.isNull() : argument.key.value() != null)) {
                count = Totals.add(count, times);
            }
        }

        @Override
        void add(Object value, long times) {
            count = Totals.add(count, times);
        }

        @Override
        void addAll(Total other, long times) {
            count = Totals.add(count, Totals.multiply(((Count) other).count, times));
        }

        @Override
        Object result() {
            return count;
        }
    }

    private static final class Extreme extends Total {
        private final boolean isGreatest;
        private final GrowingReservation memory;
        private @Nullable Object best;

        Extreme(boolean isGreatest, GrowingReservation memory) {
            this.isGreatest = isGreatest;
            this.memory = memory;
        }

        @Override
        void add(Object value, long times) {
            int order = best == null ? 0 : Values.strictOrder(value, best);
            if (best == null || (isGreatest ? order > 0 : order < 0)) {
                memory.add(Values.bytes(value) - Values.bytes(best));
                best = value;
            }
        }

        @Override
        void addAll(Total other, long times) {
            Object value = other.result();
            if (value != null) {
                add(value, times);
            }
        }

        @Override
        @Nullable
        Object result() {
            return best;
        }
    }

    private static final class Items extends Total {
        private final GrowingReservation memory;
        private final List<Object> items = new ArrayList<>();

        Items(GrowingReservation memory) {
            this.memory = memory;
        }

        @Override
        void add(Object value, long times) {
            if (times == Counts.LARGE || times > Integer.MAX_VALUE / 2 - items.size()) {
                throw new Totals.NoValue("a list cannot have that many items");
            }
            memory.add(Values.bytes(value) + Long.BYTES * times);
            for (long i = 0; i < times; i++) {
                items.add(value);
            }
        }

        @Override
        void addAll(Total other, long times) {
            ((Items) other).items.forEach(item -> add(item, times));
        }

        /** Sorted, since the order in which they were found depends on the plan and the threads. */
        @Override
        Object result() {
            Guard guard = CurrentGuard.get();
            int[] steps = {0};
            items.sort((a, b) -> {
                guard.checkAtStep(++steps[0]);
                return Values.strictOrder(a, b);
            });
            return items;
        }
    }

    private static final class Distinct extends Total {
        private final Kind kind;
        private final GrowingReservation memory;
        private final KeyTable table;

        Distinct(Kind kind, GrowingReservation memory) {
            this.kind = kind;
            this.memory = memory;
            table = new KeyTable(memory);
        }

        @Override
        void take(Argument argument, long times) {
            KeyReader key = argument.key;
            if (!key.isCoded) {
                super.take(argument, times);
            } else if (!key.isNull()) {
                int size = table.size();
                if (table.numberOf(key) == size && kind != Kind.COUNT) {
                    table.setValue(size, key.value());
                }
            }
        }

        @Override
        void add(Object value, long times) {
            table.numberOfValue(value);
        }

        @Override
        void addAll(Total other, long times) {
            KeyTable theirs = ((Distinct) other).table;
            for (int number = 0; number < theirs.size(); number++) {
                CurrentGuard.get().checkAtStep(number + 1);
                table.numberOf(theirs, number);
            }
        }

        @Override
        @Nullable
        Object result() {
            if (kind == Kind.COUNT) {
                return (long) table.size();
            }
            Total total = Total.of(kind, memory);
            for (int number = 0; number < table.size(); number++) {
                total.add(Objects.requireNonNull(table.value(number)), 1);
            }
            return total.result();
        }
    }
}
