package dev.neo4jsip.neo4j.cache;

import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.edit.GraphEdit;
import dev.neo4jsip.graph.edit.Versions;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.neo4j.kernel.TouchedEntities;
import dev.neo4jsip.neo4j.read.ChangeReader;
import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Lays a transaction's uncommitted writes over one committed version, for that transaction alone. The result serves its further
 * calls until it writes again.
 */
final class OwnWrites {
    private static final int MOST_TRANSACTIONS = 32;
    // In entities read: what a fresh read costs at least, and so what each call that goes without pays towards a layer.
    private static final long RENT = 150;

    /** Only its transaction's thread uses it. */
    private static final class Layer {
        final long revision;
        long paid;
        SoftReference<@Nullable GraphVersion> graphs = new SoftReference<>(null);

        Layer(long revision) {
            this.revision = revision;
        }
    }

    private final Map<Long, Layer> byTransaction = new ConcurrentHashMap<>(0);

    /** Null if a fresh read would be cheaper. What it makes is reserved with the guard. */
    @Nullable
    GraphVersion over(CopyVersion committed, KernelSession caller, ReadRequest request, Guard guard) {
        if (byTransaction.size() > MOST_TRANSACTIONS) {
            byTransaction.clear();
        }
        long revision = caller.revision();
        Layer layer = byTransaction.compute(
                caller.serialNumber(),
                (unused, known) -> known != null && known.revision == revision ? known : new Layer(revision));
        GraphVersion graphs = layer.graphs.get();
        if (graphs == null || !request.form().takes(graphs)) {
            layer.paid += RENT;
            long allowance = layer.paid + request.foreseenWork().getAsLong();
            boolean merges = request.form() == ReadRequest.Form.MERGED
                    || (request.form() == ReadRequest.Form.OVERLAY && !committed.graphs().isCollection);
            allowance -= merges ? Math.max(0, CachedCopy.priceOfMerging(committed.graphs()) - RENT) : 0;
            graphs =
                    allowance < 0 ? null : graphs != null ? graphs : read(committed, caller, request, allowance, guard);
            if (graphs == null) {
                return null;
            }
            graphs = request.form().takes(graphs) ? graphs : Versions.merged(graphs, guard);
            layer.graphs = new SoftReference<>(graphs);
        }
        guard.reserve(graphs.sets().stream()
                .filter(set -> !committed.graphs().sets().contains(set))
                .mapToLong(set -> set.bytes())
                .sum());
        return graphs;
    }

    private static @Nullable GraphVersion read(
            CopyVersion committed, KernelSession caller, ReadRequest request, long most, Guard guard) {
        TouchedEntities touched = caller.uncommitted(most);
        if (touched == null) {
            return null;
        }
        GraphEdit edit = new ChangeReader(
                        caller.transaction(), request.scope().withEveryGraph(), committed.keys(), guard)
                .read(touched, committed.graphs(), CopyVersion.NO_NODE);
        return Versions.layered(committed.graphs(), edit, guard);
    }
}
