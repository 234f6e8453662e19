package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.neo4j.cache.Lease;
import dev.neo4jsip.neo4j.call.Results.CountRow;
import dev.neo4jsip.neo4j.call.Results.ExplainRow;
import dev.neo4jsip.neo4j.call.Results.MatchRow;
import dev.neo4jsip.neo4j.call.Results.SearchRow;
import dev.neo4jsip.neo4j.read.Anchors;
import dev.neo4jsip.neo4j.read.Needs;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.Count;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Hit;
import dev.neo4jsip.scan.MatchIds;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.scan.SortedMatches;
import dev.neo4jsip.scan.StoredMatch;
import dev.neo4jsip.scan.TimedOutException;
import dev.neo4jsip.scan.view.ViewMatch;
import dev.neo4jsip.scan.view.Views;
import dev.neo4jsip.scan.walk.Engines;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One call of a procedure that matches a pattern: a try near its anchors, or else get the graphs, compile, scan. */
public final class MatchCall {
    private static final int MOST_ROWS_CHECKED_AHEAD = 1000;

    private final Caller caller;
    private final Config config;
    private final @Nullable Object written;
    // It may have parameters left open.
    private final Pattern tried;
    private final NearSearch near;
    private final boolean isTriedOpen;

    public MatchCall(Caller caller, Config config, @Nullable Object pattern) {
        this.caller = caller;
        this.config = config;
        written = pattern;
        Patterns.Open<Pattern> open = caller.openPattern(pattern, config);
        isTriedOpen = open != null;
        tried = open == null ? caller.pattern(pattern, config) : open.parsed();
        near = new NearSearch(caller, config, tried, open == null ? Map.of() : open.parameters());
    }

    /** {@code isYielded} tells the columns that the query reads. */
    public Stream<MatchRow> match(Predicate<String> isYielded) {
        BooleanSupplier allExist = MatchRows.untilAWrite(config.snapshot == null ? caller.session() : null);
        Function<Pattern, MatchRows> columns = remembered(fixed ->
                new MatchRows(caller.transaction(), fixed, isYielded, config.parallel == Parallel.ALL, allExist));
        List<StoredMatch> few = near.tryIfNear((graphs, options, guard) -> {
            try (SortedMatches sorted = new SortedMatches(graphs, tried, options, guard)) {
                List<StoredMatch> all = new ArrayList<>();
                for (StoredMatch match = sorted.next(); match != null; match = sorted.next()) {
                    all.add(match);
                }
                return sorted.hasLeftSomeOut() ? null : all;
            }
        });
        return few != null ? rowsOfOneGraph(Cursor.of(few), columns) : new Wide().match(columns);
    }

    private Stream<MatchRow> rowsOfOneGraph(Cursor<? extends MatchIds> matches, Function<Pattern, MatchRows> columns) {
        return matches
                .map(match -> {
                    MatchRows.Columns shown = columns.apply(match.pattern()).of(match);
                    return shown == null ? null : new MatchRow(null, shown);
                })
                .stream()
                .limit(Math.min(config.limit, config.limitPerGraph));
    }

    static <T> Function<Pattern, T> remembered(Function<Pattern, T> make) {
        Map<Pattern, T> byExpansion = new HashMap<>(2);
        return fixed -> byExpansion.computeIfAbsent(fixed, make);
    }

    public Stream<SearchRow> search() {
        List<Hit> hits = near.tryWithoutOrder((graphs, options, guard) -> {
            try (Stream<Hit> found = new Scan(graphs, tried, options, guard).search().stream()) {
                return found.toList();
            }
        });
        return hits != null
                ? hits.stream().map(hit -> new SearchRow(null, hit.status().name()))
                : new Wide().search();
    }

    public Stream<CountRow> count() {
        long startedAt = System.nanoTime();
        Wide wide = null;
        try {
            Count count = config.perGraph
                    ? null
                    : near.tryWithoutOrder((graphs, options, guard) -> new Scan(graphs, tried, options, guard).count());
            if (count != null) {
                return Stream.of(new CountRow(
                        null,
                        count,
                        new CountRow.SetUp(near.source(), System.nanoTime() - startedAt - count.nanos(), 0)));
            }
            wide = new Wide();
            return wide.count(startedAt);
        } catch (TimedOutException beforeTheSearch) {
            Count nothing = new Count(Count.ALL_GRAPHS, BigInteger.ZERO, false, 0, 0, 0);
            return Stream.of(new CountRow(
                    null,
                    nothing,
                    new CountRow.SetUp(
                            wide == null ? near.source() : wide.data.source(), System.nanoTime() - startedAt, 0)));
        }
    }

    public Stream<ExplainRow> explain() {
        Wide wide = new Wide();
        return Stream.of(
                new ExplainRow(new Scan(wide.data.whole(), wide.pattern, config.options(), caller.guard()).explain()));
    }

