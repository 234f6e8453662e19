package dev.neo4jsip.bench;

import static dev.neo4jsip.bench.Scoreboard.geometricMean;

import dev.neo4jsip.bench.Scoreboard.Entry;
import dev.neo4jsip.command.ProofFiles;
import dev.neo4jsip.proof.ModelTooLargeException;
import dev.neo4jsip.scan.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "proofs",
        description =
                "Times refutations with and without a proof, and the check of each. A peer answers unsat; if it gets a name"
                        + " as $3, it also writes NAME.opb and NAME.pbp.")
final class ProofsBenchmark extends Benchmark {
    private static final String SIP = "sip";
    private static final String PROVING = ", proving";
    private static final String CHECKING = ", checking";
    private static final double WARM_UP_SECONDS = 0.2;

    /** Solves a pair, with a proof if it gets a name for one. */
    private interface Side {
        Timing solve(HardInstance pair, @Nullable Path name);
    }

    private record Written(Entry entry, String side) {}

    @Mixin
    private DataOption data;

    @Mixin
    private Peers peers;

    @Option(names = "--checker", paramLabel = "COMMAND", description = "VeriPB. Default: veripb.")
    private String checker = "veripb";

    @Option(names = "--list", paramLabel = "FILE", description = "In the data's hard/ folder. Default: sample.tsv.")
    private String list = "sample.tsv";

    @Option(names = "--only", paramLabel = "REGEX", description = "Only the pairs whose name contains a match.")
    private Pattern only = Pattern.compile("");

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "For each search. Default: 10.")
    private double seconds = 10;

    @Option(names = "--check-timeout", paramLabel = "SECONDS", description = "For each check. Default: 60.")
    private double checkSeconds = 60;

    private final Map<Written, Long> proofBytes = new HashMap<>();

    ProofsBenchmark() {
        super("proofs");
    }

    @Override
    void measure(Path scratch) throws IOException {
        Archives.unpack(data.get().file("hard/instances.tar.xz"), scratch);
        List<HardInstance> pairs = HardInstance.read(data.get(), list, scratch).stream()
                .filter(pair -> List.of("", "induced").contains(pair.mode()))
                .filter(pair -> only.matcher(pair.name()).find())
                .filter(pair -> "unsat"
                        .equals(
                                pair.expected() == null
                                        ? solve(pair, null, seconds).answer()
                                        : pair.expected()))
                .toList();
        Path name = scratch.resolve("proof");
        for (HardInstance pair : pairs) {
            solve(pair, null, WARM_UP_SECONDS);
            solve(pair, name, WARM_UP_SECONDS);
        }
        Map<String, Side> sides = new LinkedHashMap<>(Map.of(SIP, (pair, into) -> solve(pair, into, seconds)));
        for (Peer peer : peers.all()) {
            sides.put(
                    peer.name(),
                    (pair, into) ->
                            peer.run(seconds, scratch, pair.pattern(), pair.target(), into == null ? "" : into));
        }
        for (HardInstance pair : pairs) {
            Entry entry = board.add(pair.name(), pair.family(), "unsat");
            for (Map.Entry<String, Side> side : sides.entrySet()) {
                entry.put(side.getKey(), side.getValue().solve(pair, null));
                if (entry.isSolvedBy(side.getKey())) {
                    entry.put(side.getKey() + PROVING, side.getValue().solve(pair, name));
                    check(entry, side.getKey(), new ProofFiles(name), scratch);
                }
            }
            progress(entry);
        }
        summarise(sides.keySet());
    }

    /** A model that is too large counts as a time-out. */
    private static Timing solve(HardInstance pair, @Nullable Path name, double limitSeconds) {
        try {
            return pair.solve(new Options().concurrency(1), limitSeconds, name == null ? null : new ProofFiles(name));
        } catch (ModelTooLargeException e) {
            return new Timing(limitSeconds * 1000, null);
        }
    }

    private void check(Entry entry, String side, ProofFiles files, Path scratch) throws IOException {
        if (entry.isSolvedBy(side + PROVING)) {
            proofBytes.put(new Written(entry, side), Files.size(files.proof));
            Peer verifier = new Peer(
                    "checker", checker + " --requireUnsat \"$1\" \"$2\" && echo answer=unsat || echo answer=rejected");
            entry.put(side + CHECKING, verifier.run(checkSeconds, scratch, files.model, files.proof));
        }
        Files.deleteIfExists(files.model);
        Files.deleteIfExists(files.proof);
    }

    private void summarise(Set<String> sides) {
        table(List.of("Side", "Pairs", "Refuted", "Proved", "Checked"));
        sides.forEach(side ->
                row(side, board.entries.size(), solvedBy(side), solvedBy(side + PROVING), solvedBy(side + CHECKING)));
        List<Entry> common = board.where(entry -> sides.stream().allMatch(side -> entry.isSolvedBy(side + CHECKING)));
        table(List.of(
                "Side", "Checked for all sides", "Plain, ms", "Proving, ms", "Slowdown", "Proof, kB", "Checking, ms"));
        for (String side : sides) {
            row(
                    side,
                    common.size(),
                    geometricMean(common, entry -> entry.ms(side)),
                    geometricMean(common, entry -> entry.ms(side + PROVING)),
                    geometricMean(common, entry -> entry.ms(side + PROVING) / entry.ms(side)),
                    geometricMean(common, entry -> proofBytes.getOrDefault(new Written(entry, side), 0L) / 1e3),
                    geometricMean(common, entry -> entry.ms(side + CHECKING)));
        }
    }

    private int solvedBy(String side) {
        return board.where(entry -> entry.isSolvedBy(side)).size();
    }
}
