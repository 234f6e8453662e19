package dev.neo4jsip.bench;

import static dev.neo4jsip.bench.Scoreboard.geometricMean;

import dev.neo4jsip.bench.Scoreboard.Entry;
import dev.neo4jsip.command.FileSolver;
import dev.neo4jsip.command.SolveResult;
import dev.neo4jsip.formats.Format;
import dev.neo4jsip.formats.graphs.GraphFile;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.CommonSubgraph;
import dev.neo4jsip.scan.Deadline;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.SimilarityScan;
import dev.neo4jsip.solver.common.CommonAlgorithm;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "mcs",
        description = "Times common subgraphs on LV pairs, and similarity search on AIDS. A peer gets LAD files, and"
                + " --connected or nothing as $3, and answers with the size.")
final class McsBenchmark extends Benchmark {
    private static final String AUTO = CommonAlgorithm.AUTO.key();
    private static final int TOP = 10;

    @Mixin
    private DataOption data;

    @Mixin
    private Peers peers;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "For each pair and side. Default: 5.")
    private double seconds = 5;

    @Option(
            names = "--harder",
            paramLabel = "N",
            description = "Further LV pairs, drawn with a fixed seed. Default: 20.")
    private int harder = 20;

    @Option(names = "--variants", description = "Also runs McSplit and the paper's rewards, on the listed pairs.")
    private boolean variants;

    private record Pair(
            String name,
            Path pattern,
            Path target,
            boolean connected,
            @Nullable String size) {}

    McsBenchmark() {
        super("mcs");
    }

    @Override
    void measure(Path scratch) {
        Archives.unpack(data.get().file("hard/instances.tar.xz"), scratch);
        List<Pair> pairs = pairs(scratch.resolve("instances"));
        pairs.forEach(pair -> solve(pair, CommonAlgorithm.AUTO, 0.05));
        for (Pair pair : pairs) {
            Entry entry = board.add(
                    pair.name() + (pair.connected() ? " connected" : ""),
                    pair.size() == null ? "harder" : "listed",
                    pair.size());
            for (CommonAlgorithm algorithm : CommonAlgorithm.values()) {
                if (algorithm == CommonAlgorithm.AUTO || (variants && pair.size() != null)) {
                    entry.put(algorithm.key(), solve(pair, algorithm, seconds));
                }
            }
            peers.run(entry, seconds, scratch, pair.pattern(), pair.target(), pair.connected() ? "--connected" : "");
            progress(entry);
        }
        table(List.of("Side", "Pairs", "Solved", "Solved by both, and over 0.1 s for the side", "Its time / auto's"));
        for (String side : board.sides()) {
            List<Entry> both = board.comparable(side, AUTO);
            row(
                    side,
                    board.where(entry -> entry.has(side)).size(),
                    board.where(entry -> entry.isSolvedBy(side)).size(),
                    both.size(),
                    geometricMean(both, entry -> entry.ms(side) / entry.ms(AUTO)));
        }
        measureSimilaritySearch();
    }

    private List<Pair> pairs(Path root) {
        List<Pair> pairs = new ArrayList<>();
        for (Map<String, String> row : data.get().table("hard/mcs.tsv")) {
            pairs.add(new Pair(
                    row.getOrDefault("name", ""),
                    root.resolve(row.getOrDefault("pattern", "")),
                    root.resolve(row.getOrDefault("target", "")),
                    "true".equals(row.get("connected")),
                    row.get("size")));
        }
        Random random = new Random(1);
        for (int i = 0; i < harder; i++) {
            String pattern = "g" + (6 + random.nextInt(7));
            String target = "g" + (13 + random.nextInt(38));
            pairs.add(new Pair(
                    pattern + "-" + target,
                    root.resolve("LV").resolve(pattern),
                    root.resolve("LV").resolve(target),
                    i % 2 == 1,
                    null));
        }
        return pairs;
    }

    private static Timing solve(Pair pair, CommonAlgorithm algorithm, double limitSeconds) {
        return Timing.of(1, () -> {
            Options options = new Options().concurrency(1).deadline(Deadline.after(Duration.ofNanos((long)
                    (limitSeconds * 1e9))));
            SolveResult outcome = new FileSolver(
                            GraphFile.readOne(pair.pattern(), Format.LAD), GraphFile.readOne(pair.target(), Format.LAD))
                    .commonSubgraph(options, pair.connected(), algorithm);
            return outcome.status == SolveResult.Status.SAT ? outcome.values().get("size") : null;
        });
    }

    private void measureSimilaritySearch() {
        QuerySet set = QuerySet.read(data.get(), "aids");
        GraphSetBuilder builder = new GraphSetBuilder();
        GraphFile.forEach(set.graphs(), null, graph -> graph.addTo(builder, null, false));
        GraphSet graphs = builder.build();
        table(List.of("AIDS query", "Top " + TOP + ", connected, two threads, ms", "Tenth similarity"));
        for (QuerySet.Query query : set.queries()) {
            if (query.pattern().edgeCount() == 16) {
                SimilarityScan scan = new SimilarityScan(
                        graphs,
                        query.pattern().toPattern(),
                        new Options().concurrency(2),
                        true,
                        CommonAlgorithm.AUTO,
                        Guard.NONE);
                Timing timing = Timing.of(
                        3,
                        () -> scan.closest(TOP, 1).stream()
                                .mapToDouble(CommonSubgraph::similarity)
                                .min()
                                .orElse(0));
                row(query.pattern().name(), timing.ms(), Double.valueOf(String.valueOf(timing.answer())));
            }
        }
    }
}
