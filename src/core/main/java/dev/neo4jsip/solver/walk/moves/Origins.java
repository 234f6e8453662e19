package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.pattern.condition.Failure;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Whether a leg leads from a vertex to any that will do as its end. One search back from all those ends answers for every vertex,
 * once the searches from single vertices have cost as much.
 */
public final class Origins implements Counter {
    private final Counter fromOne;
    private final Counter isAnEnd;
    private final Kinds endKinds;
    private final Traversal back;
    private final boolean isDirected;
    private final Frame frame;
    private final Reachable.Explorer explorer;
    private int graph = -1;
    private long spent;
    private @Nullable Reachable origins;
    private final BitSet ends = new BitSet();

    /** {@code isAnEnd} must depend on the end alone. The leg has one step, and needs at most one repetition. */
    public Origins(Counter fromOne, Counter isAnEnd, Kinds endKinds, Traversal back, boolean isDirected, Frame frame) {
        this.fromOne = fromOne;
        this.isAnEnd = isAnEnd;
        this.endKinds = endKinds;
        this.back = back;
        this.isDirected = isDirected;
        this.frame = frame;
        explorer = new Reachable.Explorer(back, frame);
    }

    @Override
    public long count() {
        if (graph != frame.firstVertex) {
            graph = frame.firstVertex;
            spent = 0;
            forget();
        }
        if (origins == null && spent > frame.endVertex - frame.firstVertex) {
            search();
        }
        int source = frame.nodes[back.to()];
        boolean isItsOwnEnd = ends.get(source - graph);
        // Without a direction, the walk may be one relationship there and back.
        if (origins != null && (isDirected || !isItsOwnEnd)) {
            return origins.find(source) >= 0 || (isItsOwnEnd && back.leg().least() == 0) ? 1 : 0;
        }
        long before = frame.work();
        long count = fromOne.count();
        spent += frame.work() - before;
        return count;
    }

    private void search() {
        Failure earlier = frame.failure;
        frame.failure = null;
        IntArrayList all = new IntArrayList();
        for (int v = Math.max(graph, endKinds.first); v < Math.min(frame.endVertex, endKinds.end); v++) {
            frame.spend(1);
            frame.nodes[back.from()] = v;
            if (endKinds.accepts(v) && isAnEnd.count() != 0) {
                all.add(v);
                ends.set(v - graph);
            }
        }
        origins = new Reachable(explorer, all, back.leg().most());
        origins.has(Integer.MAX_VALUE);
        // Only a search from the vertex can tell whether its answer depends on a condition without a value.
        if (frame.failure != null) {
            forget();
            spent = Long.MIN_VALUE;
        }
        frame.failure = earlier;
    }

    private void forget() {
        if (origins != null) {
            origins.release();
        }
        origins = null;
        ends.clear();
    }
}
