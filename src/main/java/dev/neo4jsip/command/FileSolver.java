package dev.neo4jsip.command;

import dev.neo4jsip.command.SolveResult.Status;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.CommonSubgraph;
import dev.neo4jsip.scan.Count;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Match;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.scan.SimilarityScan;
import dev.neo4jsip.scan.TimedOutException;
import dev.neo4jsip.solver.common.CommonAlgorithm;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Runs the solver on one pattern and one target that were read from files. */
public final class FileSolver {
    private final Pattern pattern;
    private final GraphSet target;

    public FileSolver(FileGraph pattern, FileGraph target) {
        this.pattern = pattern.toPattern();
        GraphSetBuilder builder = new GraphSetBuilder();
        target.addTo(builder, null, pattern.hasDirectedEdges());
        this.target = builder.build();
    }

    /** Changes the options' limit. */
    public SolveResult decide(Options options) {
        try (Cursor<Match> matches = new Scan(target, pattern, options.limit(1)).matches()) {
            Match match = matches.next();
            if (match == null) {
                return new SolveResult(Status.UNSAT);
            }
            return new SolveResult(Status.SAT).with("mapping", mapping(match::vertex));

        } catch (TimedOutException e) {
            return new SolveResult(Status.UNKNOWN);
        }
    }

    public SolveResult count(Options options) {
        try {
            Count count = new Scan(target, pattern, options).count();
            if (!count.complete()) {
                return new SolveResult(Status.UNKNOWN)
                        .with("countAtLeast", count.matches().toString());
            }
            return new SolveResult(count.matches().signum() > 0 ? Status.SAT : Status.UNSAT)
                    .with("count", count.matches().toString());
        } catch (TimedOutException e) {
            return new SolveResult(Status.UNKNOWN);
        }
    }

    /** A node that is left out maps to -1. The status is {@code unknown} if the size is only a lower bound. */
    public SolveResult commonSubgraph(Options options, boolean connected, CommonAlgorithm algorithm) {
        try (Cursor<CommonSubgraph> results =
                new SimilarityScan(target, pattern, options, connected, algorithm, Guard.NONE).all(0)) {
            CommonSubgraph found = Objects.requireNonNull(results.next());
            return new SolveResult(found.optimal() ? Status.SAT : Status.UNKNOWN)
                    .with("size", found.size())
                    .with("optimal", found.optimal())
                    .with("mapping", mapping(found::vertex));
        } catch (TimedOutException e) {
            return new SolveResult(Status.UNKNOWN);
        }
    }

    private List<Long> mapping(IntUnaryOperator vertexOf) {
        return IntStream.range(0, pattern.nodes().size())
                .map(vertexOf)
                .mapToObj(v -> v < 0 ? -1 : target.vertexId(v))
                .toList();
    }
}
