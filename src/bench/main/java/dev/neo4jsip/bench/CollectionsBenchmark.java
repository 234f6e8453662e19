package dev.neo4jsip.bench;

import static dev.neo4jsip.bench.Scoreboard.geometricMean;
import static dev.neo4jsip.bench.Scoreboard.most;
import static dev.neo4jsip.bench.Scoreboard.total;

import dev.neo4jsip.bench.Scoreboard.Entry;
import dev.neo4jsip.database.EmbeddedDatabase;
import dev.neo4jsip.formats.graphs.CypherText;
import dev.neo4jsip.formats.graphs.GraphFile;
import dev.neo4jsip.formats.graphs.GraphWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "collections",
        description = "Times sip.search, through Cypher, on the AIDS, PDBS, PCM and PPI sets. A peer gets GFU files and"
                + " answers with the number of graphs that contain the pattern.")
final class CollectionsBenchmark extends Benchmark {
    static final double LIMIT_SECONDS = 20;
    static final String SEARCH = "CALL sip.search($pattern, $config) YIELD graph RETURN collect(graph)";
    private static final String ONE_THREAD = "sip";
    private static final String TWO_THREADS = "sip, 2 threads";
    private static final String FRESH = "sip, fresh";
    private static final String COLD = "sip, new JVM";
    private static final String MATCH = "MATCH";
    private static final int WARM_UP_ROUNDS = 10;
    private static final int RUNS = 7;

    @Mixin
    private DataOption data;

    @Mixin
    private Peers peers;

    @Option(names = "--sets", paramLabel = "NAME", split = ",", description = "Default: aids,pdbs,pcm,ppi.")
    private List<String> sets = List.of("aids", "pdbs", "pcm", "ppi");

    @Option(names = "--queries", paramLabel = "REGEX", description = "Times only those in whose SET/QUERY it is found.")
    private Pattern queries = Pattern.compile("");

    @Option(
            names = "--cold",
            description = "Also times new queries in a new JVM, after three passes over a dozen others.")
    private boolean withColdStart;

    @Option(names = "--no-fresh", description = "Leaves out the calls that read the store, and MATCH.")
    private boolean withoutFresh;

    @Option(names = "--match", description = "Also times plain MATCH on the jair-* queries, for up to 20 s each.")
    private boolean withMatch;

    @Option(names = "--peer-timeout", paramLabel = "SECONDS", description = "For a peer's whole process. Default: 20.")
    private double peerSeconds = LIMIT_SECONDS;

    private final Map<String, Double> megabytes = new LinkedHashMap<>();
    private final UnseenPatterns patterns = new UnseenPatterns();
    private final Map<String, Double> noOpMs = new LinkedHashMap<>();
    private final Map<String, Double> bareReadMs = new LinkedHashMap<>();

    CollectionsBenchmark() {
        super("collections");
    }

    @Override
    void measure(Path scratch) throws IOException {
        for (String name : sets) {
            QuerySet set = QuerySet.read(data.get(), name);
            QuerySet chosen = new QuerySet(
                    name,
                    set.graphs(),
                    set.queries().stream()
                            .filter(query -> queries.matcher(
                                            name + "/" + query.pattern().name())
                                    .find())
                            .toList());
            if (chosen.queries().isEmpty()) {
                throw misuse("--queries leaves no query of " + name);
            }
            progress("Importing " + name);
            Path home = scratch.resolve(name);
            try (EmbeddedDatabase database = StoredFile.load(set.graphs(), home)) {
                TimedCypher cypher = new TimedCypher(database, LIMIT_SECONDS);
                measureCached(set, chosen, cypher);
                if (!withoutFresh) {
                    measureFresh(chosen, cypher);
                }
            }
            if (withColdStart) {
                measureColdStart(chosen, home);
            }
            measurePeers(chosen, scratch);
        }
        summarise();
    }

