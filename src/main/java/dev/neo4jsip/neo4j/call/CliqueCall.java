package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.neo4j.call.Results.CliqueRow;
import dev.neo4jsip.neo4j.held.Snapshot;
import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.neo4j.read.Needs;
import dev.neo4jsip.neo4j.read.SnapshotReader;
import dev.neo4jsip.scan.Clique;
import dev.neo4jsip.scan.TimedOutException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** One call of {@code sip.clique}. */
public final class CliqueCall {
    private static final Needs STRUCTURE = Needs.everything(Set.of(), Set.of());

    private final Caller caller;
    private final Config config;
    private final @Nullable Snapshot snapshot;

    public CliqueCall(Caller caller, Config config) {
        this.caller = caller;
        this.config = config;
        snapshot = caller.snapshot(config);
    }

    public Stream<CliqueRow> rows() {
        try {
            GraphSet graphs = snapshot != null
                    ? snapshot.graphs()
                    : caller.reader(config, STRUCTURE).readAll();
            GraphKeys keys = new GraphKeys(caller.transaction(), graphs, snapshot);
            return Clique.largest(graphs, config.options(), caller.guard()).stream()
                    .mapMulti((clique, rows) -> {
                        List<Node> nodes = liveNodes(graphs, clique);
                        if (nodes != null) {
                            keys.emit(clique.graph(), rows, key -> new CliqueRow(key, clique.optimal(), nodes));
                        }
                    });

        } catch (TimedOutException beforeTheSearch) {
            return Stream.of(new CliqueRow(null, false, List.of()));
        }
    }

    private @Nullable List<Node> liveNodes(GraphSet graphs, Clique clique) {
        Object key = graphs.key(clique.graph());
        List<Node> nodes = Entities.all(
                clique.vertices().size(),
                i -> EntityIds.node(
                        caller.transaction(), graphs.vertexId(clique.vertices().get(i))));
        return nodes == null || (snapshot != null && !isStillAClique(snapshot, key, nodes)) ? null : nodes;
    }

    private boolean isStillAClique(Snapshot held, @Nullable Object key, List<Node> nodes) {
        GraphSet live = new SnapshotReader(
                        caller.transaction(), held.scope().onlyGraph(key), STRUCTURE, caller.termination())
                .readAmong(nodes);
        Adjacency adjacency = live.adjacency();
        for (int v = 0; v < live.vertexCount(); v++) {
            if (adjacency.degree(v) - (adjacency.slot(v, v) < 0 ? 0 : 1) < nodes.size() - 1) {
                return false;
            }
        }
        return live.vertexCount() == nodes.size();
    }
}
