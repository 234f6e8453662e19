package dev.neo4jsip.solver.walk.moves;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.jspecify.annotations.Nullable;

/** The steps that a leg which repeats has taken. Indexes count in the order of the search unless they say otherwise. */
public final class Route {
    /** A stack that can be searched quickly, however high it is. */
    private static final class Stack {
        private static final int MOST_SCANNED = 16;

        int[] items = new int[MOST_SCANNED];
        int size;
        // How often each item occurs beyond those that are scanned.
        private @Nullable Int2IntOpenHashMap higher;

        void push(int item) {
            if (size >= MOST_SCANNED) {
                items = IntArrays.grow(items, size + 1);
                higher = higher == null ? new Int2IntOpenHashMap() : higher;
                higher.addTo(item, 1);
            }
            items[size++] = item;
        }

        void truncate(int height) {
            for (int i = Math.max(height, MOST_SCANNED); i < size && higher != null; i++) {
                if (higher.addTo(items[i], -1) == 1) {
                    higher.remove(items[i]);
                }
            }
            size = height;
        }

        boolean contains(int item) {
            for (int i = Math.min(size, MOST_SCANNED) - 1; i >= 0; i--) {
                if (items[i] == item) {
                    return true;
                }
            }
            return size > MOST_SCANNED && higher != null && higher.containsKey(item);
        }
    }

    private final Stack relationships = new Stack();
    private final Stack interior = new Stack();
    private int source;
    private int end;
    private boolean isBackwards;

    void begin(int vertex, boolean backwards) {
        truncate(0);
        source = vertex;
        end = vertex;
        isBackwards = backwards;
    }

    void add(int relationship, int vertex) {
        if (relationships.size > 0) {
            interior.push(end);
        }
        relationships.push(relationship);
        end = vertex;
    }

    void truncate(int length) {
        if (length < length()) {
            end = vertex(length);
            relationships.truncate(length);
            interior.truncate(Math.max(0, length - 1));
        }
    }

    public int length() {
        return relationships.size;
    }

    int end() {
        return end;
    }

    int vertex(int index) {
        return index == 0 ? source : index == length() ? end : interior.items[index - 1];
    }

    int relationship(int index) {
        return relationships.items[index];
    }

    /** In the order in which the leg is written. */
    public int writtenVertex(int index) {
        return vertex(isBackwards ? length() - index : index);
    }

    public int writtenRelationship(int index) {
        return relationship(isBackwards ? length() - 1 - index : index);
    }

    /** Whether it takes a relationship, or passes a vertex between its ends. */
    public boolean has(boolean isNode, int element) {
        return (isNode ? interior : relationships).contains(element);
    }

    public boolean meets(boolean inANode, Route other) {
        Stack own = inANode ? interior : relationships;
        for (int i = 0; i < own.size; i++) {
            if (other.has(inANode, own.items[i])) {
                return true;
            }
        }
        return false;
    }
}
