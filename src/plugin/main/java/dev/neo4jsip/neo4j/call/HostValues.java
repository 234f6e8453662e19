package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.pattern.values.Point;
import dev.neo4jsip.pattern.values.Span;
import dev.neo4jsip.pattern.values.StoredEntity;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.time.temporal.TemporalUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.spatial.CRS;
import org.neo4j.graphdb.spatial.Coordinate;

/** Turns values in normal form into those that a procedure can return. */
final class HostValues {
    private final Transaction transaction;
    private boolean metADeletedOne;

    HostValues(Transaction transaction) {
        this.transaction = transaction;
    }

    /** Null if the row holds an entity that has been deleted since. */
    @Nullable
    Map<String, @Nullable Object> rowOf(Map<String, @Nullable Object> row) {
        metADeletedOne = false;
        Map<String, @Nullable Object> converted = ofEntries(row);
        return metADeletedOne ? null : converted;
    }

    private Map<String, @Nullable Object> ofEntries(Map<?, ?> map) {
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        map.forEach((key, value) -> entries.put(String.valueOf(key), of(value)));
        return entries;
    }

    private @Nullable Object of(@Nullable Object value) {
        if (value instanceof StoredEntity entity) {
            return entity.isNode() ? node(entity) : relationship(entity);
        }
        if (value instanceof StoredEntity.Path path) {
            List<StoredEntity> steps = path.steps();
            List<Node> nodes = Entities.all(steps.size() / 2 + 1, i -> node(steps.get(2 * i)));
            List<Relationship> relationships = Entities.all(steps.size() / 2, i -> relationship(steps.get(2 * i + 1)));
            return nodes == null || relationships == null ? null : new MatchedPath(nodes, relationships);
        }
        if (value instanceof List<?> list) {
            List<@Nullable Object> items = new ArrayList<>(list.size());
            list.forEach(item -> items.add(of(item)));
            return items;
        }
        if (value instanceof Map<?, ?> map) {
            return ofEntries(map);
        }
        return value instanceof Span span
                ? new HostDuration(span)
                : value instanceof Point point ? new HostPoint(point) : value;
    }

    private @Nullable Node node(StoredEntity entity) {
        Node node = EntityIds.node(transaction, entity.id());
        metADeletedOne |= node == null;
        return node;
    }

    private @Nullable Relationship relationship(StoredEntity entity) {
        Relationship relationship = EntityIds.relationship(transaction, entity.id());
        metADeletedOne |= relationship == null;
        return relationship;
    }

    /** Neo4j makes its own duration from the units. */
    private record HostDuration(Span span) implements TemporalAmount {
        @Override
        public List<TemporalUnit> getUnits() {
            return List.of(ChronoUnit.MONTHS, ChronoUnit.DAYS, ChronoUnit.SECONDS, ChronoUnit.NANOS);
        }

        @Override
        public long get(TemporalUnit unit) {
            return new long[] {span.months(), span.days(), span.seconds(), span.nanos()}
                    [getUnits().indexOf(unit)];
        }

        @Override
        public Temporal addTo(Temporal instant) {
            return span.addTo(instant);
        }

        @Override
        public Temporal subtractFrom(Temporal instant) {
            return span.times(-1).addTo(instant);
        }
    }

    /** It is its own reference system too. */
    private record HostPoint(Point point) implements org.neo4j.graphdb.spatial.Point, CRS {
        @Override
        public List<Coordinate> getCoordinates() {
            return List.of(
                    point.crs().hasHeight
                            ? new Coordinate(point.x(), point.y(), point.z())
                            : new Coordinate(point.x(), point.y()));
        }

        @Override
        public CRS getCRS() {
            return this;
        }

        @Override
        public int getCode() {
            return point.crs().srid;
        }

        @Override
        public String getType() {
            return point.crs().title;
        }

        @Override
        public String getHref() {
            return "https://spatialreference.org/ref/" + (point.crs().isGeographic ? "epsg/" : "sr-org/") + getCode()
                    + "/";
        }
    }
}
