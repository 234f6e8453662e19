package dev.neo4jsip.cli;

import dev.neo4jsip.command.FileClique;
import dev.neo4jsip.command.FileSolver;
import dev.neo4jsip.command.PairSolver;
import dev.neo4jsip.command.ProofFiles;
import dev.neo4jsip.command.SolveResult;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.scan.Deadline;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.solver.common.CommonAlgorithm;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code solve} that say what is asked of each pair of graphs. */
final class SolveOptions {
    @Option(names = "--induced", description = "Non-edges of the pattern must be non-edges of the target.")
    private boolean induced;

    @Option(
            names = "--injectivity",
            paramLabel = "KIND",
            description = "injective (default), local, none, or relationships for Cypher's rule.")
    private Injectivity injectivity = Injectivity.INJECTIVE;

    @Option(
            names = "--parallel",
            paramLabel = "KIND",
            description =
                    "With parallel edges: one (default) match for a mapping of vertices, one for each choice of edges,"
                            + " or all the edges in one match.")
    private Parallel parallel = Parallel.ONE;

    @Option(names = "--count", description = "Counts all matches.")
    boolean count;

    @Option(names = "--list", description = "Prints every match as it is found.")
    private boolean list;

    @Option(
            names = "--limit",
            paramLabel = "N",
            description = "Lists, or with --count counts, at most N matches in each graph.")
    private long limit = Options.NONE;

    @Option(
            names = "--unique",
            description =
                    "Matches that differ by a symmetry of the pattern are one; with --smarts, those on the same atoms.")
    boolean unique;

    @Option(names = "--mcs", description = "Finds a maximum common induced subgraph.")
    boolean mcs;

    @Option(names = "--connected", description = "With --mcs: a connected one.")
    private boolean connected;

    @Option(names = "--clique", description = "Finds a maximum clique of TARGET, and takes no pattern.")
    boolean clique;

    @Option(
            names = "--prove",
            paramLabel = "NAME",
            description = "Writes a model, NAME.opb, and a proof for VeriPB, NAME.pbp.")
    @Nullable
    Path proof;

    @Option(
            names = "--algorithm",
            paramLabel = "NAME",
            description =
                    "auto (default), pathlad+, pathlad, glasgow or mcsplit; with --mcs auto, mcsplit, mcsplit-rl or mcsplit-rl-down.")
    private String algorithm = "auto";

    @Option(names = "--threads", paramLabel = "N", description = "The most threads. Default: 1.")
    private int threads = 1;

    @Option(names = "--seed", paramLabel = "N", description = "For randomised search. Default: 0.")
    private long seed;

    /** Throws {@link IllegalArgumentException} if the options contradict each other. */
    void check() {
        if (threads < 1) {
            throw new IllegalArgumentException("--threads must be at least 1");
        }
        if (limit < 1) {
            throw new IllegalArgumentException("--limit must be at least 1");
        }
        if (proof != null && (threads > 1 || injectivity != Injectivity.INJECTIVE)) {
            throw new IllegalArgumentException(
                    "--prove needs " + (threads > 1 ? "--threads 1" : "--injectivity injective"));
        }
        if (list && count) {
            throw new IllegalArgumentException("Give --list or --count; a list ends with its count");
        }
        if (mcs && (unique || lists() || parallel != Parallel.ONE)) {
            throw new IllegalArgumentException(
                    "--mcs goes with none of --unique, --list and --limit, nor with --parallel");
        }
        if (unique && injectivity != Injectivity.INJECTIVE) {
            throw new IllegalArgumentException("--unique needs --injectivity injective");
        }
        if (mcs ? count || injectivity != Injectivity.INJECTIVE : connected) {
            throw new IllegalArgumentException(
                    mcs ? "--mcs goes with neither --count nor --injectivity" : "--connected goes with --mcs");
        }
        if (mcs) {
            commonAlgorithm();
        } else {
            Algorithm.named(algorithm).requireSuitable(induced, injectivity);
        }
    }

    private boolean lists() {
        return list || (limit != Options.NONE && !count);
    }

    /** {@code listener} gets the matches of a list, and says whether to go on. */
    SolveResult ask(PairSolver solver, Deadline deadline, Predicate<SolveResult.Mapping> listener) {
        Options options = new Options().concurrency(threads).seed(seed).deadline(deadline);
        if (mcs && solver instanceof FileSolver graphs) {
            return proof == null
                    ? graphs.commonSubgraph(options, connected, commonAlgorithm())
                    : graphs.proveCommonSubgraph(options, new ProofFiles(proof));
        }
        options.induced(induced).injectivity(injectivity).algorithm(Algorithm.named(algorithm));
        options.parallel(parallel).unique(unique).limit(limit);
        if (proof != null && solver instanceof FileSolver graphs) {
            ProofFiles files = new ProofFiles(proof);
            return count ? graphs.proveCount(options, files) : graphs.proveDecision(options, files);
        }
        if (lists()) {
            return solver.list(options, listener);
        }
        return count ? solver.count(options) : solver.decide(options);
    }

    SolveResult ask(FileClique graph, Deadline deadline) {
        Options options = new Options().concurrency(threads).deadline(deadline);
        return proof == null ? graph.find(options) : graph.prove(options, new ProofFiles(proof));
    }

    private CommonAlgorithm commonAlgorithm() {
        return CommonAlgorithm.offered().stream()
                .filter(offered -> offered.key().equals(algorithm))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("With --mcs the algorithm must be one of "
                        + CommonAlgorithm.offered().stream()
                                .map(CommonAlgorithm::key)
                                .toList() + ", but is '" + algorithm + "'"));
    }
}
