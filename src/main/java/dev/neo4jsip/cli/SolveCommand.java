package dev.neo4jsip.cli;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.Format;
import dev.neo4jsip.formats.GraphFile;
import dev.neo4jsip.formats.Lines;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.scan.Deadline;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.solver.Algorithm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "solve", description = "Runs the solver on graph files, with no database.")
final class SolveCommand extends BaseCommand {
    @Parameters(index = "0", arity = "0..1", paramLabel = "PATTERN", description = "A file with one graph.")
    private @Nullable String pattern;

    @Parameters(index = "1", arity = "0..1", paramLabel = "TARGET", description = "A file with one graph or many.")
    private @Nullable Path target;

    @Option(
            names = "--batch",
            paramLabel = "FILE",
            description = "Solves each line 'name pattern-path target-path' and prints a JSON line for it.")
    private @Nullable Path batch;

    @Option(names = "--induced", description = "Non-edges of the pattern must be non-edges of the target.")
    private boolean induced;

    @Option(names = "--injectivity", paramLabel = "KIND", description = "injective (default), local or none.")
    private Injectivity injectivity = Injectivity.INJECTIVE;

    @Option(names = "--count", description = "Counts all matches.")
    private boolean count;

    @Option(names = "--algorithm", paramLabel = "NAME", description = "auto (default), pathlad+, pathlad or glasgow.")
    private String algorithm = "auto";

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "For each pair of files, reading included.")
    private double timeout = Double.POSITIVE_INFINITY;

    @Option(names = "--threads", paramLabel = "N", description = "The most threads. Default: 1.")
    private int threads = 1;

    @Option(names = "--seed", paramLabel = "N", description = "For randomised search. Default: 0.")
    private long seed;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "One of: ${COMPLETION-CANDIDATES}. Default: detected.")
    private @Nullable Format format;

    @Option(names = "--json", description = "Prints a JSON line for each target graph.")
    private boolean json;

    private record Job(String name, String pattern, Path target) {}

    @Override
    public Integer call() {
        if (!(timeout >= 0) || threads < 1) {
            throw misuse(threads < 1 ? "--threads must be at least 1" : "--timeout must not be negative");
        }
        try {
            options(Deadline.NEVER);
        } catch (IllegalArgumentException e) {
            throw misuse(String.valueOf(e.getMessage()));
        }
        if (batch != null && pattern == null) {
            return solveBatch(batch);
        }
        if (batch != null || pattern == null || target == null) {
            throw misuse("Give either PATTERN and TARGET, or --batch FILE");
        }
        solve(new Job(target.toString(), pattern, target));
        return 0;
    }

    /** A pair that cannot be read gets a line with the error, and the others still run. */
    private int solveBatch(Path file) {
        int exitCode = 0;
        for (Job job : readJobs(file)) {
            try {
                solve(job);
            } catch (IllegalArgumentException e) {
                err().println("sip: " + e.getMessage());
                print(job, new Outcome(Outcome.Status.UNKNOWN).with("error", String.valueOf(e.getMessage())), 0);
                exitCode = 1;
            }
        }
        return exitCode;
    }

    private static List<Job> readJobs(Path file) {
        List<Job> jobs = new ArrayList<>();
        try (Lines lines = new Lines(file)) {
            while (lines.advance()) {
                // Tabs allow spaces in paths.
                String[] fields = lines.text().split(lines.text().contains("\t") ? "\\s*\t\\s*" : "\\h+", -1);
                if (fields.length != 3) {
                    throw lines.error(
                            "expected 'name pattern-path target-path' but found " + fields.length + " fields");
                }
                if (!(jobs.isEmpty() && fields[0].equals("name") && fields[1].startsWith("pattern"))) {
                    jobs.add(new Job(fields[0], locate(fields[1], file).toString(), locate(fields[2], file)));
                }
            }
        }
        return jobs;
    }

    /** A relative path is looked for in the working folder, and then beside the batch file. */
    private static Path locate(String path, Path batchFile) {
        Path beside = batchFile.resolveSibling(path);
        return !Files.exists(Path.of(path)) && Files.exists(beside) ? beside : Path.of(path);
    }

    private void solve(Job job) {
        long startedAt = System.nanoTime();
        Deadline deadline = Deadline.after(Duration.ofNanos((long) (timeout * 1e9)));
        FileGraph query = GraphFile.readOne(Path.of(job.pattern()), format);
        List<FileGraph> targets = GraphFile.readAll(job.target(), format);
        for (int position = 0; position < targets.size(); position++) {
            FileSolver solver = new FileSolver(query, targets.get(position));
            Outcome outcome = count ? solver.count(options(deadline)) : solver.decide(options(deadline));
            if (targets.size() > 1) {
                outcome.with("graph", position)
                        .with("graphName", targets.get(position).name());
            }
            print(job, outcome, System.nanoTime() - startedAt);
            startedAt = System.nanoTime();
        }
    }

    private void print(Job job, Outcome outcome, long nanos) {
        outcome.with("ms", (double) nanos / 1e6);
        out().println(json || batch != null ? outcome.toJson(job.name()) : outcome.toText());
        out().flush();
    }

    private Options options(Deadline deadline) {

        return new Options()
                .induced(induced)
                .injectivity(injectivity)
                .algorithm(Algorithm.named(algorithm))
                .concurrency(threads)
                .seed(seed)
                .deadline(deadline);
    }
}