    /** The call on arrays that hold all its matches, with its parameters' values in its pattern. */
    private final class Wide {
        final Pattern pattern = isTriedOpen ? caller.pattern(written, config) : tried;
        final CallData data = new CallData(caller, config, PropertyKeys.testedBy(pattern));
        private final Anchors anchors = new Anchors(
                caller.transaction(),
                caller.session(),
                pattern,
                config.bindings,
                caller.guard().and(config.deadline));

        Stream<MatchRow> match(Function<Pattern, MatchRows> columns) {
            GraphVersion graphs = read(false);
            if (near.isNear(pattern)) {
                Function<Options, Cursor<ViewMatch>> views = onViews(graphs);
                Options unlimited = config.options().limit(Options.NONE).limitPerGraph(Options.NONE);
                return rowsOfOneGraph(
                        new SortedMatches(graphs, pattern, near.options(), caller.guard())
                                .thenTheRestOf(() -> views.apply(unlimited)),
                        columns);
            }
            Baseline baseline = data.baseline();
            Function<Pattern, Recheck> checks = baseline == null
                    ? null
                    : remembered(
                            fixed -> new Recheck(baseline, caller.termination(), pattern, fixed, config.options()));
            LiveMatches matches = new LiveMatches(
                    config,
                    baseline == null
                            ? onViews(graphs)
                            : options -> scan(graphs, options)
                                    .matches()
                                    .map(match -> new ViewMatch(graphs.layerOf(match.graph()), match)),
                    row -> columns.apply(row.pattern())
                            .of(
                                    checks == null
                                            ? row
                                            : checks.apply(row.pattern()).confirm(row)));
            GraphKeys keys = data.keys();
            Stream<MatchRow> rows = matches.stream()
                    .mapMulti((match, out) -> keys.emit(match.key(), out, key -> new MatchRow(key, match.columns())));
            return baseline == null ? rows : baseline.checkAhead(rows, MOST_ROWS_CHECKED_AHEAD);
        }

        Stream<SearchRow> search() {
            GraphVersion graphs = narrowed(read(false));
            GraphKeys keys = data.keys();
            return data.checked(scan(graphs, config.options()).search().stream()
                    .mapMulti((hit, rows) -> keys.emit(
                            graphs,
                            hit.graph(),
                            rows,
                            key -> new SearchRow(key, hit.status().name()))));
        }

        Stream<CountRow> count(long startedAt) {
            GraphVersion graphs = config.perGraph ? read(config.scope.isCollection()) : narrowed(read(false));
            long readNanos = System.nanoTime() - startedAt;
            Scan scan = scan(graphs, config.options());
            CountRow.SetUp setUp =
                    new CountRow.SetUp(data.source(), readNanos, System.nanoTime() - startedAt - readNanos);
            if (!config.perGraph) {
                return Stream.of(new CountRow(null, scan.count(), setUp));
            }
            GraphKeys keys = data.keys();
            return data.checked(scan.countPerGraph().stream()
                    .mapMulti((count, rows) ->
                            keys.emit(graphs, count.graph(), rows, key -> new CountRow(key, count, setUp))));
        }

        private GraphVersion read(boolean everyGraph) {
            return data.around(
                    pattern,
                    () -> Needs.of(pattern, config.induced, everyGraph),
                    () -> everyGraph ? null : anchors.all());
        }

        /** Rows come from views, so that their order is the same whether the graphs were read for this call or cached. */
        private Function<Options, Cursor<ViewMatch>> onViews(GraphVersion graphs) {
            Lease lease = data.lease();
            Views.AnchorIds known = anchors.forViews(anchors.all());
            if (lease == null) {
                Views views = new Views(graphs, config.scope.isCollection(), pattern, config.induced);
                return options -> views.matches(options, known, caller.guard());
            }
            Views views = lease.views(pattern, config.induced);
            return options -> views.matches(
                    options,
                    known,
                    projection -> lease.project(projection, caller.guard().and(config.deadline)),
                    caller.guard());
        }

        /** In a copy, what an index pins is found by that index, and not by a pass over all nodes. */
        private GraphVersion narrowed(GraphVersion graphs) {
            Lease lease = data.lease();
            // A walk looks values up by itself.
            Views.AnchorIds pinned =
                    lease == null || Engines.walks(pattern, config.options().walkSettings(), List.of())
                            ? null
                            : anchors.forViews(anchors.withAPin());
            GraphSet view = lease == null || pinned == null
                    ? null
                    : lease.views(pattern, config.induced).around(config.options(), pinned, caller.guard());
            return view == null ? graphs : GraphVersion.of(view);
        }

        private Scan scan(GraphVersion graphs, Options options) {
            return new Scan(graphs, pattern, options, caller.guard());
        }
    }
}
