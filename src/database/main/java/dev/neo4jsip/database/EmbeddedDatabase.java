package dev.neo4jsip.database;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.configuration.connectors.ConnectorPortRegister;
import org.neo4j.configuration.connectors.ConnectorType;
import org.neo4j.configuration.helpers.SocketAddress;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.exceptions.KernelException;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.io.fs.FileUtils;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** A Neo4j in this JVM, with the procedures of each plugin that is on the class path. */
public final class EmbeddedDatabase implements Database {
    /** For {@code boltPort}: do not listen at all. Port 0 picks a free one. */
    public static final int NO_BOLT = -1;

    private static final String LOOPBACK = "127.0.0.1";
    // A plugin has the name of its class of procedures there.
    private static final String PROCEDURES = "META-INF/neo4j-sip/procedures";

    private final Path home;
    private final boolean temporary;
    private final DatabaseManagementService service;
    private final GraphDatabaseAPI database;
    private boolean closed;

    private EmbeddedDatabase(Path home, boolean temporary, int boltPort) {
        this.home = home.toAbsolutePath().normalize();
        this.temporary = temporary;
        try {
            service = new DatabaseManagementServiceBuilder(this.home)
                    .setConfig(GraphDatabaseSettings.udc_enabled, false)
                    .setConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
                    .setConfig(GraphDatabaseSettings.auth_enabled, false)
                    .setConfig(BoltConnector.enabled, boltPort != NO_BOLT)
                    .setConfig(BoltConnector.listen_address, new SocketAddress(LOOPBACK, Math.max(0, boltPort)))
                    .build();
        } catch (RuntimeException e) {
            throw new DatabaseException("Cannot start Neo4j in " + home + ": " + reason(e), e);
        }
        database = (GraphDatabaseAPI) service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
        try {
            GlobalProcedures registry = database.getDependencyResolver().resolveDependency(GlobalProcedures.class);
            for (URL list : Collections.list(getClass().getClassLoader().getResources(PROCEDURES))) {
                try (InputStream name = list.openStream()) {
                    Class<?> procedures =
                            Class.forName(new String(name.readAllBytes(), StandardCharsets.UTF_8).strip());
                    registry.registerProcedure(procedures);
                    registry.registerFunction(procedures);
                }
            }
        } catch (KernelException | IOException | ClassNotFoundException e) {
            throw new IllegalStateException("Neo4j refused the procedures", e);
        }
    }

    /** Opens the database under {@code home}, making it if there is none. */
    public static EmbeddedDatabase open(Path home, int boltPort) {
        // Neo4j's logging would report these with stack traces of its own.
        for (Path folder : List.of(home, home.resolve("logs"))) {
            try {
                if (!Files.isDirectory(folder)) {
                    Files.createDirectories(folder);
                }
            } catch (IOException e) {
                throw unwritable(home, folder, e);
            }
        }
        for (Path path : List.of(home.resolve("logs"), home.resolve("logs/debug.log"))) {
            if (Files.exists(path) && !Files.isWritable(path)) {
                throw unwritable(home, path, null);
            }
        }
        return new EmbeddedDatabase(home, false, boltPort);
    }

    private static DatabaseException unwritable(Path home, Path path, @Nullable IOException cause) {
        return new DatabaseException("Cannot start Neo4j in " + home + ": " + path + " cannot be written", cause);
    }

    /** An empty database that is deleted when it is closed. */
    public static EmbeddedDatabase temporary(int boltPort) {
        try {
            return new EmbeddedDatabase(Files.createTempDirectory("neo4j-sip-"), true, boltPort);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public GraphDatabaseService service() {
        return database;
    }

    public String boltUri() {
        ConnectorPortRegister ports = database.getDependencyResolver().resolveDependency(ConnectorPortRegister.class);
        return "bolt://" + LOOPBACK + ":"
                + ports.getLocalAddress(ConnectorType.BOLT).getPort();
    }

    @Override
    public List<String> run(String cypher, Map<String, Object> parameters, Consumer<List<@Nullable Object>> rows) {
        return translating(() -> database.executeTransactionally(cypher, parameters, result -> drain(result, rows)));
    }

    @Override
    public <T> T inTransaction(Function<Transaction, T> work) {
        return translating(() -> {
            try (org.neo4j.graphdb.Transaction tx = database.beginTx()) {
                T outcome = work.apply((cypher, parameters) -> {
                    List<List<@Nullable Object>> rows = new ArrayList<>();
                    return new Table(drain(tx.execute(cypher, parameters), rows::add), rows);
                });
                tx.commit();
                return outcome;
            }
        });
    }

    /** Neo4j's exceptions have no common class. */
    private static <T> T translating(Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException e) {
            throw e.getClass().getName().startsWith("org.neo4j.") ? DatabaseException.of(e) : e;
        }
    }

    private static List<String> drain(Result result, Consumer<List<@Nullable Object>> rows) {
        List<String> columns = result.columns();
        while (result.hasNext()) {
            Map<String, Object> row = result.next();
            List<@Nullable Object> values = new ArrayList<>(columns.size());
            columns.forEach(column -> values.add(PlainValues.of(row.get(column))));
            rows.accept(values);
        }
        return columns;
    }

    private static String reason(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        if (root instanceof AccessDeniedException denied) {
            return denied.getFile() + " cannot be written";
        }
        if (root instanceof OverlappingFileLockException) {
            return "this process has it open";
        }
        String message = String.valueOf(root.getMessage());
        return message.contains("lock") ? "another process has it open; reach that one with --uri" : message;
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        service.shutdown();
        try {
            if (temporary) {
                FileUtils.deleteDirectory(home);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
