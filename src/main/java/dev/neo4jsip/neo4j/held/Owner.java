package dev.neo4jsip.neo4j.held;

import java.util.Set;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.security.SecurityContext;

/**
 * Whose a snapshot is.
 *
 * @param storeId tells a database from an earlier one of the same name
 */
public record Owner(String database, String storeId, String user, Set<String> roles) {
    public static Owner of(Transaction transaction, SecurityContext security) {
        try (Result info = transaction.execute("CALL db.info() YIELD name, id")) {
            var row = info.next();
            return new Owner(
                    String.valueOf(row.get("name")),
                    String.valueOf(row.get("id")),
                    security.subject().executingUser(),
                    Set.copyOf(security.roles()));
        }
    }

    public boolean isSameUserAndStore(Owner other) {
        return database.equals(other.database) && storeId.equals(other.storeId) && user.equals(other.user);
    }

    public boolean replacesTheDatabaseOf(Owner other) {
        return database.equals(other.database) && !storeId.equals(other.storeId);
    }
}
