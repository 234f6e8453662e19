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
import org.neo4j.driver.types.IsoDuration;
import org.neo4j.driver.types.Point;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.values.storable.CoordinateReferenceSystem;
import org.neo4j.values.storable.DurationValue;

/** Turns the values of the embedded API and of the driver into the same plain ones. */
final class PlainValues {
    private PlainValues() {}

    static @Nullable Object of(@Nullable Object value) {
        if (value instanceof Node node) {
            return stored(node);
        }
        if (value instanceof org.neo4j.driver.types.Node node) {
            List<String> labels = StreamSupport.stream(node.labels().spliterator(), false)
                    .sorted()
                    .toList();
            return new StoredNode(labels, entries(node.asMap()));
        }
        if (value instanceof Relationship relationship) {
            return stored(relationship);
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
        return scalar(value);
    }

    private static @Nullable Object scalar(@Nullable Object value) {
        if (value instanceof IsoDuration duration) {
            return DurationValue.duration(
                    duration.months(), duration.days(), duration.seconds(), duration.nanoseconds());
        }
        if (value instanceof Point point) {
            double[] coordinates = Double.isNaN(point.z())
                    ? new double[] {point.x(), point.y()}
                    : new double[] {point.x(), point.y(), point.z()};
            return org.neo4j.values.storable.Values.pointValue(
                    CoordinateReferenceSystem.get(point.srid()), coordinates);
        }
        // Bolt has no 32-bit floats and no characters.
        if (value instanceof Float number) {
            return number.doubleValue();
        }
        return value instanceof Character character ? character.toString() : value;
    }

    /** Over Bolt, what the statement deleted comes back empty. */
    private static StoredNode stored(Node node) {
        try {
            List<String> labels = StreamSupport.stream(node.getLabels().spliterator(), false)
                    .map(Label::name)
                    .sorted()
                    .toList();
            return new StoredNode(labels, entries(node.getAllProperties()));
        } catch (NotFoundException | IllegalStateException deleted) {
            return new StoredNode(List.of(), Map.of());
        }
    }

    private static StoredRelationship stored(Relationship relationship) {
        try {
            return new StoredRelationship(relationship.getType().name(), entries(relationship.getAllProperties()));
        } catch (NotFoundException | IllegalStateException deleted) {
            return new StoredRelationship("", Map.of());
        }
    }

    private static Map<String, Object> entries(Map<?, ?> map) {
        Map<String, Object> plain = new TreeMap<>();
        map.forEach((key, value) -> plain.put(String.valueOf(key), of(value)));
        return plain;
    }
}
