package dev.neo4jsip.neo4j.kernel;

import it.unimi.dsi.fastutil.longs.LongArrayList;

/** The entities that some commits touched. It says what to read again, and nothing of what they have become. */
public final class TouchedEntities {
    /** Created, deleted, relabelled, given another value, or at an end of a relationship that came or went. */
    public final LongArrayList nodes = new LongArrayList(0);

    /** Created, or given another value. */
    public final LongArrayList relationships = new LongArrayList(0);

    /** For each deleted relationship its id, its start and its end. */
    public final LongArrayList deletions = new LongArrayList(0);

    public int size() {
        return nodes.size() + relationships.size() + deletions.size() / 3;
    }

    public void add(TouchedEntities other) {
        nodes.addAll(other.nodes);
        relationships.addAll(other.relationships);
        deletions.addAll(other.deletions);
    }
}
