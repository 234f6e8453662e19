package dev.neo4jsip.bench;

import dev.neo4jsip.database.Database.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The timings of several sides on a list of inputs. */
final class Scoreboard {
    private static final double NOTABLE_MS = 100;
    /** One input. Where its answer is not known beforehand, the first side to finish sets it. */
    static final class Entry {
        final String name;
        final String group;
        private final Map<String, Timing> timings = new LinkedHashMap<>();
        private @Nullable String expected;

        private Entry(String name, String group, @Nullable String expected) {
            this.name = name;
            this.group = group;
            this.expected = expected;
        }

        void put(String side, Timing timing) {
            timings.put(side, timing);
            expected = expected == null ? timing.answer() : expected;
        }

        boolean has(String side) {
            return timings.containsKey(side);
        }

        boolean hasAnswer(String answer) {
            return answer.equals(expected);
        }

        boolean isSolvedBy(String side) {
            Timing timing = timings.get(side);
            return timing != null && timing.finished() && !isWrong(timing);
        }

        double ms(String side) {
            Timing timing = timings.get(side);
            return timing == null ? Double.NaN : timing.ms();
        }

        double fastest(Collection<String> sides) {
            return sides.stream().filter(this::has).mapToDouble(this::ms).min().orElse(Double.NaN);
        }

        private boolean isWrong(Timing timing) {
            return timing.answer() != null && !timing.answer().equals(expected);
        }

        @Override
        public String toString() {
            return group + " " + name + " " + timings;
        }
    }

    final List<Entry> entries = new ArrayList<>();

    Entry add(String name, String group, @Nullable String expected) {
        Entry entry = new Entry(name, group, expected);
        entries.add(entry);
        return entry;
    }

    List<String> groups() {
        return entries.stream().map(entry -> entry.group).distinct().toList();
    }

    List<Entry> where(Predicate<Entry> test) {
        return entries.stream().filter(test).toList();
    }

    List<Entry> in(String group) {
        return where(entry -> entry.group.equals(group));
    }

    Set<String> sides() {
        Set<String> sides = new LinkedHashSet<>();
        entries.forEach(entry -> sides.addAll(entry.timings.keySet()));
        return sides;
    }

    List<String> wrongAnswers() {
        List<String> wrong = new ArrayList<>();
        for (Entry entry : entries) {
            entry.timings.forEach((side, timing) -> {
                if (entry.isWrong(timing)) {
                    wrong.add(side + " on " + entry.group + " " + entry.name + ": " + timing.answer() + ", not "
                            + entry.expected);
                }
            });
        }
        return wrong;
    }

    /** Every timing, in milliseconds. */
    Table details() {
        Set<String> sides = sides();
        List<String> columns = new ArrayList<>(List.of("Group", "Input", "Answer"));
        columns.addAll(sides);
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Entry entry : entries) {
            List<@Nullable Object> row = new ArrayList<>(List.of(entry.group, entry.name));
            row.add(entry.expected == null ? "unknown" : entry.expected);
            sides.forEach(side -> row.add(entry.has(side) ? entry.timings.get(side) : ""));
            rows.add(row);
        }
        return new Table(columns, rows);
    }

    /** The entries that both sides solve, and that take {@code side} long enough for a ratio to mean something. */
    List<Entry> comparable(String side, String base) {
        return where(entry -> entry.isSolvedBy(base) && entry.isSolvedBy(side) && entry.ms(side) > NOTABLE_MS);
    }

    static double geometricMean(List<Entry> entries, ToDoubleFunction<Entry> value) {
        return Math.exp(
                entries.stream().mapToDouble(value).map(Math::log).average().orElse(Double.NaN));
    }

    static double most(List<Entry> entries, ToDoubleFunction<Entry> value) {
        return entries.stream().mapToDouble(value).max().orElse(Double.NaN);
    }

    static double total(List<Entry> entries, String side) {
        return entries.stream().mapToDouble(entry -> entry.ms(side)).sum();
    }
}
