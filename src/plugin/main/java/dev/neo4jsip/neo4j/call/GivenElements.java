package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.neo4j.kernel.ElementIds;
import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.pattern.values.Values;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/** The ids of the nodes and relationships in a config value. As in Cypher, null is none. Nor does one match that is not stored. */
record GivenElements(LongList nodes, LongList relationships) {
    /** {@code place} names the value for an error. */
    static GivenElements of(@Nullable Object value, String place, Transaction transaction) {
        GivenElements given = new GivenElements(new LongArrayList(1), new LongArrayList(1));
        for (Object item : value instanceof List<?> list ? list : Collections.singleton(value)) {
            if (item instanceof Entity entity) {
                given.ofKind(entity instanceof Node).add(EntityIds.of(entity));
            } else if (item != null
                    && !(item instanceof String text
                            && (given.add(text, true, transaction) || given.add(text, false, transaction)))) {
                throw new IllegalArgumentException(place
                        + " must be a node, a relationship, an element id of this database, or a list of those, but has "
                        + Values.describe(item));
            }
        }
        return given;
    }

    private boolean add(String elementId, boolean isNode, Transaction transaction) {
        String prefix = ElementIds.prefix(transaction, isNode);
        return elementId.startsWith(prefix)
                && elementId.substring(prefix.length()).matches("\\d{1,18}")
                && ofKind(isNode).add(Long.parseLong(elementId.substring(prefix.length())));
    }

    LongList ofKind(boolean isNode) {
        return isNode ? nodes : relationships;
    }
}
