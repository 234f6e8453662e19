package dev.neo4jsip.database;

import java.io.Console;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.AuthToken;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.driver.Result;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.exceptions.AuthenticationException;
import org.neo4j.driver.exceptions.Neo4jException;

/** A running Neo4j, over Bolt. The password is never an argument, where other users could read it. */
public final class RemoteDatabase implements Database {
    private static final String END_ORPHANS = """
            SHOW TRANSACTIONS YIELD transactionId AS id, metaData WHERE metaData.sipSession = $name
            TERMINATE TRANSACTIONS id YIELD message RETURN message""";

    private final Driver driver;
    private final Session session;
    private final String name = UUID.randomUUID().toString();
    private boolean mayHaveOrphan;

    private RemoteDatabase(Driver driver, @Nullable String database) {
        this.driver = driver;
        session =
                driver.session(database == null ? SessionConfig.defaultConfig() : SessionConfig.forDatabase(database));
    }

    /** Takes the password from {@code NEO4J_PASSWORD}, or asks for it if the server wants one. */
    @SuppressWarnings("SystemConsoleNull") // Where it is never null, a prompt without a terminal returns null.
    public static RemoteDatabase connect(String uri, String user, @Nullable String database) {
        String password = System.getenv("NEO4J_PASSWORD");
        try {
            try {
                AuthToken token = password == null ? AuthTokens.none() : AuthTokens.basic(user, password);
                return new RemoteDatabase(verified(uri, token), database);
            } catch (AuthenticationException e) {
                Console console = System.console();
                char[] typed =
                        password != null || console == null ? null : console.readPassword("Password for %s: ", user);
                if (typed == null) {
                    throw e;
                }
                return new RemoteDatabase(verified(uri, AuthTokens.basic(user, new String(typed))), database);
            }
        } catch (AuthenticationException e) {
            throw new DatabaseException(
                    uri + " refused the login of '" + user + "': set NEO4J_PASSWORD, and --user if needed", e);
        } catch (Neo4jException | IllegalArgumentException e) {
            throw new DatabaseException("Cannot connect to " + uri + ": " + e.getMessage(), e);
        }
    }

    @SuppressWarnings("deprecation") // The only way to keep this driver's log off standard error.
    private static Driver verified(String uri, AuthToken token) {
        Config config = Config.builder()
                .withLogging(Logging.none())
                .withTelemetryDisabled(true)
                .build();
        Driver driver = GraphDatabase.driver(uri, token, config);
        try {
            driver.verifyConnectivity();
            return driver;
        } catch (Neo4jException e) {
            driver.close();
            throw e;
        }
    }

    @Override
    public List<String> run(String cypher, Map<String, Object> parameters, Consumer<List<@Nullable Object>> rows) {
        try {
            return drain(session.run(cypher, parameters), rows);
        } catch (Neo4jException e) {
            throw DatabaseException.of(e);
        }
    }

    @Override
    public <T> T inTransaction(Function<Transaction, T> work) {
        if (mayHaveOrphan) {
            endOrphans();
        }
        TransactionConfig named = TransactionConfig.builder()
                .withMetadata(Map.of("sipSession", name))
                .build();
        try (org.neo4j.driver.Transaction tx = session.beginTransaction(named)) {
            T outcome = work.apply((cypher, parameters) -> {
                List<List<@Nullable Object>> rows = new ArrayList<>();
                return new Table(drain(tx.run(cypher, parameters), rows::add), rows);
            });
            tx.commit();
            return outcome;
        } catch (Neo4jException e) {
            DatabaseException failure = DatabaseException.of(e);
            mayHaveOrphan = FailureKinds.isLostConnection(failure);
            throw failure;
        }
    }

    /** The server may not have noticed a lost connection, whose transaction would keep its locks, or commit later. */
    private void endOrphans() {
        try {
            query(END_ORPHANS, Map.of("name", name));
        } catch (DatabaseException e) {
            // If the server does not allow this, the next transaction waits for the orphan's locks instead.
            if (FailureKinds.isTransient(e)) {
                throw e;
            }
        }
        mayHaveOrphan = false;
    }

    private static List<String> drain(Result result, Consumer<List<@Nullable Object>> rows) {
        while (result.hasNext()) {
            List<@Nullable Object> values = new ArrayList<>();
            result.next().values().forEach(value -> values.add(PlainValues.of(value.asObject())));
            rows.accept(values);
        }
        return result.keys();
    }

    @Override
    public void close() {
        try {
            session.close();
        } catch (Neo4jException ignored) {
            // Every statement has had its answer or its error, and a connection lost now changes neither.
        } finally {
            driver.close();
        }
    }
}
