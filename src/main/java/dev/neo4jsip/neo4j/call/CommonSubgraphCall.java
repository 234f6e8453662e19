package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.neo4j.call.Results.CommonSubgraphRow;
import dev.neo4jsip.neo4j.held.Snapshot;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.CommonSubgraph;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.SimilarityScan;
import dev.neo4jsip.scan.TimedOutException;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One call of {@code sip.mcs}. */
public final class CommonSubgraphCall {
    private final Caller caller;
    private final Config config;
    private final Pattern pattern;
    private final @Nullable Snapshot snapshot;

    public CommonSubgraphCall(Caller caller, Config config, @Nullable Object pattern) {
        this.caller = caller;
        this.config = config;
        this.pattern = caller.pattern(pattern, config);
        snapshot = caller.snapshotFor(this.pattern, config);
    }

    public Stream<CommonSubgraphRow> rows() {
        try {
            // Similarity counts all of a graph's nodes, whatever their labels.
            GraphSet graphs = caller.wholeGraphs(snapshot, pattern, config);
            SimilarityScan scan = new SimilarityScan(
                    graphs, pattern, config.options(), config.connected, config.commonAlgorithm, caller.guard());
            Stream<CommonSubgraph> found = config.topK == Options.NONE
                    ? scan.all(config.minSize).stream()
                    : scan.closest(config.topK, Math.max(1, config.minSize)).stream();
            return found.mapMulti((common, rows) -> emit(graphs, common, rows));
        } catch (TimedOutException beforeTheSearch) {
            return Stream.of(new CommonSubgraphRow(null, 0, false, Map.of(), Map.of()));
        }
    }

    private void emit(GraphSet graphs, CommonSubgraph common, Consumer<CommonSubgraphRow> rows) {
        GraphKeys keys = new GraphKeys(caller.transaction(), graphs, snapshot);
        if (common.size() == 0) {
            keys.emit(common.graph(), rows, key -> new CommonSubgraphRow(key, 0, common.optimal(), Map.of(), Map.of()));
            return;
        }
        Pattern kept = common.pattern();
        Entities entities = snapshot == null
                ? Entities.of(caller.transaction(), graphs, kept, common.match())
                : new Recheck(caller, snapshot, kept, true, Injectivity.INJECTIVE).confirm(common.match());
        if (entities != null) {
            keys.emit(
                    common.graph(),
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
