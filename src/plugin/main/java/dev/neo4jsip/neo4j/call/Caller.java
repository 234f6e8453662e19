package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.neo4j.snapshot.Owner;
import dev.neo4jsip.pattern.Limits;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.security.SecurityContext;

/** The transaction and the user behind one call, and what the call holds until it ends. */
public final class Caller {
    // While a text is parsed, each character may be a token.
    private static final long BYTES_PER_CHARACTER = 100;

    private final GraphDatabaseService database;
    private final Transaction transaction;
    private final @Nullable KernelSession session;
    private final SecurityContext security;
    private final CallGuard guard;
    private final List<Runnable> releases = new ArrayList<>(2);

    public Caller(
            GraphDatabaseService database,
            Transaction transaction,
            @Nullable KernelSession session,
            SecurityContext security,
            CallGuard guard) {
        this.database = database;
        this.transaction = transaction;
        this.session = session;
        this.security = security;
        this.guard = guard;
    }

    /** Runs a call, and frees what it holds when it fails or its rows are closed. */
    public <T> Stream<T> run(Function<Caller, Stream<T>> call) {
        try {
            return call.apply(this).onClose(this::end);
        } catch (RuntimeException | Error e) {
            end();
            throw e;
        }
    }

    void atTheEnd(Runnable release) {
        releases.add(release);
    }

    private void end() {
        guard.close();
        releases.forEach(Runnable::run);
    }

    Transaction transaction() {
        return transaction;
    }

    /** Null on a server whose internal APIs are not as expected. */
    @Nullable
    KernelSession session() {
        return session;
    }

    SecurityContext security() {
        return security;
    }

    public Guard guard() {
        return guard;
    }

    /** A guard for work so small and short-lived that it is not charged. */
    @SuppressWarnings("UnnecessaryMethodReference") // It leaves reserve behind.
    Guard termination() {
        return guard::check;
    }

    Pattern pattern(@Nullable Object argument, Config config) {
        Pattern pattern = parsed(argument, () -> Patterns.read(argument, config.params, transaction));
        config.requireKindsOf(pattern);
        return pattern;
    }

    /** Null unless some parameters have had several values, and can be left open. */
    Patterns.@Nullable Open<Pattern> openPattern(@Nullable Object argument, Config config) {
        Patterns.Open<Pattern> open = argument instanceof String text && !config.params.isEmpty()
                ? parsed(text, () -> Patterns.readOpen(text, config.params, transaction))
                : null;
        if (open != null) {
            config.requireKindsOf(open.parsed());
        }
        return open;
    }

    /** As {@link #openPattern}. */
    Patterns.@Nullable Open<Query> openQuery(String text, Config config) {
        Patterns.Open<Query> open = config.params.isEmpty()
                ? null
                : parsed(text, () -> Patterns.readOpenQuery(text, config.params, transaction));
        if (open != null) {
            config.requireKindsOf(open.parsed().pattern());
        }
        return open;
    }

    Query query(String text, Config config) {
        Query query = parsed(text, () -> Patterns.readQuery(text, config.params, transaction));
        config.requireKindsOf(query.pattern());
        return query;
    }

    private <T extends @Nullable Object> T parsed(@Nullable Object argument, Supplier<T> parser) {
        long parsing =
                argument instanceof String text ? BYTES_PER_CHARACTER * Math.min(text.length(), Limits.TEXT_LENGTH) : 0;
        guard.reserve(parsing);
        T result = parser.get();
        guard.reserve(-parsing);
        return result;
    }

    Owner owner() {
        return new Owner(
                session == null ? database.databaseName() : session.store(),
                security.subject().executingUser(),
                Set.copyOf(security.roles()));
    }
}
