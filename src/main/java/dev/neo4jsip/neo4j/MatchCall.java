package dev.neo4jsip.neo4j;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.Rows.CountRow;
import dev.neo4jsip.neo4j.Rows.MatchRow;
import dev.neo4jsip.neo4j.Rows.SearchRow;
import dev.neo4jsip.neo4j.read.Needs;
import dev.neo4jsip.neo4j.read.SnapshotReader;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.Count;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.scan.TimedOutException;
import java.math.BigInteger;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;

/** One call of {@code sip.match}, {@code sip.search} or {@code sip.count}: read, compile, scan. */
final class MatchCall {
    private final Transaction transaction;
    private final Guard termination;
    private final Config config;
    private final Pattern pattern;

    MatchCall(Transaction transaction, Guard termination, Config config, @Nullable Object pattern) {
        this.transaction = transaction;
        this.termination = termination;
        this.config = config;
        this.pattern = Patterns.read(pattern, config.params, transaction);
    }

    Stream<MatchRow> match() {
        GraphSet graphs = read();
        MatchRows rows = new MatchRows(transaction, graphs, pattern);
        return scan(graphs).matches().stream().map(rows::rowOf).filter(Objects::nonNull);
    }

    Stream<SearchRow> search() {
        GraphSet graphs = read();
        return scan(graphs).search().stream()
                .map(hit -> new SearchRow(graphs.key(hit.graph()), hit.status().name()));
    }

    Stream<CountRow> count() {
        long startedAt = System.nanoTime();
        try {
            GraphSet graphs = read();
            long readNanos = System.nanoTime() - startedAt;
            Scan scan = scan(graphs);
            long compileNanos = System.nanoTime() - startedAt - readNanos;
            if (!config.perGraph) {
                return Stream.of(new CountRow(null, scan.count(), readNanos, compileNanos));
            }
            return scan.countPerGraph().stream()
                    .map(count -> new CountRow(graphs.key(count.graph()), count, readNanos, compileNanos));
        } catch (TimedOutException beforeTheSearch) {
            Count nothing = new Count(Count.ALL_GRAPHS, BigInteger.ZERO, false, 0, 0, 0);
            return Stream.of(new CountRow(null, nothing, System.nanoTime() - startedAt, 0));
        }
    }

    private GraphSet read() {
        Needs needs = Needs.of(pattern, config.induced, config.perGraph && config.scope.isCollection());
        return SnapshotReader.read(transaction, config.scope, needs, termination.and(config.deadline));
    }

    private Scan scan(GraphSet graphs) {
        return new Scan(graphs, pattern, config.options, termination);
    }
}