    static Map<String, Object> onThreads(int threads) {
        return Map.of("graphProperty", "graph", "concurrency", threads);
    }

    /** The warm-up takes all of the set's queries. */
    private void measureCached(QuerySet set, QuerySet chosen, TimedCypher cypher) {
        Object bytes = cypher.value(
                "CALL sip.snapshot.create('set', {graphProperty: 'graph'}) YIELD bytes RETURN bytes", Map.of());
        megabytes.put(set.name(), bytes instanceof Long size ? (double) size / 1e6 : Double.NaN);
        cypher.database().query("CALL sip.snapshot.drop('set')");
        Map<String, Object> oneThread = onThreads(1);
        Map<String, Object> twoThreads = onThreads(2);
        for (QuerySet.Query query : set.queries()) {
            if (!cypher.warmCache(CypherText.pattern(query.pattern()), oneThread)) {
                fault("No cached copy came to serve " + query.pattern().name());
            }
        }
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
            for (QuerySet.Query query : set.queries()) {
                search(cypher, query, round % 2 == 0 ? oneThread : twoThreads, 1);
            }
        }
        for (QuerySet.Query query : chosen.queries()) {
            Entry entry = board.add(query.pattern().name(), set.name(), null);
            entry.put(ONE_THREAD, search(cypher, query, oneThread, RUNS));
            entry.put(TWO_THREADS, search(cypher, query, twoThreads, RUNS));
        }
        cypher.database().query("CALL sip.cache.clear()");
    }

    private void measureFresh(QuerySet set, TimedCypher cypher) {
        Map<String, Object> fresh = Map.of("graphProperty", "graph", "concurrency", 1, "cache", false);
        List<Entry> entries = board.in(set.name());
        search(cypher, set.queries().get(0), fresh, 1);
        BareRead.run(cypher.database().service(), set.queries().get(0).pattern());
        for (int i = 0; i < entries.size(); i++) {
            QuerySet.Query query = set.queries().get(i);
            entries.get(i).put(FRESH, search(cypher, query, fresh, 1));
            if (isFromThePaper(entries.get(i))) {
                Timing bare = Timing.of(1, () -> BareRead.run(cypher.database().service(), query.pattern()));
                bareReadMs.merge(set.name(), bare.ms(), Double::sum);
                if (withMatch) {
                    String match = CypherText.match(query.pattern()) + " RETURN count(DISTINCT v0.graph)";
                    entries.get(i).put(MATCH, cypher.time(1, match, Map.of()));
                }
            }
            progress(entries.get(i));
        }
    }

    private void measureColdStart(QuerySet set, Path home) throws IOException {
        Map<String, Timing> timings = ColdStart.measure(home, data.get(), set.name());
        List<Entry> entries = board.in(set.name());
        for (int i = 0; i < entries.size(); i++) {
            Timing timing = timings.get(entries.get(i).name);
            if (timing != null) {
                entries.get(i).put(COLD, checked(timing, set.queries().get(i), "in a new JVM"));
            }
        }
        noOpMs.put(
                set.name(), Objects.requireNonNull(timings.get(ColdStart.NO_OP)).ms());
    }

    private Timing search(TimedCypher cypher, QuerySet.Query query, Map<String, Object> config, int runs) {
        List<Timing> timings = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            timings.add(cypher.time(1, SEARCH, patterns.parameters(query.pattern(), config)));
        }
        return checked(median(timings, query.pattern().name()), query, "with " + config);
    }

    /** Checks the graphs themselves, and answers with their number, as the peers do. */
    private Timing checked(Timing timing, QuerySet.Query query, String how) {
        if (query.expected() != null && !query.expected().toString().equals(timing.answer())) {
            fault("sip.search " + how + " on " + query.pattern().name() + " did not give the expected graphs");
        }
        String graphs = timing.answer();
        long found = graphs == null || graphs.equals("[]")
                ? 0
                : 1 + graphs.chars().filter(c -> c == ',').count();
        return new Timing(timing.ms(), graphs == null ? null : Long.toString(found));
    }

    private void measurePeers(QuerySet set, Path scratch) {
        if (peers.names().isEmpty()) {
            return;
        }
        Path graphs = scratch.resolve("graphs.gfu");
        Path pattern = scratch.resolve("pattern.gfu");
        GraphWriter.writeGfu(graphs, write -> GraphFile.forEach(set.graphs(), null, write));
        List<Entry> entries = board.in(set.name());
        for (int i = 0; i < entries.size(); i++) {
            QuerySet.Query query = set.queries().get(i);
            GraphWriter.writeGfu(pattern, write -> write.accept(query.pattern()));
            peers.run(entries.get(i), peerSeconds, scratch, pattern, graphs);
            progress(entries.get(i));
        }
    }

    private void summarise() {
        List<String> others = peers.names();
        table(List.of(
                "Set",
                "sip, ms",
                "Faster peer, ms",
                "Speed-up",
                "Slowest sip, ms",
                "Slowest peer, ms",
                "2 threads",
                "Fresh, ms",
                "Fresh / bare read",
                "Snapshot, MB"));
        Map<String, List<Entry>> panels = new LinkedHashMap<>();
        for (String set : board.groups()) {
            List<Entry> entries = board.in(set);
            panels.put(set, entries);
            List<Entry> paper = entries.stream()
                    .filter(CollectionsBenchmark::isFromThePaper)
                    .toList();
            row(
                    set,
                    geometricMean(entries, entry -> entry.ms(ONE_THREAD)),
                    geometricMean(entries, entry -> entry.fastest(others)),
                    geometricMean(entries, entry -> entry.fastest(others) / entry.ms(ONE_THREAD)),
                    most(entries, entry -> entry.ms(ONE_THREAD)),
                    most(entries, entry -> entry.fastest(others)),
                    geometricMean(entries, entry -> entry.ms(ONE_THREAD) / entry.ms(TWO_THREADS)),
                    geometricMean(entries, entry -> entry.ms(FRESH)),
                    total(paper, FRESH) / bareReadMs.getOrDefault(set, Double.NaN),
                    megabytes.getOrDefault(set, Double.NaN));
        }
        if (withColdStart) {
            summariseColdStart();
        }
        if (withMatch && !withoutFresh) {
            List<Entry> paper = board.where(CollectionsBenchmark::isFromThePaper);
            table(List.of(paper.size() + " jair-* queries", "Answered", "Total, ms", "Speed-up"));
            for (String side : List.of(MATCH, FRESH, ONE_THREAD)) {
                long answered =
                        paper.stream().filter(entry -> entry.isSolvedBy(side)).count();
                row(side, answered, total(paper, side), total(paper, MATCH) / total(paper, side));
            }
        }
        List<String> sides = new ArrayList<>(withoutFresh ? List.of(ONE_THREAD) : List.of(ONE_THREAD, FRESH));
        sides.addAll(others);
        plot(CactusPlot.draw(panels, sides));
    }

    private void summariseColdStart() {
        table(List.of(
                "Set", "New queries", "New JVM, ms", "Warm, ms", "Faster peer, ms", "Speed-up", "Empty call, ms"));
        for (String set : board.groups()) {
            List<Entry> entries = board.where(entry -> entry.group.equals(set) && entry.has(COLD));
            double cold = geometricMean(entries, entry -> entry.ms(COLD));
            double peer = geometricMean(entries, entry -> entry.fastest(peers.names()));
            double warm = geometricMean(entries, entry -> entry.ms(ONE_THREAD));
            row(set, entries.size(), cold, warm, peer, peer / cold, noOpMs.getOrDefault(set, Double.NaN));
        }
    }

    private static boolean isFromThePaper(Entry entry) {
        return entry.name.startsWith("jair-");
    }
}
