package dev.neo4jsip.solver.domains;

/** A first-in, first-out queue of pattern nodes that holds each at most once. */
public final class NodeQueue {
    private final int[] ring;
    private final boolean[] queued;
    private int head;
    private int size;

    public NodeQueue(int nodes) {
        ring = new int[nodes];
        queued = new boolean[nodes];
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** True if the node was not queued already. */
    public boolean add(int u) {
        if (queued[u]) {
            return false;
        }
        queued[u] = true;
        int tail = head + size++;
        ring[tail < ring.length ? tail : tail - ring.length] = u;
        return true;
    }

    public int remove() {
        int u = ring[head];
        head = head + 1 == ring.length ? 0 : head + 1;
        size--;
        queued[u] = false;
        return u;
    }

    public void clear() {
        while (size > 0) {
            remove();
        }
    }
}
