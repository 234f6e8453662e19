package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.neo4j.call.Results.CountRow;
import dev.neo4jsip.neo4j.call.Results.ExplainRow;
import dev.neo4jsip.neo4j.call.Results.MatchRow;
import dev.neo4jsip.neo4j.call.Results.SearchRow;
import dev.neo4jsip.neo4j.held.Snapshot;
import dev.neo4jsip.neo4j.read.Needs;
import dev.neo4jsip.neo4j.read.SnapshotReader;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.Count;
import dev.neo4jsip.scan.Match;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.scan.TimedOutException;
import java.math.BigInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One call of a procedure that matches a pattern: read, compile, scan. */
public final class MatchCall {
    private final Caller caller;
    private final Config config;
    private final Pattern pattern;
    private final @Nullable Snapshot snapshot;

    public MatchCall(Caller caller, Config config, @Nullable Object pattern) {
        this.caller = caller;
        this.config = config;
        this.pattern = caller.pattern(pattern, config);
        snapshot = caller.snapshotFor(this.pattern, config);
    }

    public Stream<MatchRow> match() {
        GraphSet graphs = read();
        Function<Match, @Nullable Entities> lookUp = snapshot == null
                ? match -> Entities.of(caller.transaction(), graphs, pattern, match)
                : new Recheck(caller, snapshot, pattern, config.induced, config.injectivity)::confirm;
        LiveMatches matches = new LiveMatches(graphs, config, options -> scan(graphs, options), lookUp);
        GraphKeys keys = keys(graphs);
        return matches.stream()
                .mapMulti((match, rows) -> keys.emit(
                        match.graph(),
                        rows,
                        key -> new MatchRow(
                                key,
                                match.entities().nodesByName(pattern),
                                match.entities().relationshipsByName(pattern))));
    }

    public Stream<SearchRow> search() {
        GraphSet graphs = read();
        GraphKeys keys = keys(graphs);
        return scan(graphs, config.options()).search().stream()
                .mapMulti((hit, rows) -> keys.emit(
                        hit.graph(),
                        rows,
                        key -> new SearchRow(key, hit.status().name())));
    }

    public Stream<CountRow> count() {
        long startedAt = System.nanoTime();
        try {
            GraphSet graphs = read();
            long readNanos = System.nanoTime() - startedAt;
            Scan scan = scan(graphs, config.options());
            long compileNanos = System.nanoTime() - startedAt - readNanos;
            if (!config.perGraph) {
                return Stream.of(new CountRow(null, scan.count(), readNanos, compileNanos));
            }
            GraphKeys keys = keys(graphs);
            return scan.countPerGraph().stream()
                    .mapMulti((count, rows) ->
                            keys.emit(count.graph(), rows, key -> new CountRow(key, count, readNanos, compileNanos)));
        } catch (TimedOutException beforeTheSearch) {
            Count nothing = new Count(Count.ALL_GRAPHS, BigInteger.ZERO, false, 0, 0, 0);
            return Stream.of(new CountRow(null, nothing, System.nanoTime() - startedAt, 0));
        }
    }

    public Stream<ExplainRow> explain() {
        GraphSet graphs = caller.wholeGraphs(snapshot, pattern, config);
        return Stream.of(new ExplainRow(scan(graphs, config.options()).explain()));
    }

    private GraphSet read() {
        if (snapshot != null) {
            return snapshot.graphs();
        }
        boolean everyGraph = config.perGraph && config.scope.isCollection();
        SnapshotReader reader = caller.reader(config, Needs.of(pattern, config.induced, everyGraph));
        return everyGraph ? reader.readAll() : reader.readFor(pattern, config.bindings);
    }

    private GraphKeys keys(GraphSet graphs) {
        return new GraphKeys(caller.transaction(), graphs, snapshot);
    }

    private Scan scan(GraphSet graphs, Options options) {
        return new Scan(graphs, pattern, options, caller.guard());
    }
}
