package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.cache.Lease;
import dev.neo4jsip.neo4j.call.Results.QueryRow;
import dev.neo4jsip.neo4j.read.Anchors;
import dev.neo4jsip.neo4j.read.Needs;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.Query;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.QueryScan;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.scan.view.Projection;
import dev.neo4jsip.scan.view.Views;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One call of {@code sip.query}. */
public final class QueryCall {
    // Up to so many matches near a few elements are sorted, so that their order depends on no plan.
    private static final int FEW_MATCHES = 10_000;

    private final Caller caller;
    private final Config config;
    private final String text;
    private final Options options;

    public QueryCall(Caller caller, Config config, @Nullable String text) {
        if (text == null) {
            throw new PatternException("The query must be a string, but is null");
        }
        this.caller = caller;
        this.config = config;
        this.text = text;
        options = config.options().byId();
    }

    public Stream<QueryRow> rows() {
        Patterns.Open<Query> open = caller.openQuery(text, config);
        Query tried = open == null ? caller.query(text, config) : open.parsed();
        QueryScan.requireSuitable(tried, options);
        NearSearch near = new NearSearch(caller, config, tried.pattern(), open == null ? Map.of() : open.parameters());
        NearSearch.Search<Cursor<Map<String, @Nullable Object>>> search =
                (graphs, own, guard) -> sorted(graphs, tried, own, guard);
        Cursor<Map<String, @Nullable Object>> rows = QueryScan.isStreamed(tried)
                ? near.tryIfNear(search)
                : near.hasNothingToSave() ? null : near.tryWithoutOrder(search);
        return rows != null ? hosted(rows) : wide(open == null ? tried : caller.query(text, config), near);
    }

    /** Null if the rows would come as they are found, and are many. Otherwise all the work is done here. */
    private static @Nullable Cursor<Map<String, @Nullable Object>> sorted(
            GraphVersion graphs, Query query, Options near, Guard guard) {
        if (QueryScan.isStreamed(query)
                && !new Scan(
                                graphs,
                                query.pattern(),
                                near.copy().parallel(Parallel.EACH).limit(FEW_MATCHES),
                                guard)
                        .count()
                        .complete()) {
            return null;
        }
        return new QueryScan(graphs, query, near, guard).rowsAtHand();
    }

    private Stream<QueryRow> wide(Query query, NearSearch near) {
        Pattern pattern = query.pattern();
        CallData data = new CallData(caller, config, PropertyKeys.testedBy(pattern));
        Guard timed = caller.guard().and(config.deadline);
        Anchors anchors = new Anchors(caller.transaction(), caller.session(), pattern, config.bindings, timed);
        GraphSet graphs = data.aroundAsOneSet(pattern, () -> Needs.of(pattern, config.induced, false), anchors::all);
        // Sorted rows are the same whatever else the graphs hold.
        boolean dependsOnThePlan = QueryScan.isStreamed(query) && data.baseline() == null;
        Cursor<Map<String, @Nullable Object>> rows = dependsOnThePlan && near.isNear(pattern)
                ? sorted(GraphVersion.of(graphs), query, near.options(), caller.guard())
                : null;
        return data.checked(hosted(
                rows != null
                        ? rows
                        : new QueryScan(
                                        dependsOnThePlan
                                                ? viewOf(pattern, graphs, anchors, data.lease(), timed)
                                                : graphs,
                                        query,
                                        options,
                                        caller.guard())
                                .rows()));
    }

    private Stream<QueryRow> hosted(Cursor<Map<String, @Nullable Object>> rows) {
        return rows.map(new HostValues(caller.transaction())::rowOf).stream().map(QueryRow::new);
    }

    /** What the query can touch, which is the same whether the graphs were read for this call or cached. */
    private GraphSet viewOf(Pattern pattern, GraphSet graphs, Anchors anchors, @Nullable Lease lease, Guard timed) {
        Views.AnchorIds known = anchors.forViews(anchors.all());
        GraphSet around = known == null
                ? null
                : new Views(GraphVersion.of(graphs), config.scope.isCollection(), pattern, config.induced)
                        .around(options, known, caller.guard());
        if (around != null) {
            return around;
        }
        Projection projection = Projection.of(pattern, config.induced);
        return lease == null || config.scope.isCollection()
                ? projection.applyTo(graphs, timed)
                : lease.project(projection, timed);
    }
}
