package dev.neo4jsip.graph;

import java.util.List;

/** The graphs {@code from} up to {@code end} of a set. Not a stable part of the interface. */
public record GraphRange(GraphSet set, int from, int end) {
    public static GraphRange whole(GraphSet set) {
        return new GraphRange(set, 0, set.graphCount());
    }

    /** Adds a part to a list, as an extension of the last if it is one. */
    public static void append(List<GraphRange> parts, GraphSet set, int from, int end) {
        GraphRange last = parts.isEmpty() ? null : parts.get(parts.size() - 1);
        if (last != null && last.set == set && last.end == from) {
            parts.set(parts.size() - 1, new GraphRange(set, last.from, end));
        } else if (from < end) {
            parts.add(new GraphRange(set, from, end));
        }
    }

    public int graphCount() {
        return end - from;
    }

    public int firstVertex() {
        return set.firstVertex(from);
    }

    public int endVertex() {
        return set.firstVertex(end);
    }

    public int vertexCount() {
        return endVertex() - firstVertex();
    }

    public int firstSlot() {
        return set.adjacency().start[firstVertex()];
    }

    public int slotCount() {
        return set.adjacency().start[endVertex()] - firstSlot();
    }

    public int firstRelationship() {
        return relationshipsBelow(firstVertex());
    }

    public int endRelationship() {
        return relationshipsBelow(endVertex());
    }

    /** The first slot at or after the start of a graph leads upwards, so it has the next relationship. */
    private int relationshipsBelow(int firstOfGraph) {
        Adjacency lists = set.adjacency();
        int slot = lists.start[firstOfGraph];
        return slot == lists.neighbour.length ? set.relationshipCount() : lists.firstRelationship[slot];
    }

    /** Roughly the elements that a copy takes. */
    public long size() {
        return graphCount() + (long) vertexCount() + slotCount() / 2;
    }
}
