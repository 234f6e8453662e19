package dev.neo4jsip.cli;

import dev.neo4jsip.chem.molecule.InvalidMolecule;
import dev.neo4jsip.command.FileClique;
import dev.neo4jsip.command.PairSolver;
import dev.neo4jsip.command.SolveResult;
import dev.neo4jsip.console.BaseCommand;
import dev.neo4jsip.console.ReadingFlags;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.ReadOptions;
import dev.neo4jsip.formats.draw.MoleculePicture;
import dev.neo4jsip.formats.graphs.GraphFile;
import dev.neo4jsip.scan.Deadline;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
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

    @Option(names = "--smarts", description = "PATTERN is SMARTS, and TARGET holds SMILES or SDF.")
    private boolean smarts;

    @Option(names = "--chirality", description = "With --smarts: its stereo marks count.")
    private boolean chirality;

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
    private boolean hasFailed;

    @Override
    public Integer call() {
        checkOptions();
        if (batch != null && pattern == null) {
            return solveBatch(batch);
        }
        String first = pattern;
        String text = cypher;
        if (question.clique) {
            if (first == null || target != null) {
                throw misuse("--clique takes one file, the TARGET");
            }
            findCliques(Path.of(first));
        } else if (batch == null && first != null && text != null && target == null) {
            solve(first, () -> SolveQuery.ofCypher(text, this::warn), Path.of(first));
        } else if (batch == null && first != null && text == null && target != null) {
            Path file = target;
            solve(file.toString(), () -> queryOf(first, file), file);
        } else {
            throw misuse("Give either PATTERN and TARGET, or --pattern TEXT and TARGET, or --batch FILE");
        }
        if (picture != null && !drawn) {
            err().println("There is no match to draw, so " + picture + " was not written.");
        }
        return hasFailed ? 1 : 0;
    }

    private void checkOptions() {
        if (question.clique) {
            refuseWith(
                    "--clique",
                    "--smiles",
                    "--smarts",
                    "--pattern",
                    "--batch",
                    "--draw",
                    "--induced",
                    "--injectivity",
                    "--parallel",
                    "--count",
                    "--list",
                    "--limit",
                    "--unique",
                    "--mcs",
                    "--algorithm");
        }
        if (question.proof != null) {
            refuseWith("--prove", "--parallel", "--smarts", "--batch", "--list", "--limit", "--unique", "--connected");
        }
        if (question.proof != null && question.mcs) {
            refuseWith("--prove with --mcs", "--algorithm");
        }
        if (smarts) {
            refuseWith(
                    "--smarts",
                    "--smiles",
                    "--pattern",
                    "--batch",
                    "--induced",
                    "--injectivity",
                    "--parallel",
                    "--mcs",
                    "--connected",
                    "--algorithm",
                    "--seed",
                    "--source",
                    "--target",
                    "--type",
                    "--nodes");
        } else if (chirality) {
            throw misuse("--chirality goes with --smarts");
        }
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

    private SolveQuery queryOf(String text, Path targetFile) {
        if (smarts) {
            SolveQuery query = SolveQuery.ofSmarts(text, chirality, question.unique);
            GraphFile.moleculeFormat(targetFile, reading.options(), "--smarts");
            return query;
        }
        return smiles ? SolveQuery.ofSmiles(text, this::warn) : readPattern(Path.of(text));
    }

    private SolveQuery readPattern(Path file) {
        return SolveQuery.ofFile(
                GraphFile.readOne(file, reading.options().withoutColumns(), batch == null ? this::tell : summary -> {}),
                this::warn);
    }

    private void warn(String warning) {
        if (warnings.add(warning)) {
            tell("Warning: " + warning);
        }
    }

    private void solve(String name, Supplier<SolveQuery> patternSource, Path targetFile) {
        long startedAt = System.nanoTime();
        Deadline deadline = deadline();
        SolveQuery query = patternSource.get();
        List<FileGraph> targets = readTargets(targetFile);
        IntFunction<PairSolver> solvers = query.against(targets);
        for (int position = 0; position < targets.size(); position++) {
            FileGraph graph = targets.get(position);
            int shownPosition = targets.size() > 1 ? position : -1;
            SolveResult outcome;
            try {
                outcome = question.ask(
                        solvers.apply(position),
                        deadline,
                        match -> printListed(name, describe(SolveResult.listed(match), query, graph, shownPosition)));
            } catch (InvalidMolecule e) {
                tell("sip: graph " + position + " (" + graph.name() + ") cannot be searched: " + e.getMessage());
                outcome = new SolveResult(SolveResult.Status.UNKNOWN).with("error", String.valueOf(e.getMessage()));
                hasFailed |= !reading.options().skipInvalid();
            }
            long nanos = System.nanoTime() - startedAt;
            print(name, describe(outcome, query, graph, shownPosition), nanos);
            startedAt = System.nanoTime();
        }
    }

    private void findCliques(Path file) {
        long startedAt = System.nanoTime();
        Deadline deadline = deadline();
        List<FileGraph> targets = readTargets(file);
        for (int position = 0; position < targets.size(); position++) {
            FileGraph graph = targets.get(position);
            SolveResult outcome = question.ask(new FileClique(graph), deadline);
            print(
                    file.toString(),
                    locate(outcome, graph, targets.size() > 1 ? position : -1),
                    System.nanoTime() - startedAt);
            startedAt = System.nanoTime();
        }
    }

    private Deadline deadline() {
        return Deadline.after(Duration.ofNanos((long) (timeout * 1e9)));
    }

    private List<FileGraph> readTargets(Path file) {
        ReadOptions options = reading.options();
        List<FileGraph> targets =
                GraphFile.readAll(file, options, batch == null || options.skipInvalid() ? this::tell : summary -> {});
        if (question.proof != null && targets.size() != 1) {
            throw new IllegalArgumentException(
                    "--prove takes a target with one graph, but " + file + " has " + targets.size());
        }
        return targets;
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
                new MoleculePicture(match.pattern(), query.names(match.pattern()), graph, vertices)
                        .write(picture, this::warn);
                drawn = true;
            }
        }
        return locate(outcome, graph, position);
    }

    private static SolveResult locate(SolveResult outcome, FileGraph graph, int position) {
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
