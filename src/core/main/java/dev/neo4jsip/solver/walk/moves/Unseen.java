package dev.neo4jsip.solver.walk.moves;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;

/** Where repeats make no difference: has no way if a node had the same vertex before, with all else that matters the same. */
public final class Unseen extends Move {
    private static final int BYTES_PER_VERTEX = 16;

    private final int node;
    private final int[] otherNodes;
    private final int[] otherRelationships;
    private final int[] others;
    private final Frame frame;
    private final GrowingReservation memory = new GrowingReservation();
    private IntOpenHashSet seen = new IntOpenHashSet();
    private int searches = -1;
    private boolean isDone;

    public Unseen(int node, int[] otherNodes, int[] otherRelationships, Frame frame) {
        this.node = node;
        this.otherNodes = otherNodes;
        this.otherRelationships = otherRelationships;
        this.frame = frame;
        others = new int[otherNodes.length + otherRelationships.length];
    }

    @Override
    public void start() {
        boolean isSame = searches == frame.searches;
        for (int i = 0; i < others.length; i++) {
            int element = i < otherNodes.length
                    ? frame.nodes[otherNodes[i]]
                    : frame.relationships[otherRelationships[i - otherNodes.length]];
            isSame &= others[i] == element;
            others[i] = element;
        }
        // A new set, since clearing one costs its greatest size.
        if (!isSame) {
            seen = new IntOpenHashSet();
            memory.empty();
            searches = frame.searches;
        }
        isDone = false;
    }

    @Override
    public boolean next() {
        boolean isNew = !isDone && seen.add(frame.nodes[node]);
        isDone = true;
        memory.add(isNew ? BYTES_PER_VERTEX : 0);
        return isNew;
    }
}
