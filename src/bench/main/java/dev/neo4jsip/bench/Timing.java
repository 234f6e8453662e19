package dev.neo4jsip.bench;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How long one side took on one input, and what it answered. With no answer, {@code ms} is the time it was given. */
record Timing(double ms, @Nullable String answer) {
    boolean finished() {
        return answer != null;
    }

    /** The median of several runs. A run that gives no answer ends them. */
    static Timing of(int runs, Supplier<@Nullable Object> work) {
        double[] ms = new double[runs];
        Object answer = null;
        for (int run = 0; run < runs; run++) {
            long startedAt = System.nanoTime();
            answer = work.get();
            ms[run] = (double) (System.nanoTime() - startedAt) / 1e6;
            if (answer == null) {
                return new Timing(ms[run], null);
            }
        }
        Arrays.sort(ms);
        return new Timing(ms[runs / 2], String.valueOf(answer));
    }

    /** Three significant digits, and no exponent. */
    static String figure(double value) {
        return String.format(Locale.ROOT, value >= 100 ? "%,.0f" : value >= 10 ? "%.1f" : "%.2f", value);
    }

    @Override
    public String toString() {
        return (finished() ? "" : ">") + figure(ms);
    }
}
