package dev.neo4jsip.bench;

import dev.neo4jsip.command.FileSolver;
import dev.neo4jsip.command.ProofFiles;
import dev.neo4jsip.command.SolveResult;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.Format;
import dev.neo4jsip.formats.graphs.GraphFile;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.scan.Deadline;
import dev.neo4jsip.scan.Options;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One row of a list of LAD pairs.
 *
 * @param mode {@code induced}, {@code local}, {@code none}, {@code count}, or empty for plain deciding
 */
record HardInstance(
        String name,
        String family,
        Path pattern,
        Path target,
        String mode,
        @Nullable String expected) {
    static List<HardInstance> read(BenchmarkData data, String list, Path unpacked) {
        Path root = unpacked.resolve("instances");
        return data.table("hard/" + list).stream().map(row -> of(row, root)).toList();
    }

    private static HardInstance of(Map<String, String> row, Path root) {
        String target = row.getOrDefault("target", "");
        String expected = row.getOrDefault("expected", "unknown");
        return new HardInstance(
                row.getOrDefault("name", ""),
                target.substring(0, Math.max(0, target.indexOf('/'))),
                root.resolve(row.getOrDefault("pattern", "")),
                root.resolve(target),
                row.getOrDefault("mode", ""),
                expected.equals("unknown") ? null : expected);
    }

    /** The time includes reading the files. Every mapping is verified. */
    Timing solve(Options options, double limitSeconds) {
        return solve(options, limitSeconds, null);
    }

    /** With {@code proof}, only for deciding. */
    Timing solve(Options options, double limitSeconds, @Nullable ProofFiles proof) {
        long startedAt = System.nanoTime();
        Injectivity injectivity = mode.equals("local")
                ? Injectivity.LOCAL
                : mode.equals("none") ? Injectivity.NONE : Injectivity.INJECTIVE;
        Options own = options.copy()
                .deadline(Deadline.after(Duration.ofNanos((long) (limitSeconds * 1e9))))
                .induced(mode.equals("induced"))
                .injectivity(injectivity);
        FileGraph patternGraph = GraphFile.readOne(pattern, Format.LAD);
        FileGraph targetGraph = GraphFile.readOne(target, Format.LAD);
        FileSolver solver = new FileSolver(patternGraph, targetGraph);
        SolveResult outcome = proof != null
                ? solver.proveDecision(own, proof)
                : mode.equals("count") ? solver.count(own) : solver.decide(own);
        double ms = (double) (System.nanoTime() - startedAt) / 1e6;
        if (outcome.values().get("mapping") instanceof List<?> mapping
                && !MappingVerifier.isValid(patternGraph, targetGraph, mapping, mode.equals("induced"), injectivity)) {
            throw new IllegalStateException("The mapping for " + name + " is not a match: " + mapping);
        }
        boolean finished = outcome.status != SolveResult.Status.UNKNOWN;
        return new Timing(ms, finished ? String.valueOf(outcome.values().getOrDefault("count", outcome.status)) : null);
    }
}
