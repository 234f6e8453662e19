package dev.neo4jsip.bench;

import static dev.neo4jsip.bench.Scoreboard.geometricMean;

import dev.neo4jsip.bench.Scoreboard.Entry;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.solver.Tuning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "hard",
        description = "Times the solver on pairs of LAD files, and verifies each mapping. A peer answers sat or unsat.")
final class HardBenchmark extends Benchmark {
    private static final String TWO_THREADS = "2 threads";
    private static final double HARD_MS = 500;
    private static final double WARM_UP_SECONDS = 0.05;
    private static final int WARM_UP_INSTANCES = 60;

    @Mixin
    private DataOption data;

    @Mixin
    private Peers peers;

    @Option(names = "--list", paramLabel = "FILE", description = "In the data's hard/ folder. Default: sample.tsv.")
    private String list = "sample.tsv";

    @Option(names = "--only", paramLabel = "REGEX", description = "Only the instances whose name contains a match.")
    private String only = "";

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "For each instance and side. Default: 10.")
    private double seconds = 10;

    @Option(names = "--algorithms", paramLabel = "NAME", split = ",", description = "Default: auto.")
    private List<String> algorithms = List.of("auto");

    @Option(names = "--ablation", description = "Also runs pathlad+ without each of its three ideas.")
    private boolean ablation;

    @Option(
            names = "--two-threads",
            description = "Reruns on two threads what took the first side over 0.5 s to refute.")
    private boolean twoThreads;

    HardBenchmark() {
        super("hard");
    }

    @Override
    void measure(Path scratch) {
        Map<String, Options> sides = sides();
        String first = algorithms.get(0);
        Options firstOptions = sides.values().iterator().next();
        Archives.unpack(data.get().file("hard/instances.tar.xz"), scratch);
        List<HardInstance> instances = HardInstance.read(data.get(), list, scratch).stream()
                .filter(instance ->
                        Pattern.compile(only).matcher(instance.name()).find())
                .toList();
        for (int i = 0; i < instances.size(); i += 1 + instances.size() / WARM_UP_INSTANCES) {
            instances.get(i).solve(firstOptions, WARM_UP_SECONDS);
        }
        for (HardInstance instance : instances) {
            Entry entry = board.add(
                    (instance.name() + " " + instance.mode()).strip(), instance.family(), instance.expected());
            sides.forEach((side, options) -> entry.put(side, instance.solve(options, seconds)));
            if (twoThreads && entry.isSolvedBy(first) && entry.ms(first) > HARD_MS && entry.hasAnswer("unsat")) {
                entry.put(TWO_THREADS, instance.solve(firstOptions.copy().concurrency(2), seconds));
            }
            peers.run(entry, seconds, scratch, instance.pattern(), instance.target());
            progress(board.entries.size() + "/" + instances.size() + " " + entry);
        }
        List<String> names = new ArrayList<>(sides.keySet());
        names.addAll(peers.names());
        summarise(names, first);
    }

    private Map<String, Options> sides() {
        Map<String, Options> sides = new LinkedHashMap<>();
        algorithms.forEach(name -> sides.put(name, new Options().concurrency(1).algorithm(Algorithm.named(name))));
        for (Tuning.Idea idea : ablation ? List.of(Tuning.Idea.values()) : List.<Tuning.Idea>of()) {
            sides.put(
                    "no " + idea.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                    new Options()
                            .concurrency(1)
                            .algorithm(Algorithm.PATHLAD_PLUS)
                            .tuning(Tuning.DEFAULT.without(idea)));
        }
        return sides;
    }

    private void summarise(List<String> sides, String first) {
        List<String> columns = new ArrayList<>(List.of("Family", "Instances"));
        columns.addAll(sides);
        if (!peers.names().isEmpty()) {
            columns.add("Any peer");
        }
        table(columns);
        board.groups().stream().sorted().forEach(family -> countSolved(family, board.in(family), sides));
        countSolved("All", board.entries, sides);

        table(List.of("Side", "Solved by both, and over 0.1 s for the side", "Its time / " + first + "'s"));
        for (String side : sides.subList(1, sides.size())) {
            List<Entry> both = board.comparable(side, first);
            row(side, both.size(), geometricMean(both, entry -> entry.ms(side) / entry.ms(first)));
        }
        if (twoThreads) {
            List<Entry> rerun = board.where(entry -> entry.has(TWO_THREADS));
            table(List.of("Hard unsatisfiable instances", "Speed-up on two threads"));
            row(rerun.size(), geometricMean(rerun, entry -> entry.ms(first) / entry.ms(TWO_THREADS)));
        }
        plot(CactusPlot.draw(Map.of(list, board.entries), sides));
    }

    private void countSolved(String family, List<Entry> entries, List<String> sides) {
        List<Object> cells = new ArrayList<>(List.of(family, entries.size()));
        sides.forEach(side -> cells.add(
                entries.stream().filter(entry -> entry.isSolvedBy(side)).count()));
        if (!peers.names().isEmpty()) {
            cells.add(entries.stream()
                    .filter(entry -> peers.names().stream().anyMatch(entry::isSolvedBy))
                    .count());
        }
        row(cells.toArray());
    }
}
