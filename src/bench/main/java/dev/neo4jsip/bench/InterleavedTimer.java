package dev.neo4jsip.bench;

import dev.neo4jsip.bench.Scoreboard.Entry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Times sides in turn, so that a drift in the machine's speed affects them alike. */
final class InterleavedTimer {
    private final Map<String, Supplier<Timing>> sides = new LinkedHashMap<>();

    /** A side times itself, and so can leave out its preparation. */
    InterleavedTimer side(String name, Supplier<Timing> run) {
        sides.put(name, run);
        return this;
    }

    /** Enters each side's median, and reports a side whose answer changes from round to round. */
    void run(int warmUpRounds, int rounds, Entry entry, Consumer<String> faults) {
        Map<String, List<Timing>> timings = new LinkedHashMap<>();
        for (int round = 0; round < warmUpRounds + rounds; round++) {
            sides.forEach((name, side) ->
                    timings.computeIfAbsent(name, unused -> new ArrayList<>()).add(side.get()));
        }
        timings.forEach((name, all) -> {
            if (!all.stream()
                    .allMatch(each -> each.finished()
                            && Objects.equals(each.answer(), all.get(0).answer()))) {
                faults.accept(
                        name + " on " + entry.group + " " + entry.name + " did not give one answer in every round");
            }
            List<Timing> warm = new ArrayList<>(all.subList(warmUpRounds, all.size()));
            warm.sort(Comparator.comparingDouble(Timing::ms));
            entry.put(name, warm.get(rounds / 2));
        });
    }
}
