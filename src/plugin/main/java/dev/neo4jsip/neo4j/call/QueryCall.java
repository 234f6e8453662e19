package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.cache.Lease;
import dev.neo4jsip.neo4j.call.Results.QueryRow;
import dev.neo4jsip.neo4j.read.Anchors;
import dev.neo4jsip.neo4j.read.Needs;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.Query;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.QueryScan;
import dev.neo4jsip.scan.view.Projection;
import dev.neo4jsip.scan.view.Views;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One call of {@code sip.query}. */
public final class QueryCall {
    private final Caller caller;
    private final Config config;
    private final Query query;
    private final Pattern pattern;
    private final Options options;

    public QueryCall(Caller caller, Config config, @Nullable String text) {
        if (text == null) {
            throw new PatternException("The query must be a string, but is null");
        }
        this.caller = caller;
        this.config = config;
        query = caller.query(text, config);
        pattern = query.pattern();
        options = config.options().byId();
        QueryScan.requireSuitable(query, options);
    }

    public Stream<QueryRow> rows() {
        CallData data = new CallData(caller, config, PropertyKeys.testedBy(pattern));
        Guard timed = caller.guard().and(config.deadline);
        Anchors anchors = new Anchors(caller.transaction(), caller.session(), pattern, config.bindings, timed);
        GraphSet graphs = data.aroundAsOneSet(pattern, () -> Needs.of(pattern, config.induced, false), anchors::all);
        // Sorted rows are the same whatever else the graphs hold.
        GraphSet searched = QueryScan.isStreamed(query) && data.baseline() == null
                ? viewOf(graphs, anchors, data.lease(), timed)
                : graphs;
        HostValues values = new HostValues(caller.transaction());
        return data.checked(new QueryScan(searched, query, options, caller.guard())
                .rows().map(values::rowOf).stream().map(QueryRow::new));
    }

    /** What the query can touch, which is the same whether the graphs were read for this call or cached. */
    private GraphSet viewOf(GraphSet graphs, Anchors anchors, @Nullable Lease lease, Guard timed) {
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
