package dev.neo4jsip.command;

import dev.neo4jsip.command.SolveResult.Mapping;
import dev.neo4jsip.command.SolveResult.Status;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.proof.Prover;
import dev.neo4jsip.scan.CommonSubgraph;
import dev.neo4jsip.scan.Count;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Match;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.scan.SimilarityScan;
import dev.neo4jsip.scan.TimedOutException;
import dev.neo4jsip.solver.common.CommonAlgorithm;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Runs the solver on one pattern and one target that were read from files. */
public final class FileSolver extends PairSolver {
    private final Pattern pattern;
    private final GraphSet target;
    private final boolean hasSplitEdges;

    public FileSolver(FileGraph pattern, FileGraph target) {
        this(pattern.toPattern(), target, pattern.hasDirectedEdges());
    }

    /** {@code bothWays} lets a directed relationship find an undirected edge from either end. */
    public FileSolver(Pattern pattern, FileGraph target, boolean bothWays) {
        this.pattern = pattern;
        GraphSetBuilder builder = new GraphSetBuilder();
        target.addTo(builder, null, bothWays, pattern.nodePropertyKeys(), pattern.relationshipPropertyKeys());
        this.target = builder.build();
        hasSplitEdges = bothWays && target.hasUndirectedEdges();
    }

    @Override
    Cursor<Mapping> matches(Options options) {
        return scan(options).matches().map(match -> {
            Mapping nodes = mapping(match.pattern(), match::vertex);
            return options.parallel() == Parallel.ONE
                    ? nodes
                    : new Mapping(nodes.pattern(), nodes.vertices(), edgesOf(match, options.parallel()));
        });
    }

    private List<Object> edgesOf(Match match, Parallel parallel) {
        return IntStream.range(0, match.pattern().relationships().size())
                .mapToObj(r -> IntStream.of(match.relationships(r))
                        .mapToObj(target::relationshipId)
                        .toList())
                .map(ids -> parallel == Parallel.ALL
                        ? (Object) ids
                        : ids.isEmpty() ? (Object) Long.valueOf(-1) : ids.get(0))
                .toList();
    }

    private Scan scan(Options options) {
        // The two halves of one edge would pass for two edges.
        if (hasSplitEdges
                && (options.injectivity() == Injectivity.RELATIONSHIPS
                        || (options.parallel() == Parallel.EACH
                                && pattern.body().search.steps().anyMatch(step -> !step.directed())))) {
            throw new IllegalArgumentException(
                    "The pattern has arrows and the target has undirected edges, so edges cannot be told apart as --parallel each and --injectivity relationships need. Leave out the arrows");
        }
        return new Scan(target, pattern, options);
    }

    @Override
    public SolveResult count(Options options) {
        long limit = options.limit();
        try {
            Count count = scan(oneBeyondLimit(options)).count();
            if (limit != Options.NONE && count.matches().compareTo(BigInteger.valueOf(limit)) > 0) {
                return atLeast(Status.SAT, BigInteger.valueOf(limit));
            }
            return count.complete() ? exactly(count.matches()) : atLeast(Status.UNKNOWN, count.matches());
        } catch (TimedOutException e) {
            return new SolveResult(Status.UNKNOWN);
        }
    }

    /** A node that is left out maps to -1. */
    public SolveResult commonSubgraph(Options options, boolean connected, CommonAlgorithm algorithm) {
        try (Cursor<CommonSubgraph> results =
                new SimilarityScan(target, pattern, options, connected, algorithm, Guard.NONE).all(0)) {
            CommonSubgraph found = Objects.requireNonNull(results.next());
            return SolveResult.ofSize(found.size(), found.optimal()).with(mapping(pattern, found::vertex));
        } catch (TimedOutException e) {
            return new SolveResult(Status.UNKNOWN);
        }
    }

    public SolveResult proveDecision(Options options, ProofFiles files) {
        return files.write((model, proof) -> {
            Prover.Matches found = prover(options).decide(pattern, model, proof);
            return found.count() == 0
                    ? new SolveResult(Status.UNSAT)
                    : new SolveResult(Status.SAT).with(mapping(pattern, found.first()::get));
        });
    }

    public SolveResult proveCount(Options options, ProofFiles files) {
        return files.write((model, proof) -> exactly(
                BigInteger.valueOf(prover(options).count(pattern, model, proof).count())));
    }

    public SolveResult proveCommonSubgraph(Options options, ProofFiles files) {
        return files.write((model, proof) -> {
            List<Integer> image = prover(options).commonSubgraph(pattern, model, proof);
            return SolveResult.ofSize(image.size() - Collections.frequency(image, -1), true)
                    .with(mapping(pattern, image::get));
        });
    }

    private Prover prover(Options options) {
        return new Prover(target, 0, options, Guard.NONE);
    }

    private Mapping mapping(Pattern fixed, IntUnaryOperator vertexOf) {
        return new Mapping(
                fixed,
                IntStream.range(0, fixed.nodes().size())
                        .map(vertexOf)
                        .mapToObj(v -> v < 0 ? -1 : (int) target.vertexId(v))
                        .toList());
    }
}
