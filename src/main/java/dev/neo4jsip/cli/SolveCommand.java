package dev.neo4jsip.cli;

import dev.neo4jsip.command.BaseCommand;
import dev.neo4jsip.command.FileSolver;
import dev.neo4jsip.command.SolveResult;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.Format;
import dev.neo4jsip.formats.GraphFile;
import dev.neo4jsip.formats.MatchPicture;
import dev.neo4jsip.formats.Molecules;
import dev.neo4jsip.scan.Deadline;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "solve", description = "Runs the solver on graph files, with no database.")
final class SolveCommand extends BaseCommand {
    @Parameters(index = "0", arity = "0..1", paramLabel = "PATTERN", description = "A file with one graph.")
    private @Nullable String pattern;

    @Parameters(index = "1", arity = "0..1", paramLabel = "TARGET", description = "A file with one graph or many.")
    private @Nullable Path target;

    @Option(names = "--smiles", description = "PATTERN is a SMILES string and not a file.")
    private boolean smiles;

    @Option(
            names = "--batch",
            paramLabel = "FILE",
            description = "Solves each line 'name pattern-path target-path' and prints a JSON line for it.")
    private @Nullable Path batch;

    @Mixin
    private SolveOptions question;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "For each pair of files, reading included.")
    private double timeout = Double.POSITIVE_INFINITY;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "One of: ${COMPLETION-CANDIDATES}. Default: detected.")
    private @Nullable Format format;

    @Option(names = "--json", description = "Prints a JSON line for each target graph.")
    private boolean json;

    @Option(names = "--draw", paramLabel = "FILE.svg", description = "Pictures the first match in its target.")
    private @Nullable Path picture;

    private boolean drawn;

    @Override
    public Integer call() {
        checkOptions();
        if (batch != null && pattern == null) {
            return solveBatch(batch);
        }
        if (batch != null || pattern == null || target == null) {
            throw misuse("Give either PATTERN and TARGET, or --batch FILE");
        }
        String text = pattern;
        solve(
                target.toString(),
                () -> smiles ? Molecules.fromSmiles(text, text) : GraphFile.readOne(Path.of(text), format),
                target);
        if (picture != null && !drawn) {
            err().println("There is no match to draw, so " + picture + " was not written.");
        }
        return 0;
    }

    private void checkOptions() {
        if (!(timeout >= 0)) {
            throw misuse("--timeout must not be negative");
        }
        if ((batch != null && (smiles || picture != null)) || (picture != null && question.count)) {
            throw misuse(
                    batch != null ? "--batch goes with neither --smiles nor --draw" : "--count has no match to --draw");
        }
        try {
            question.check();
        } catch (IllegalArgumentException e) {
            throw misuse(String.valueOf(e.getMessage()));
        }
    }

    /** A pair that cannot be read gets a line with the error, and the others still run. */
    private int solveBatch(Path file) {
        int exitCode = 0;
        for (BatchFile.Job job : BatchFile.read(file)) {
            try {
                solve(job.name(), () -> GraphFile.readOne(job.pattern(), format), job.target());
            } catch (IllegalArgumentException e) {
                err().println("sip: " + e.getMessage());
                print(
                        job.name(),
                        new SolveResult(SolveResult.Status.UNKNOWN).with("error", String.valueOf(e.getMessage())),
                        0);
                exitCode = 1;
            }
        }
        return exitCode;
    }

    private void solve(String name, Supplier<FileGraph> patternSource, Path targetFile) {
        long startedAt = System.nanoTime();
        Deadline deadline = Deadline.after(Duration.ofNanos((long) (timeout * 1e9)));
        FileGraph query = patternSource.get();
        List<FileGraph> targets = GraphFile.readAll(targetFile, format);
        for (int position = 0; position < targets.size(); position++) {
            FileGraph graph = targets.get(position);
            SolveResult outcome = question.ask(new FileSolver(query, graph), deadline);
            long nanos = System.nanoTime() - startedAt;
            if (outcome.values().get("mapping") instanceof List<?> mapping) {
                showMatch(
                        query,
                        graph,
                        mapping.stream()
                                .map(vertex -> ((Number) vertex).intValue())
                                .toList(),
                        outcome);
            }
            if (targets.size() > 1) {
                outcome.with("graph", position).with("graphName", graph.name());
            }
            print(name, outcome, nanos);
            startedAt = System.nanoTime();
        }
    }

    private void showMatch(FileGraph query, FileGraph graph, List<Integer> mapping, SolveResult outcome) {
        if (query.hasVertexNames() || graph.hasVertexNames()) {
            outcome.with(
                    "names",
                    IntStream.range(0, mapping.size())
                            .filter(u -> mapping.get(u) >= 0)
                            .mapToObj(u -> query.vertexName(u) + " -> " + graph.vertexName(mapping.get(u)))
                            .toList());
        }
        if (picture != null && !drawn) {
            new MatchPicture(query, graph, mapping).write(picture);
            drawn = true;
        }
    }

    private void print(String name, SolveResult outcome, long nanos) {
        outcome.with("ms", (double) nanos / 1e6);
        out().println(json || batch != null ? outcome.toJson(name) : outcome.toText());
        out().flush();
    }
}
