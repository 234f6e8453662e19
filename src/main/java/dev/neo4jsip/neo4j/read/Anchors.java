package dev.neo4jsip.neo4j.read;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.view.Views;
import dev.neo4jsip.solver.model.Shape;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;

/** Finds the pattern nodes that are bound, or pinned by an indexed property, and the ids of their candidates. */
public final class Anchors {
    // A value that is this common pins nothing.
    private static final int MOST_CANDIDATES = 100_000;

    private final Transaction transaction;
    private final Indexes indexes;
    private final Pattern pattern;
    private final Map<String, long[]> bound;
    private final Guard guard;
    private boolean hasLooked;
    private @Nullable Map<Integer, long[]> all;

    public Anchors(
            Transaction transaction,
            @Nullable KernelSession session,
            Pattern pattern,
            Map<String, long[]> bound,
            Guard guard) {
        this.transaction = transaction;
        this.pattern = pattern;
        this.bound = bound;
        this.guard = guard;
        indexes = new Indexes(transaction, session);
    }

    /** Candidates by pattern node; null unless every component has an anchor. The indexes are asked once. */
    public @Nullable Map<Integer, long[]> all() {
        if (!hasLooked) {
            hasLooked = true;
            all = find(MOST_CANDIDATES);
        }
        return all;
    }

    /** As {@link #all}, but null if bindings alone would do, and with fewer candidates for a pin. */
    public @Nullable Map<Integer, long[]> withAPin(int mostCandidates) {
        Map<Integer, long[]> anchors = pattern.nodePropertyKeys().isEmpty() ? null : find(mostCandidates);
        return anchors == null || anchors.size() <= bound.size() ? null : anchors;
    }

    public Views.@Nullable AnchorIds forViews(@Nullable Map<Integer, long[]> ids) {
        return ids == null ? null : new Views.AnchorIds(ids, () -> AnchoredReader.mostSteps(indexes));
    }

    private @Nullable Map<Integer, long[]> find(int mostCandidates) {
        Map<Integer, long[]> anchors = new TreeMap<>();
        for (int u = 0; u < pattern.nodes().size(); u++) {
            Pattern.Node node = pattern.nodes().get(u);
            long[] candidates = bound.containsKey(node.name()) ? bound.get(node.name()) : seek(node, mostCandidates);
            if (candidates != null) {
                guard.reserve((long) Long.BYTES * candidates.length);
                anchors.put(u, candidates);
            }
        }
        if (anchors.isEmpty()) {
            return null;
        }
        for (int[] component : new Shape(pattern).components) {
            if (Arrays.stream(component).noneMatch(anchors::containsKey)) {
                return null;
            }
        }
        return anchors;
    }

    private long @Nullable [] seek(Pattern.Node node, int mostCandidates) {
        for (String label :
                node.properties().isEmpty() ? Set.<String>of() : node.labels().required()) {
            guard.check();
            Map<String, Object> values = indexes.seekable(label, node.properties());
            if (!values.isEmpty()) {
                LongArrayList found = new LongArrayList();
                try (ResourceIterator<Node> nodes = transaction.findNodes(Label.label(label), values)) {
                    while (nodes.hasNext() && found.size() <= mostCandidates) {
                        found.add(EntityIds.of(nodes.next()));
                    }
                }
                if (found.size() <= mostCandidates) {
                    return found.toLongArray();
                }
            }
        }
        return null;
    }
}
