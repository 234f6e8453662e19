package dev.neo4jsip.importer;

import dev.neo4jsip.database.Database.Transaction;
import dev.neo4jsip.database.DatabaseException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The record in the database of an unfinished import. Each batch locks it first and moves it on in the same transaction, so
 * whoever holds the lock knows what is stored, even if a commit was cut off on its way.
 *
 * <p>It starts as an empty node, which then becomes the import's first vertex. Patterns therefore meet no extra node, and
 * deleting what was imported deletes the record too.
 */
final class ImportMarker {
    static final List<String> PROPERTIES = List.of("sipImport", "sipImportRun", "sipImportSkip", "sipImportPlace");

    private static final String FREE_POSITION =
            "MATCH (n) WHERE n.graph IS :: INTEGER NOT NULL RETURN coalesce(max(n.graph) + 1, 0)";
    private static final String FIND = """
            MATCH (m) WHERE m.sipImport = $input AND m.sipImportSkip <= $skip
            RETURN elementId(m) ORDER BY m.sipImportPlace DESC""";
    private static final String CREATE = """
            CREATE (m:SipImport {sipImport: $input, sipImportRun: $run, sipImportSkip: $skip})
            RETURN elementId(m)""";
    private static final String MATCH = "MATCH (m) WHERE elementId(m) = $id AND m.sipImport = $input ";
    // Cypher takes the write lock before it reads a property that is set from itself.
    private static final String LOCK = MATCH + "SET m.sipImportRun = m.sipImportRun RETURN properties(m)";
    private static final String MOVE = MATCH + "SET m.sipImportRun = $run, m.sipImportPlace = $place";
    private static final String BECOME = MATCH + "REMOVE m:SipImport SET m:$($node.labels), m += $node.properties";
    private static final String DELETE_EMPTY =
            "MATCH (m:SipImport {sipImportRun: $run}) WHERE m.graph IS NULL DELETE m";
    private static final String REMOVE =
            MATCH + "AND m.sipImportRun = $run REMOVE m." + String.join(", m.", PROPERTIES);

    private final String input;
    private final long skip;
    private final String run = UUID.randomUUID().toString();
    private String id = "";
    private long freePosition;
    private boolean isEmpty;

    ImportMarker(String input, long skip) {
        this.input = input;
        this.skip = skip;
    }

    /** Takes over from an unfinished import of the same input that got as far as {@code skip}, or else starts anew. */
    ImportPlace claim(Transaction tx) {
        ImportPlace earlier = findEarlier(tx);
        freePosition = (Long) tx.value(FREE_POSITION, Map.of());
        if (earlier == null) {
            id = (String) tx.value(CREATE, Map.of("input", input, "run", run, "skip", skip));
        }
        ImportPlace place = earlier != null && earlier.elements() > 0
                ? earlier
                : new ImportPlace(earlier == null ? skip : earlier.graph(), 0, freePosition);
        move(tx, place);
        return place;
    }

    private @Nullable ImportPlace findEarlier(Transaction tx) {
        for (List<@Nullable Object> row :
                tx.query(FIND, Map.of("input", input, "skip", skip)).rows()) {
            id = String.valueOf(row.get(0));
            if (lockedProperties(tx).get("sipImportPlace") instanceof List<?> numbers) {
                ImportPlace place = ImportPlace.of(numbers);
                if (place.graph() >= skip) {
                    return place;
                }
            }
        }
        return null;
    }

    /** Waits for any commit that is under way, and says how far the import has come. */
    ImportPlace lock(Transaction tx) {
        Map<?, ?> properties = lockedProperties(tx);
        if (!run.equals(properties.get("sipImportRun"))) {
            throw new DatabaseException("another import of the same files took over, or its nodes were deleted", null);
        }
        isEmpty = !properties.containsKey("graph") && !properties.containsKey("smiles");
        return ImportPlace.of((List<?>) Objects.requireNonNull(properties.get("sipImportPlace")));
    }

    private Map<?, ?> lockedProperties(Transaction tx) {
        List<List<@Nullable Object>> rows =
                tx.query(LOCK, Map.of("id", id, "input", input)).rows();
        return !rows.isEmpty() && rows.get(0).get(0) instanceof Map<?, ?> properties ? properties : Map.of();
    }

    void move(Transaction tx, ImportPlace place) {
        tx.query(MOVE, Map.of("id", id, "input", input, "run", run, "place", place.toList()));
    }

    /** Whether it was no vertex yet when it was last locked. */
    boolean isEmpty() {
        return isEmpty;
    }

    /** Takes a node's labels and properties, and returns its element id. */
    String become(Transaction tx, Map<String, Object> node) {
        tx.query(BECOME, Map.of("id", id, "input", input, "node", node));
        return id;
    }

    /** The position after the highest that was stored when this run began. */
    long freePosition() {
        return freePosition;
    }

    void remove(Transaction tx) {
        tx.query(DELETE_EMPTY, Map.of("run", run));
        tx.query(REMOVE, Map.of("id", id, "input", input, "run", run));
    }
}
