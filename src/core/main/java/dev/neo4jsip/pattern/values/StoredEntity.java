package dev.neo4jsip.pattern.values;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The stored node or relationship that a graph knows by this id. It need not exist.
 *
 * @param position where the searched graph has it, or -1 if it came from elsewhere; no part of its identity
 */
public record StoredEntity(boolean isNode, long id, int position) {
    public StoredEntity(boolean isNode, long id) {
        this(isNode, id, -1);
    }

    /** A path, as its nodes and relationships in turn. */
    public record Path(List<StoredEntity> steps) {}

    /** Whether a value in normal form is, or holds, a node, a relationship or a path. */
    public static boolean occursIn(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list.stream().anyMatch(StoredEntity::occursIn);
        }
        if (value instanceof Map<?, ?> map) {
            return map.values().stream().anyMatch(StoredEntity::occursIn);
        }
        return value instanceof StoredEntity || value instanceof Path;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StoredEntity entity && isNode == entity.isNode && id == entity.id;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(isNode ? id : ~id);
    }

    @Override
    public String toString() {
        return (isNode ? "Node[" : "Relationship[") + id + "]";
    }
}
