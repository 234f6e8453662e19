package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.neo4j.kernel.ElementIds;
import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.pattern.text.ValueConstructors;
import dev.neo4jsip.pattern.values.StoredEntity;
import dev.neo4jsip.pattern.values.Values;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/** What one reading of a pattern takes from Neo4j, with a record of all that might be different the next time. */
final class PatternInputs implements ValueConstructors {
    private static final RecentValues<List<Object>, Object> CONSTRUCTED = new RecentValues<>(1 << 20);
    private static final Pattern WITH_OFFSET = Pattern.compile(".*\\d(Z|[+-]\\d\\d(:?\\d\\d)?)");
    private static final Pattern WITH_ZONE = Pattern.compile("[^T]*T[\\d:.,]+[Z+\\[-].*");

    /** Properties of entities, and values that rest on the database's time zone. */
    final List<@Nullable Object> observed = new ArrayList<>();

    private final Transaction transaction;
    private final Map<StoredEntity, Entity> entities = new HashMap<>();
    private boolean readTheClock;

    PatternInputs(Transaction transaction) {
        this.transaction = transaction;
    }

    boolean readTheClock() {
        return readTheClock;
    }

    /** The normal form of a value, which holds on to no transaction. */
    @Nullable
    Object detach(@Nullable Object value) {
        return Values.normalise(value, this::detachOther);
    }

    private Object detachOther(Object value) {
        if (value instanceof Path path) {
            List<StoredEntity> steps = new ArrayList<>();
            path.forEach(entity -> steps.add(stored(entity)));
            return new StoredEntity.Path(List.copyOf(steps));
        }
        return value instanceof Entity entity ? stored(entity) : value;
    }

    private StoredEntity stored(Entity entity) {
        StoredEntity stored = new StoredEntity(entity instanceof Node, EntityIds.of(entity));
        // A virtual entity cannot be found again by its id.
        entities.put(stored, entity);
        return stored;
    }

    @Override
    public @Nullable Object property(StoredEntity stored, String key) {
        Entity entity = entities.get(stored);
        if (entity == null || isDeleted(stored)) {
            throw new IllegalArgumentException(stored + " has been deleted");
        }
        try {
            Object value = detach(entity.getProperty(key, null));
            observed.add(value);
            return value;
        } catch (NotFoundException e) {
            throw new IllegalArgumentException(stored + " has been deleted", e);
        }
    }

    @Override
    public String elementIdPrefix(boolean ofNode) {
        String prefix = ElementIds.prefix(transaction, ofNode);
        observed.add(prefix);
        return prefix;
    }

    private boolean isDeleted(StoredEntity stored) {
        long id = stored.id();
        return id >= 0
                && (stored.isNode() ? EntityIds.node(transaction, id) : EntityIds.relationship(transaction, id))
                        == null;
    }

    @Override
    public @Nullable Object call(String name, @Nullable Object argument) {
        if (StoredEntity.occursIn(argument)) {
            throw new IllegalArgumentException("it takes no node, relationship or path here; pass their properties");
        }
        if (argument == null
                || (argument instanceof Map<?, ?> map && map.keySet().stream().allMatch(PatternInputs::isZoneKey))) {
            readTheClock = true;
            return execute(name, argument);
        }
        if (mayUseDefaultZone(name, argument)) {
            Object value = execute(name, argument);
            observed.add(value);
            return value;
        }
        List<Object> key = List.of(name, argument);
        Object value = CONSTRUCTED.get(key);
        if (value == null) {
            value = execute(name, argument);
            return value == null ? null : CONSTRUCTED.keep(key, value, 256 + Values.bytes(key));
        }
        return value;
    }

    private static boolean isZoneKey(@Nullable Object key) {
        return "timezone".equalsIgnoreCase(String.valueOf(key));
    }

    /** A time in a named zone counts too, since it takes the offset that the zone has today. */
    private static boolean mayUseDefaultZone(String name, Object argument) {
        if (name.equals("time")) {
            return !(argument instanceof String text
                    && WITH_OFFSET.matcher(text).matches());
        }
        return name.equals("datetime")
                && !(argument instanceof ZonedDateTime
                        || (argument instanceof String text
                                && WITH_ZONE.matcher(text).matches())
                        || (argument instanceof Map<?, ?> map && map.get("timezone") != null));
    }

    /** Neo4j makes the value, so that formats and the default time zone are its own. The name is from a fixed list. */
    private @Nullable Object execute(String name, @Nullable Object argument) {
        String query = "RETURN " + name + (argument == null ? "()" : "($argument)") + " AS value";
        try (Result result = transaction.execute(query, argument == null ? Map.of() : Map.of("argument", argument))) {
            return Values.normalise(result.next().get("value"));
        } catch (QueryExecutionException e) {
            // Any other failure is not the argument's, and must keep its status.
            throw e.getStatusCode().startsWith("Neo.ClientError") ? new IllegalArgumentException(e.getMessage(), e) : e;
        }
    }
}
