package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.pattern.condition.Failure;
import java.util.List;

/** Counts the ways to complete a part of a match without listing them. The result is for the frame's {@link Counts}. */
@FunctionalInterface
public interface Counter {
    /** A count is wanted in full. */
    long EXACTLY = Long.MAX_VALUE;

    Counter ONE = () -> 1;

    long count();

    /** Any number from {@code enough} on is given as that. */
    static Counter sum(Move move, Counter rest, long enough, Frame frame) {
        if (rest.equals(ONE)) {
            return () -> Math.min(enough, move.ways(enough));
        }
        return () -> Math.min(enough, move.sum(rest, enough, frame.counts));
    }

    /** Of parts that share no open variable. */
    static Counter product(List<Counter> parts, long enough, Frame frame) {
        if (parts.size() <= 1) {
            return parts.isEmpty() ? ONE : parts.get(0);
        }
        Counter[] factors = parts.toArray(new Counter[0]);
        Counts counts = frame.counts;
        return () -> {
            long product = factors[0].count();
            for (int i = 1; i < factors.length && product != 0; i++) {
                product = Math.min(enough, counts.multiply(product, factors[i].count()));
            }
            return product;
        };
    }

    static Counter difference(Counter all, Counter unwanted, Frame frame) {
        return () -> {
            long count = all.count();
            return count == 0 ? 0 : frame.counts.subtract(count, unwanted.count());
        };
    }

    /** The ways to give some parts different ones of the same choices. */
    static Counter arrangements(Counter choices, int parts, long enough, Frame frame) {
        return () -> {
            long left = choices.count();
            long product = left < parts ? 0 : 1;
            for (int i = 0; i < parts && product != 0; i++) {
                product = Math.min(enough, frame.counts.multiply(product, left - i));
            }
            return product;
        };
    }

    /** Of an optional part, whose absence is one way. */
    static Counter atLeastOne(Counter part) {
        return () -> {
            long count = part.count();
            return count == 0 ? 1 : count;
        };
    }

    static Counter of(Filter filter) {
        return () -> filter.passes() ? 1 : 0;
    }

    /**
     * For a part that depends on one node alone, or with -1 only on the graph.
     *
     * @param owner the same for the threads that may share their counts
     */
    static Counter remembered(Counter part, int node, Object owner, Frame frame) {
        VertexTable table = frame.shared.table(owner);
        return () -> {
            int vertex = node < 0 ? frame.firstVertex : frame.nodes[node];
            long count = table.get(vertex, frame.counts);
            if (count == VertexTable.UNKNOWN) {
                Failure earlier = frame.failure;
                frame.failure = null;
                count = part.count();
                // The table would not tell a later search that a condition had no value.
                if (frame.failure == null) {
                    table.put(vertex, count, frame.counts);
                }
                frame.failure = earlier == null ? frame.failure : earlier;
            }
            return count;
        };
    }
}
