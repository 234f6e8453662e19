package dev.neo4jsip.pattern.values;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The stored node or relationship that a graph knows by this id. It need not exist. */
public record StoredEntity(boolean isNode, long id) {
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
    public String toString() {
        return (isNode ? "Node[" : "Relationship[") + id + "]";
    }
}
