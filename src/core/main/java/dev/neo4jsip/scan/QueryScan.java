package dev.neo4jsip.scan;

import dev.neo4jsip.graph.CurrentGuard;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.LayeredGraph;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Output;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.Query;
import dev.neo4jsip.pattern.values.StoredEntity;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.scan.parallel.GraphSelection;
import dev.neo4jsip.scan.walk.Walk;
import dev.neo4jsip.scan.walk.Walks;
import dev.neo4jsip.solver.walk.Request;
import dev.neo4jsip.solver.walk.Rewrite;
import dev.neo4jsip.solver.walk.totals.Totals;
import dev.neo4jsip.solver.walk.totals.Totals.Row;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One {@link Query} against the graphs of a set. A match lies within one graph, and totals are over all.
 *
 * <pre>{@code
 * Query query = PatternText.parseQuery("MATCH (a)<-[x:PAID]-() RETURN a.name AS name, sum(x.amount) AS total");
 * try (Cursor<Map<String, Object>> rows = new QueryScan(graphs, query, new Options()).rows()) {
 *     rows.stream().forEach(System.out::println);
 * }
 * }</pre>
 *
 * Unless the options say otherwise, matching follows Cypher: {@link Injectivity#RELATIONSHIPS} and {@link Parallel#EACH}.
 * Their limit counts rows. The rows and their order are the same at any concurrency.
 */
public final class QueryScan {
    private static final int BATCH = 256;

    private final GraphVersion graphs;
    private final LayeredGraph layered;
    private final boolean isStreamed;
    private final Query query;
    private final Output output;
    private final Options options;
    private final Guard guard;
    private final Walks walks;

    public QueryScan(GraphSet graphs, Query query, Options options) {
        this(graphs, query, options, Guard.NONE);
    }

    /** {@code guard} is polled on the thread that reads the rows, and only there. */
    public QueryScan(GraphSet graphs, Query query, Options options, Guard guard) {
        this(GraphVersion.of(graphs), query, options, guard);
    }

    /** Internal. For a version without an overlay. If the options are {@link Options#near}, the rows are sorted. */
    public QueryScan(GraphVersion graphs, Query query, Options options, Guard guard) {
        this.graphs = graphs;
        layered = graphs.layeredGraphs().get(0);
        isStreamed = isStreamed(query) && options.walkSettings().near() == null;
        this.query = query;
        this.options = options.forAQuery();
        this.guard = guard;
        output = query.pattern().body().search.output();
        requireSuitable(query, this.options);
        walks = new Walks(
                graphs,
                query.pattern(),
                this.options.walkSettings(),
                Request.Need.of(output, isStreamed),
                guard.and(options.deadline));
    }

    /** Internal. Throws if some options, which have a query's defaults, do not suit it. */
    public static void requireSuitable(Query query, Options options) {
        if (options.parallel == Parallel.ALL) {
            throw new IllegalArgumentException("parallel: 'all' has no meaning in a query: write collect(DISTINCT r)");
        }
        if (options.timesGraphs() || options.limitPerGraph != Options.NONE) {
            throw new IllegalArgumentException(
                    "A limit or a time-out for each graph does not apply to a query, whose totals are over all");
        }
        options.requireSuitable(query.pattern());
    }

    /** Internal. Whether rows are given as they are found, in an order that depends on the plan, and not sorted at the end. */
    public static boolean isStreamed(Query query) {
        Output output = query.pattern().body().search.output();
        return output.order().isEmpty()
                && output.groupings().stream()
                        .allMatch(grouping -> grouping.totals().isEmpty() && output.limit() != Output.NO_LIMIT);
    }

    /** Internal; not a stable part of the interface. */
    public Set<Rewrite> rewrites() {
        return walks.rewrites();
    }

    /**
     * Each row's values by column. A node or a relationship is a {@link StoredEntity} with the id that it was added with. Reading
     * throws {@link TimedOutException} once the deadline has passed, and {@link PatternException} if an expression has no value.
     */
    public Cursor<Map<String, @Nullable Object>> rows() {
        return rows(null);
    }

    /** Internal. For a query whose rows are sorted: the same, with the search done now. */
    public Cursor<Map<String, @Nullable Object>> rowsAtHand() {
        return rows(explained(this::sorted));
    }

    private static <T extends @Nullable Object> T explained(Supplier<T> work) {
        try {
            return work.get();
        } catch (Totals.NoValue undefined) {
            throw new PatternException("The query has no value for a row: " + undefined.reason);
        }
    }

    private Cursor<Map<String, @Nullable Object>> rows(@Nullable Cursor<Row> found) {
        return new Cursor<>() {
            private @Nullable Cursor<Row> source = found;
            private long toSkip = output.skip();
            private long left = Math.min(output.limit(), options.limit);
            private Map<String, @Nullable Object> current = Map.of();
            private long copies;

            @Override
            public @Nullable Map<String, @Nullable Object> next() {
                while (left > 0 && copies == 0) {
                    Row row = explained(this::nextRow);
                    if (row == null) {
                        return null;
                    }
                    long skipped = Math.min(toSkip, row.times());
                    toSkip -= skipped;
                    copies = row.times() - skipped;
                    current = named(row);
                }
                if (left == 0) {
                    close();
                    return null;
                }
                left--;
                guard.and(options.deadline).checkAtStep((int) copies--);
                return current;
            }

            private @Nullable Row nextRow() {
                source = source != null ? source : isStreamed ? streamed() : sorted();
                return source.next();
            }

            @Override
            public void close() {
                left = 0;
                if (source != null) {
                    source.close();
                }
            }
        };
    }

    /** One {@code DISTINCT} has to see all matches, so it takes one thread. */
    private Cursor<Row> streamed() {
        return scan(output.groupings().isEmpty() ? options.threads() : 1, totals -> {});
    }

    private Cursor<Row> sorted() {
        Queue<Totals> byThread = new ConcurrentLinkedQueue<>();
        try (Cursor<Row> nothing = scan(options.threads(), byThread::add)) {
            nothing.next();
        }
        return CurrentGuard.with(guard.and(options.deadline), () -> {
            Totals all = Objects.requireNonNullElseGet(
                    byThread.poll(), () -> new Totals(walks.idleWalk(guard).frame, -1, false));
            all.finish(List.copyOf(byThread));
            return Cursor.of(all.sortedRows());
        });
    }

    private Cursor<Row> scan(int threads, Consumer<Totals> made) {
        GraphSelection selection = GraphSelection.of(walks.possibleGraphs(), graphs, options.graphs);
        return new ScanCursor<>(walks.job(
                selection, threads, true, options.failingAtDeadline(), guard, BATCH, () -> new Walks.Taker<Row>() {
                    private @Nullable Totals totals;

                    @Override
                    public void start(int graph, Walk walk) {
                        if (totals == null) {
                            totals = new Totals(walk.frameWithRelationships(), walk.root(), isStreamed);
                            made.accept(totals);
                        }
                    }

                    @Override
                    public boolean take(Walk walk, List<Row> results) {
                        Totals own = Objects.requireNonNull(totals);
                        walk.findRelationships();
                        own.take();
                        if (isStreamed) {
                            own.drainTo(results);
                        }
                        return true;
                    }
                }));
    }

    private Map<String, @Nullable Object> named(Row row) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (int i = 0; i < row.values().length; i++) {
            values.put(query.columns().get(i), Values.normalise(row.values()[i], this::withIds));
        }
        return Collections.unmodifiableMap(values);
    }

    /** Within a search, an element may be known by its position alone. */
    private Object withIds(Object value) {
        if (value instanceof StoredEntity.Path path) {
            return new StoredEntity.Path(path.steps().stream()
                    .map(step -> (StoredEntity) withIds(step))
                    .toList());
        }
        return value instanceof StoredEntity entity && entity.position() >= 0
                ? new StoredEntity(entity.isNode(), layered.idOf(entity.isNode(), entity.position()), entity.position())
                : value;
    }
}
