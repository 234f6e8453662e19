package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.neo4j.call.Results.CommonSubgraphRow;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.CommonSubgraph;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.SimilarityScan;
import dev.neo4jsip.scan.TimedOutException;
import dev.neo4jsip.scan.view.ViewMatch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One call of {@code sip.mcs}. */
public final class CommonSubgraphCall {
    private static final CommonSubgraphRow CUT_OFF = new CommonSubgraphRow(null, 0, false, Map.of(), Map.of());

    private final Caller caller;
    private final Config config;
    private final Pattern pattern;
    private final CallData data;

    public CommonSubgraphCall(Caller caller, Config config, @Nullable Object pattern) {
        this.caller = caller;
        this.config = config;
        this.pattern = caller.pattern(pattern, config);
        SimilarityScan.requireSuitable(this.pattern);
        data = new CallData(caller, config, PropertyKeys.testedBy(this.pattern));
    }

    public Stream<CommonSubgraphRow> rows() {
        try {
            // Similarity counts all of a graph's nodes, whatever their labels.
            GraphSet graphs = data.whole();
            SimilarityScan scan = new SimilarityScan(
                    graphs, pattern, config.options(), config.connected, config.commonAlgorithm, caller.guard());
            return config.topK == Options.NONE
                    ? data.checked(
                            scan.all(config.minSize).stream().mapMulti((common, rows) -> emit(graphs, common, rows)))
                    : closest(graphs, scan).stream();
        } catch (TimedOutException beforeTheSearch) {
            return Stream.of(CUT_OFF);
        }
    }

    /** A row that has gone stale gives its place to the next. */
    private List<CommonSubgraphRow> closest(GraphSet graphs, SimilarityScan scan) {
        for (long places = config.topK; ; places *= 2) {
            List<CommonSubgraph> ranking = scan.closest(places, Math.max(1, config.minSize));
            List<CommonSubgraphRow> rows = new ArrayList<>();
            for (int i = 0; i < ranking.size() && rows.size() < config.topK; i++) {
                emit(graphs, ranking.get(i), rows::add);
            }
            boolean wasCutOff = !ranking.isEmpty() && !ranking.get(0).optimal();
            if (rows.isEmpty() && wasCutOff) {
                return List.of(CUT_OFF);
            }
            if (rows.size() == config.topK || ranking.size() < places || (wasCutOff && config.deadline.hasPassed())) {
                return rows;
            }
        }
    }

    private void emit(GraphSet graphs, CommonSubgraph common, Consumer<CommonSubgraphRow> rows) {
        if (common.size() == 0) {
            data.keys()
                    .emit(
                            GraphVersion.of(graphs),
                            common.graph(),
                            rows,
                            key -> new CommonSubgraphRow(key, 0, common.optimal(), Map.of(), Map.of()));
            return;
        }
        Pattern kept = common.pattern();
        ViewMatch row = new ViewMatch(graphs, common.match());
        Baseline baseline = data.baseline();
        Entities entities = Entities.of(
                caller.transaction(),
                kept,
                baseline == null
                        ? row
                        : new Recheck(baseline, caller.termination(), kept, kept, new Options().induced(true))
                                .confirm(row));
        if (entities != null) {
            data.keys()
                    .emit(
                            row.key(),
                            rows,
                            key -> new CommonSubgraphRow(
                                    key,
                                    common.similarity(),
                                    common.optimal(),
                                    entities.nodesByName(kept),
                                    entities.relationshipsByName(kept)));
        }
    }
}
