package dev.neo4jsip.neo4j.kernel;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import org.jspecify.annotations.Nullable;
import org.neo4j.storageengine.api.txstate.NodeState;
import org.neo4j.storageengine.api.txstate.ReadableTransactionState;
import org.neo4j.storageengine.api.txstate.RelationshipState;

/** The entities that some commits touched. It says what to read again, and nothing of what they have become. */
public final class TouchedEntities {
    public static final long UNKNOWN = -1;

    /** Created, deleted, relabelled, given another value, or at an end of a relationship that came or went. */
    public final LongArrayList nodes = new LongArrayList(0);

    /** Created, or given another value. */
    public final LongArrayList relationships = new LongArrayList(0);

    /** For each deleted relationship its id, its start and its end. */
    public final LongArrayList deletions = new LongArrayList(0);

    /** Those of the nodes that were deleted. Their ids may be in use again. */
    public final LongArrayList deletedNodes = new LongArrayList(0);

    /** Those of one transaction so far; null if they are more than {@code most}. The ends of its deletions are {@link #UNKNOWN}. */
    static @Nullable TouchedEntities of(ReadableTransactionState state, long most) {
        var nodes = state.addedAndRemovedNodes();
        var relationships = state.addedAndRemovedRelationships();
        if ((long) nodes.getAdded().size()
                        + nodes.getRemoved().size()
                        + relationships.getAdded().size()
                        + relationships.getRemoved().size()
                > most) {
            return null;
        }
        TouchedEntities changes = new TouchedEntities();
        nodes.getAdded().each(changes.nodes::add);
        nodes.getRemoved().each(changes.nodes::add);
        nodes.getRemoved().each(changes.deletedNodes::add);
        relationships.getRemoved().each(id -> changes.deletions.addAll(LongList.of(id, UNKNOWN, UNKNOWN)));
        relationships.getAdded().each(changes.relationships::add);
        for (NodeState node : state.modifiedNodes()) {
            if (!nodes.isAdded(node.getId()) && changes.nodes.add(node.getId()) && changes.size() > most) {
                return null;
            }
        }
        for (RelationshipState relationship : state.modifiedRelationships()) {
            long id = relationship.getId();
            if (!relationships.isAdded(id) && changes.relationships.add(id) && changes.size() > most) {
                return null;
            }
        }
        return changes;
    }

    public int size() {
        return nodes.size() + relationships.size() + deletions.size() / 3;
    }

    public void add(TouchedEntities other) {
        nodes.addAll(other.nodes);
        relationships.addAll(other.relationships);
        deletions.addAll(other.deletions);
        deletedNodes.addAll(other.deletedNodes);
    }
}
