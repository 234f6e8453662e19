package dev.neo4jsip.proof;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.reduction.Reduction;
import dev.neo4jsip.solver.search.ProofLog;
import dev.neo4jsip.solver.search.Step;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * Answers a question about one graph, and streams a model and a proof that the checker VeriPB verifies.
 *
 * <pre>{@code
 * Prover.Matches found = new Prover(graphs, 0, new Options().induced(true), Guard.NONE).decide(pattern, opb, pbp);
 * }</pre>
 *
 * It runs on the caller's thread. Of the options it takes the deadline, and for matching {@code induced}, the algorithm and the seed.
 * What cannot be proved gets an {@link IllegalArgumentException} before anything is written. When the deadline or the guard ends a
 * search, the proof is left with a line that no checker takes. The writers are flushed, and not closed.
 */
public final class Prover {
    private final GraphSet graphs;
    private final int graph;
    private final Options options;
    private final Guard guard;

    /** {@code first} has the vertex of each node in the first match, and is empty if there is none. */
    public record Matches(long count, List<Integer> first) {}

    public Prover(GraphSet graphs, int graph, Options options, Guard guard) {
        this.graphs = graphs;
        this.graph = Objects.checkIndex(graph, graphs.graphCount());
        this.options = options.copy();
        this.guard = guard.and(options.deadline());
        Provable.require(options);
    }

    /** Proves that there is no match, or has one checked. It counts at most one. */
    public Matches decide(Pattern pattern, Writer model, Writer proof) {
        return match(pattern, Goal.DECIDE, model, proof, log -> log);
    }

    /** Has every match checked, and proves that there is no other. */
    public Matches count(Pattern pattern, Writer model, Writer proof) {
        return match(pattern, Goal.ENUMERATE, model, proof, log -> log);
    }

    /** The vertices of a largest clique, whatever the types and directions. */
    public List<Integer> clique(Writer model, Writer proof) {
        int first = graphs.firstVertex(graph);
        List<String> variables = Arrays.stream(VertexRanks.of(graphs, graph))
                .mapToObj(rank -> "v" + rank)
                .toList();
        CliqueModel encoding =
                new CliqueModel(variables, (v, w) -> graphs.adjacency().slot(first + v, first + w) >= 0, guard);
        return largestClique(encoding, model, proof)
                .intStream()
                .mapToObj(v -> first + v)
                .sorted()
                .toList();
    }

    /** A maximum common induced subgraph: the vertex of each node, or -1. It is a largest set of pairs that all agree. */
    public List<Integer> commonSubgraph(Pattern pattern, Writer model, Writer proof) {
        Provable.require(pattern);
        MatchModel matching = new MatchModel(pattern, graphs, graph, true, guard);
        List<MatchModel.Pair> pairs = matching.pairs();
        CliqueModel encoding = new CliqueModel(
                pairs.stream().map(MatchModel.Pair::variable).toList(),
                (i, j) -> matching.agree(pairs.get(i), pairs.get(j)),
                guard);
        List<Integer> image =
                new ArrayList<>(Collections.nCopies(pattern.nodes().size(), -1));
        largestClique(encoding, model, proof)
                .forEach(i -> image.set(pairs.get(i).node(), pairs.get(i).vertex()));
        return List.copyOf(image);
    }

    private IntList largestClique(CliqueModel encoding, Writer model, Writer proof) {
        ProofWriter out = ProofWriter.after(encoding, model, proof, guard);
        return out.complete(() -> CliqueProof.write(encoding, out, guard));
    }

    /** Tests wrap the log, to get between the solver and its proof. */
    Matches match(Pattern pattern, Goal goal, Writer model, Writer proof, UnaryOperator<ProofLog> wrap) {
        Provable.require(pattern);
        options.requireSuitable(pattern);
        MatchModel encoding = new MatchModel(pattern, graphs, graph, options.induced(), guard);
        ProofWriter out = ProofWriter.after(encoding, model, proof, guard);
        return out.complete(() -> {
            Model compiled = new Model(graphs, pattern, options.rules(), guard);
            MatchLog log = new MatchLog(encoding, compiled, graph, out, new Meter(guard));
            Solver.Settings settings =
                    new Solver.Settings(goal, options.algorithm(), options.seed(), Options.NONE, options.tuning());
            Solver solver = new Solver(compiled, Reduction.none(compiled), settings, wrap.apply(log), guard);
            solver.start(graph);
            long count = 0;
            List<Integer> first = List.of();
            while (solver.advance(Long.MAX_VALUE) == Step.MATCH) {
                log.solution(solver.image());
                first = count++ == 0 ? List.copyOf(IntArrayList.wrap(solver.image(), compiled.shape.size)) : first;
                if (goal == Goal.DECIDE) {
                    return new Matches(count, first);
                }
            }
            out.contradiction();
            return new Matches(count, first);
        });
    }
}
