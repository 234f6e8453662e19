package dev.neo4jsip.database;

import dev.neo4jsip.database.Database.StoredNode;
import dev.neo4jsip.database.Database.StoredRelationship;
import dev.neo4jsip.pattern.values.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/** Turns the values of the embedded API and of the driver into the same plain ones. */
final class PlainValues {
    private PlainValues() {}

    static @Nullable Object of(@Nullable Object value) {
        if (value instanceof Node node) {
            List<String> labels = StreamSupport.stream(node.getLabels().spliterator(), false)
                    .map(Label::name)
                    .sorted()
                    .toList();
            return new StoredNode(labels, entries(node.getAllProperties()));
        }
        if (value instanceof org.neo4j.driver.types.Node node) {
            List<String> labels = StreamSupport.stream(node.labels().spliterator(), false)
                    .sorted()
                    .toList();
            return new StoredNode(labels, entries(node.asMap()));
        }
        if (value instanceof Relationship relationship) {
            return new StoredRelationship(relationship.getType().name(), entries(relationship.getAllProperties()));
        }
        if (value instanceof org.neo4j.driver.types.Relationship relationship) {
            return new StoredRelationship(relationship.type(), entries(relationship.asMap()));
        }
        if (value instanceof org.neo4j.driver.types.Path path) {
            List<Object> entities = new ArrayList<>(List.of(path.start()));
            path.forEach(segment -> entities.addAll(List.of(segment.relationship(), segment.end())));
            return of(entities);
        }
        if (value instanceof Map<?, ?> map) {
            return entries(map);
        }
        if (Values.asList(value) instanceof Iterable<?> items) {
            List<@Nullable Object> plain = new ArrayList<>();
            items.forEach(item -> plain.add(of(item)));
            return plain;
        }
        return value;
    }

    private static Map<String, Object> entries(Map<?, ?> map) {
        Map<String, Object> plain = new TreeMap<>();
        map.forEach((key, value) -> plain.put(String.valueOf(key), of(value)));
        return plain;
    }
}
