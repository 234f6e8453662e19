package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.view.ViewMatch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/** The stored nodes and relationships of a match, in the pattern's order. Look-ups give null if one has been deleted. */
record Entities(List<Node> nodes, List<Relationship> relationships) {
    static @Nullable Entities of(Transaction transaction, Pattern pattern, @Nullable ViewMatch row) {
        if (row == null) {
            return null;
        }
        List<Node> nodes = nodesOf(transaction, pattern, row);
        List<Relationship> relationships = relationshipsOf(transaction, pattern, row);
        return nodes == null || relationships == null ? null : new Entities(nodes, relationships);
    }

    static @Nullable List<Node> nodesOf(Transaction transaction, Pattern pattern, ViewMatch row) {
        return all(pattern.nodes().size(), u -> EntityIds.node(transaction, row.nodeId(u)));
    }

    static @Nullable List<Relationship> relationshipsOf(Transaction transaction, Pattern pattern, ViewMatch row) {
        return all(pattern.relationships().size(), r -> EntityIds.relationship(transaction, row.relationshipId(r)));
    }

    static <T> @Nullable List<T> all(int count, IntFunction<@Nullable T> lookUp) {
        List<T> entities = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            T entity = lookUp.apply(i);
            if (entity == null) {
                return null;
            }
            entities.add(entity);
        }
        return entities;
    }

    Map<String, Object> nodesByName(Pattern pattern) {
        return byName(nodes, u -> pattern.nodes().get(u).name());
    }

    Map<String, Object> relationshipsByName(Pattern pattern) {
        return byName(relationships, r -> pattern.relationships().get(r).name());
    }

    private static Map<String, Object> byName(List<?> entities, IntFunction<String> name) {
        Map<String, Object> named = new HashMap<>();
        for (int i = 0; i < entities.size(); i++) {
            named.put(name.apply(i), entities.get(i));
        }
        return named;
    }
}
