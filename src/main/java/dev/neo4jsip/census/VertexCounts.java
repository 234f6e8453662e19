package dev.neo4jsip.census;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.TaskScan;
import dev.neo4jsip.scan.parallel.ChunkRunner;
import dev.neo4jsip.scan.parallel.GraphTask;
import dev.neo4jsip.scan.parallel.RefundableGuard;
import dev.neo4jsip.scan.parallel.SharedWork;
import dev.neo4jsip.solver.model.Model;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * For each vertex, the number of a pattern's matches that contain it, or that have it as one node. With {@code unique}, a family of
 * symmetric matches counts if any of them does.
 */
public final class VertexCounts {
    /** The vertex of a result that only says that its graph was cut off before anything was found. */
    public static final int NO_VERTEX = -1;

    private static final long BYTES_PER_VERTEX = 72;

    /** {@code count} is a lower bound unless it is {@code complete}. */
    public record OfVertex(int graph, int vertex, BigInteger count, boolean complete) {}

    private final Pattern pattern;
    private final @Nullable String variable;
    private final Options options;

    /** {@code variable} names a node of the pattern, or is null. Of the options, the limits do not apply. */
    public VertexCounts(Pattern pattern, @Nullable String variable, Options options) {
        this.pattern = pattern;
        this.variable = variable;
        this.options = options.copy();
        options.requireSuitable(pattern);
        pattern.expansions().forEach(this::nodeIn);
    }

    /** The vertices that are in some match, by graph. */
    public Cursor<OfVertex> of(GraphSet graphs, Guard guard) {
        return TaskScan.cuttingOffAtDeadline(
                options.select(graphs), options, guard, runner -> new Task(graphs, runner));
    }

    private int nodeIn(Pattern fixed) {
        try {
            return variable == null ? VertexCounter.EVERY_NODE : fixed.nodeToBind(variable);
        } catch (PatternException e) {
            throw new PatternException("'variable' must name a single node of the pattern, but is '" + variable + "'");
        }
    }

    private final class Task implements GraphTask<OfVertex> {
        private final GraphSet graphs;
        private final ChunkRunner<?> runner;
        private final RefundableGuard memory;
        // By expansion, made when it is first needed.
        private final List<VertexCounter> counters = new ArrayList<>();
        private volatile @Nullable VertexCounter current;
        private int graph;
        private int expansion;
        private BigInteger[] sums = {};
        private int given;
        private long finishedWork;

        Task(GraphSet graphs, ChunkRunner<?> runner) {
            this.graphs = graphs;
            this.runner = runner;
            memory = new RefundableGuard(runner);
        }

        @Override
        public void start(int next) {
            graph = next;
            expansion = 0;
            sums = new BigInteger[0];
            given = 0;
        }

        @Override
        public boolean advance(long pauseAt, List<OfVertex> results) {
            while (expansion < pattern.expansions().size()) {
                if (work() >= pauseAt) {
                    return false;
                }
                VertexCounter counter = current == null ? begin() : current;
                if (counter.advance()) {
                    collect(counter);
                    expansion++;
                }
            }
            return !giveNext(results, true);
        }

        private VertexCounter begin() {
            if (expansion == 0) {
                int vertices = graphs.firstVertex(graph + 1) - graphs.firstVertex(graph);
                memory.release();
                memory.reserve(BYTES_PER_VERTEX * vertices);
                sums = new BigInteger[vertices];
                Arrays.fill(sums, BigInteger.ZERO);
            }
            if (counters.size() == expansion) {
                Pattern fixed = pattern.expansions().get(expansion);
                counters.add(new VertexCounter(
                        new Model(graphs, fixed, options.rules(), runner), nodeIn(fixed), options, runner));
            }
            VertexCounter counter = counters.get(expansion);
            long before = counter.work();
            counter.start(graph);
            finishedWork -= before;
            current = counter;
            return counter;
        }

        private void collect(VertexCounter counter) {
            Arrays.setAll(sums, vertex -> sums[vertex].add(counter.at(vertex)));
            finishedWork += counter.work() + sums.length;
            current = null;
            counter.end();
        }

        /** False if no vertex is left. */
        private boolean giveNext(List<OfVertex> results, boolean complete) {
            while (given < sums.length && sums[given].signum() == 0) {
                given++;
            }
            return given < sums.length
                    && results.add(new OfVertex(graph, graphs.firstVertex(graph) + given, sums[given++], complete));
        }

        @Override
        public void cutOff(List<OfVertex> results) {
            boolean complete = expansion == pattern.expansions().size();
            VertexCounter counter = current;
            if (counter != null) {
                collect(counter);
            }
            int before = results.size();
            while (giveNext(results, complete)) {
                finishedWork++;
            }
            if (!complete && results.size() == before) {
                results.add(new OfVertex(graph, NO_VERTEX, BigInteger.ZERO, false));
            }
        }

        @Override
        public long work() {
            VertexCounter counter = current;
            return finishedWork + (counter == null ? 0 : counter.work());
        }

        @Override
        public @Nullable SharedWork sharedWork() {
            VertexCounter counter = current;
            return counter == null ? null : counter.sharedWork();
        }
    }
}
