package dev.neo4jsip.bench;

import dev.neo4jsip.database.EmbeddedDatabase;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "load",
        showDefaultValues = true,
        description =
                "Runs clients over Bolt, against an embedded Neo4j on loopback, that search, write, poll, cancel, and make"
                        + " and drop snapshots. Fails on a wrong row or an unexpected error.")
final class LoadTest extends Benchmark {
    private static final int ROUNDS = 4;
    private static final int MOST_FAULTS_SHOWN = 20;

    @Option(names = "--clients", paramLabel = "N", description = "From 1 to 64.")
    private int clients = 32;

    @Option(names = "--seconds", paramLabel = "N", description = "From 1 to 3600.")
    private int seconds = 60;

    LoadTest() {
        super("load");
    }

    @Override
    void measure(Path scratch) {
        if (clients < 1 || clients > 64 || seconds < 1 || seconds > 3600) {
            throw misuse("--clients must be from 1 to 64, and --seconds from 1 to 3600");
        }
        Map<String, Queue<Double>> times = new ConcurrentHashMap<>();
        Queue<String> faults = new ConcurrentLinkedQueue<>();
        ExecutorService threads = Executors.newFixedThreadPool(clients);
        table(List.of("After, s", "Heap in use after a collection, MB"));
        try (EmbeddedDatabase database = EmbeddedDatabase.temporary(0);
                Driver driver = GraphDatabase.driver(database.boltUri())) {
            LoadClient.prepare(database);
            List<LoadClient> all = IntStream.range(0, clients)
                    .mapToObj(number -> new LoadClient(driver, number, times, faults))
                    .toList();
            for (int round = 1; round <= ROUNDS; round++) {
                long endsAt = System.nanoTime() + seconds * 1_000_000_000L / ROUNDS;
                all.stream()
                        .map(client -> CompletableFuture.runAsync(() -> client.runUntil(endsAt), threads))
                        .toList()
                        .forEach(CompletableFuture::join);
                System.gc();
                row(
                        seconds * round / ROUNDS,
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20);
                progress("Round " + round + "/" + ROUNDS);
            }
        } finally {
            threads.shutdown();
        }
        table(List.of("Operation", "Runs", "Median, ms", "99th percentile, ms"));
        times.entrySet().stream().sorted(Map.Entry.comparingByKey()).forEach(operation -> {
            List<Double> sorted = new ArrayList<>(operation.getValue());
            sorted.sort(null);
            row(operation.getKey(), sorted.size(), sorted.get(sorted.size() / 2), sorted.get(sorted.size() * 99 / 100));
        });
        table(List.of("Wrong rows and unexpected errors"));
        row(faults.size());
        faults.stream().distinct().limit(MOST_FAULTS_SHOWN).forEach(this::fault);
    }
}
