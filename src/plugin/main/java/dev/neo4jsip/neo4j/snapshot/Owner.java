package dev.neo4jsip.neo4j.snapshot;

import dev.neo4jsip.neo4j.kernel.RunningDatabase;
import java.util.Set;

/**
 * Whose a snapshot or a watch is.
 *
 * @param database its {@link RunningDatabase}, or where the server does not tell that, its name
 */
public record Owner(Object database, String user, Set<String> roles) {
    public boolean isSameUserAndDatabase(Owner other) {
        return database.equals(other.database) && user.equals(other.user);
    }
}
