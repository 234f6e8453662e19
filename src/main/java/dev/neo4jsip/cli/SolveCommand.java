package dev.neo4jsip.cli;

import dev.neo4jsip.command.BaseCommand;
import dev.neo4jsip.command.ReadingFlags;
import dev.neo4jsip.command.SolveResult;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FormatException;
import dev.neo4jsip.formats.GraphFile;
import dev.neo4jsip.formats.MatchPicture;
import dev.neo4jsip.formats.ReadOptions;
import dev.neo4jsip.scan.Deadline;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "solve", description = "Runs the solver on graph files, with no database.")
final class SolveCommand extends BaseCommand {
    private static final int LINES_PER_FLUSH = 1000;

    @Parameters(index = "0", arity = "0..1", paramLabel = "PATTERN", description = "A file with one graph.")
    private @Nullable String pattern;

    @Parameters(index = "1", arity = "0..1", paramLabel = "TARGET", description = "A file with one graph or many.")
    private @Nullable Path target;

    @Option(names = "--smiles", description = "PATTERN is a SMILES string and not a file.")
    private boolean smiles;

    @Option(names = "--pattern", paramLabel = "TEXT", description = "A pattern in Cypher, in place of PATTERN.")
    private @Nullable String cypher;

    @Option(
            names = "--batch",
            paramLabel = "FILE",
            description = "Solves each line 'name pattern-path target-path' and prints a JSON line for it.")
    private @Nullable Path batch;

    @Mixin
    private SolveOptions question;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "For each pair of files, reading included.")
    private double timeout = Double.POSITIVE_INFINITY;

    @Mixin
    private ReadingFlags reading;

    @Option(names = "--json", description = "Prints a JSON line for each target graph.")
    private boolean json;

    @Option(names = "--draw", paramLabel = "FILE.svg", description = "Pictures the first match in its target.")
    private @Nullable Path picture;

    private final Set<String> warnings = new HashSet<>();
    private boolean drawn;
    private long listed;

    @Override
    public Integer call() {
        checkOptions();
        if (batch != null && pattern == null) {
            return solveBatch(batch);
        }
        String first = pattern;
        String text = cypher;
        if (batch == null && first != null && text != null && target == null) {
            solve(first, () -> SolveQuery.ofCypher(text, this::warn), Path.of(first));
        } else if (batch == null && first != null && text == null && target != null) {
            solve(
                    target.toString(),
                    () -> smiles ? SolveQuery.ofSmiles(first, this::warn) : readPattern(Path.of(first)),
                    target);
        } else {
            throw misuse("Give either PATTERN and TARGET, or --pattern TEXT and TARGET, or --batch FILE");
        }
        if (picture != null && !drawn) {
            err().println("There is no match to draw, so " + picture + " was not written.");
        }
        return 0;
    }

    private void checkOptions() {
        if (!(timeout >= 0)) {
            throw misuse("--timeout must not be negative");
        }
        if ((batch != null && (smiles || cypher != null || picture != null)) || (picture != null && question.count)) {
            throw misuse(
                    batch != null
                            ? "--batch goes with none of --smiles, --pattern and --draw"
                            : "--count has no match to --draw");
        }
        if (smiles && cypher != null) {
            throw misuse("Give --smiles or --pattern, not both");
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
                solve(job.name(), () -> readPattern(job.pattern()), job.target());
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

    private SolveQuery readPattern(Path file) {
        List<FileGraph> graphs = read(file, reading.options().withoutColumns());
        if (graphs.size() != 1) {
            throw new FormatException(file.toString(), 0, "expected one graph but found " + graphs.size());
        }
        return SolveQuery.ofFile(graphs.get(0), this::warn);
    }

    private List<FileGraph> read(Path file, ReadOptions options) {
        List<FileGraph> graphs = new ArrayList<>();
        try (GraphFile opened = GraphFile.open(file, options)) {
            for (FileGraph graph = opened.next(); graph != null; graph = opened.next()) {
                graphs.add(graph);
            }
            if (batch == null || options.skipInvalid()) {
                err().println(opened.summary());
                err().flush();
            }
        }
        return graphs;
    }

    private void warn(String warning) {
        if (warnings.add(warning)) {
            err().println("Warning: " + warning);
            err().flush();
        }
    }

    private void solve(String name, Supplier<SolveQuery> patternSource, Path targetFile) {
        long startedAt = System.nanoTime();
        Deadline deadline = Deadline.after(Duration.ofNanos((long) (timeout * 1e9)));
        SolveQuery query = patternSource.get();
        List<FileGraph> targets = read(targetFile, reading.options());
        for (int position = 0; position < targets.size(); position++) {
            FileGraph graph = targets.get(position);
            int shownPosition = targets.size() > 1 ? position : -1;
            SolveResult outcome = question.ask(
                    query.against(graph),
                    deadline,
                    match -> printListed(name, describe(SolveResult.listed(match), query, graph, shownPosition)));
            long nanos = System.nanoTime() - startedAt;
            print(name, describe(outcome, query, graph, shownPosition), nanos);
            startedAt = System.nanoTime();
        }
    }

    /** Adds names and the graph's position, unless that is -1, and draws the first match. */
    private SolveResult describe(SolveResult outcome, SolveQuery query, FileGraph graph, int position) {
        SolveResult.Mapping match = outcome.mapping();
        if (match != null) {
            List<Integer> vertices = match.vertices();
            if (query.hasNames() || graph.hasVertexNames()) {
                List<String> names = query.names(match.pattern());
                outcome.with(
                        "names",
                        IntStream.range(0, vertices.size())
                                .filter(u -> vertices.get(u) >= 0)
                                .mapToObj(u -> names.get(u) + " -> " + graph.vertexName(vertices.get(u)))
                                .toList());
            }
            if (picture != null && !drawn) {
                new MatchPicture(match.pattern(), query.names(match.pattern()), graph, vertices).write(picture);
                drawn = true;
            }
        }
        return position < 0 ? outcome : outcome.with("graph", position).with("graphName", graph.name());
    }

    /** False once nobody reads the output, as after {@code | head}. Checking for that flushes it. */
    private boolean printListed(String name, SolveResult match) {
        out().println(text(name, match));
        listed++;
        return (listed > LINES_PER_FLUSH && listed % LINES_PER_FLUSH != 0) || !out().checkError();
    }

    private void print(String name, SolveResult outcome, long nanos) {
        out().println(text(name, outcome.with("ms", (double) nanos / 1e6)));
        out().flush();
    }

    private String text(String name, SolveResult outcome) {
        return json || batch != null ? outcome.toJson(name) : outcome.toText();
    }
}
