package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.neo4j.call.Results.CliqueRow;
import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.neo4j.read.Needs;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.scan.Clique;
import dev.neo4jsip.scan.TimedOutException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/** One call of {@code sip.clique}. */
public final class CliqueCall {
    private final Caller caller;
    private final Config config;
    private final CallData data;

    public CliqueCall(Caller caller, Config config) {
        this.caller = caller;
        this.config = config;
        data = new CallData(caller, config, PropertyKeys.NONE);
    }

    public Stream<CliqueRow> rows() {
        try {
            GraphSet graphs = data.whole();
            return data.checked(Clique.largest(graphs, config.options(), caller.guard()).stream()
                    .mapMulti((clique, rows) -> {
                        List<Node> nodes = holds(graphs, clique) ? nodesOf(caller.transaction(), graphs, clique) : null;
                        if (nodes != null) {
                            data.keys()
                                    .emit(
                                            graphs.key(clique.graph()),
                                            rows,
                                            key -> new CliqueRow(key, clique.optimal(), nodes));
                        }
                    }));
        } catch (TimedOutException beforeTheSearch) {
            return Stream.of(new CliqueRow(null, false, List.of()));
        }
    }

    private static @Nullable List<Node> nodesOf(Transaction transaction, GraphSet graphs, Clique clique) {
        return Entities.all(
                clique.vertices().size(),
                i -> EntityIds.node(
                        transaction, graphs.vertexId(clique.vertices().get(i))));
    }

    private boolean holds(GraphSet graphs, Clique clique) {
        Baseline baseline = data.baseline();
        if (baseline == null || baseline.equalsSnapshot()) {
            return true;
        }
        List<Node> nodes = nodesOf(baseline.transaction(), graphs, clique);
        if (nodes == null) {
            return false;
        }
        GraphSet live = baseline.among(nodes, graphs.key(clique.graph()), Needs.everything(PropertyKeys.NONE));
        Adjacency adjacency = live.adjacency();
        for (int v = 0; v < live.vertexCount(); v++) {
            if (adjacency.degree(v) - (adjacency.slot(v, v) < 0 ? 0 : 1) < nodes.size() - 1) {
                return false;
            }
        }
        return live.vertexCount() == nodes.size();
    }
}
