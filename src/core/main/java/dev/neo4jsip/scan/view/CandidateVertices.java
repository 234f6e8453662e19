package dev.neo4jsip.scan.view;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/** The vertices that a pattern node may map to. Each keeps the position at which it was added, also after it is dropped. */
final class CandidateVertices {
    static final int ABSENT = -1;

    private final IntArrayList vertices;
    private final Int2IntOpenHashMap positions;
    private final BitSet dropped = new BitSet();
    private int alive;

    CandidateVertices(int expected) {
        vertices = new IntArrayList(expected);
        positions = new Int2IntOpenHashMap(expected, 0.5f);
        positions.defaultReturnValue(ABSENT);
    }

    /** Returns the position, also of a vertex that was there before. */
    int add(int vertex) {
        int known = positions.putIfAbsent(vertex, vertices.size());
        if (known != ABSENT) {
            return known;
        }
        vertices.add(vertex);
        alive++;
        return vertices.size() - 1;
    }

    /** The position of a vertex that is alive, or {@link #ABSENT}. */
    int find(int vertex) {
        int position = positions.get(vertex);
        return position == ABSENT || dropped.get(position) ? ABSENT : position;
    }

    int vertex(int position) {
        return vertices.getInt(position);
    }

    boolean isAlive(int position) {
        return !dropped.get(position);
    }

    /** False if it had been dropped before. */
    boolean drop(int position) {
        if (dropped.get(position)) {
            return false;
        }
        dropped.set(position);
        alive--;
        return true;
    }

    int alive() {
        return alive;
    }

    int added() {
        return vertices.size();
    }
}
