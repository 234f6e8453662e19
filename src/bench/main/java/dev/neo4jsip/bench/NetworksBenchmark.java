package dev.neo4jsip.bench;

import static dev.neo4jsip.bench.Scoreboard.geometricMean;
import static dev.neo4jsip.bench.Scoreboard.most;

import dev.neo4jsip.bench.NetworkTable.Question;
import dev.neo4jsip.bench.Scoreboard.Entry;
import dev.neo4jsip.database.EmbeddedDatabase;
import dev.neo4jsip.formats.graphs.GraphFile;
import dev.neo4jsip.formats.graphs.GraphWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "networks",
        description =
                "Times counting and listing, through Cypher, in public networks. A peer gets GFU files and answers"
                        + " with the number of matches. Its environment has SIP_TASK (count or list), SIP_LIMIT (or empty),"
                        + " SIP_INDUCED and SIP_UNIQUE (true or false). The pattern label * fits any vertex."
                        + " For the tasks census and orbits, the pattern only gives the size, and the answers are the"
                        + " ascending counts with commas, and the sum of orbit 4 and the last orbit over all vertices.")
final class NetworksBenchmark extends Benchmark {
    private static final String ONE_THREAD = "sip";
    private static final String TWO_THREADS = "sip, 2 threads";
    private static final String HAND_PICKED = ", hard";
    private static final double WARM_UP_CALL_SECONDS = 0.1;
    private static final double LONG_RUN_MS = 100;
    private static final int RUNS = 3;
    private static final double SLACK_MS = 30;

    @Mixin
    private DataOption data;

    @Mixin
    private Peers peers;

    @Option(
            names = "--tables",
            paramLabel = "NAME",
            split = ",",
            description = "Default: capped,listing,counts,motifs. Also: census,orbits.")
    private List<String> tables = List.of("capped", "listing", "counts", "motifs");

    @Option(names = "--graphs", paramLabel = "NAME", split = ",", description = "Default: all that the tables name.")
    private List<String> graphs = List.of();

    @Option(
            names = "--queries",
            paramLabel = "REGEX",
            description = "Times only those in whose TABLE/GRAPH/QUERY it is found.")
    private Pattern queries = Pattern.compile("");

    @Option(
            names = "--best-of",
            paramLabel = "PEER+PEER",
            description = "Also compares with the fastest of just these peers. May be repeated.")
    private List<String> rivalries = List.of();

    @Option(names = "--two-threads", description = "Also times each query on two threads.")
    private boolean withTwoThreads;

    @Option(names = "--warm-up", paramLabel = "SECONDS", description = "Untimed calls on each graph. Default: 5.")
    private double warmUpSeconds = 5;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "For each query. Default: 15.")
    private double seconds = 15;

    @Option(names = "--peer-timeout", paramLabel = "SECONDS", description = "For a peer's whole process. Default: 15.")
    private double peerSeconds = 15;

    private final UnseenPatterns patterns = new UnseenPatterns();

    NetworksBenchmark() {
        super("networks");
    }

    @Override
    void measure(Path scratch) {
        List<List<String>> fields = fields();
        Map<String, List<Question>> byGraph = new LinkedHashMap<>();
        for (Question question : chosenQuestions(scratch.resolve("queries"))) {
            byGraph.computeIfAbsent(question.graph(), unused -> new ArrayList<>())
                    .add(question);
        }
        for (Map.Entry<String, List<Question>> graph : byGraph.entrySet()) {
            measure(graph.getKey(), graph.getValue(), scratch);
        }
        summarise(fields);
    }

    /** The sets of peers whose fastest member is compared with. */
    private List<List<String>> fields() {
        List<List<String>> fields = new ArrayList<>(List.of(peers.names()));
        for (String rivalry : rivalries) {
            List<String> field = List.of(rivalry.split("\\+", -1));
            if (!peers.names().containsAll(field)) {
                throw misuse("--best-of " + rivalry + " names a peer that is not among " + peers.names());
            }
            fields.add(field);
        }
        return fields;
    }

    private List<Question> chosenQuestions(Path folder) {
        List<NetworkTable> all = List.of(NetworkTable.values());
        List<String> keys = all.stream().map(NetworkTable::key).toList();
        if (!keys.containsAll(tables)) {
            throw misuse("--tables takes any of " + keys);
        }
        graphs.forEach(this::fileOf);
        Archives.unpack(data.get().file("large/queries.tar.xz"), folder);
        List<Question> chosen = all.stream()
                .filter(table -> tables.contains(table.key()))
                .flatMap(table -> table.read(data.get(), folder, this::progress).stream())
                .filter(question -> graphs.isEmpty() || graphs.contains(question.graph()))
                .filter(question -> queries.matcher(
                                String.join("/", question.table().key(), question.graph(), question.name()))
                        .find())
                .toList();
        if (chosen.isEmpty()) {
            throw misuse("--tables, --graphs and --queries leave no query");
        }
        return chosen;
    }

    private Path fileOf(String graph) {
        return data.get().file("large/" + graph + ".tve.gz");
    }

    private void measure(String graph, List<Question> questions, Path scratch) {
        progress("Importing " + graph);
        Path target = scratch.resolve(graph + ".gfu");
        Path pattern = scratch.resolve("pattern.gfu");
        if (!peers.names().isEmpty()) {
            GraphWriter.writeGfu(target, write -> GraphFile.forEach(fileOf(graph), null, write));
        }
        try (EmbeddedDatabase database = StoredFile.load(fileOf(graph), scratch.resolve(graph))) {
            TimedCypher cypher = new TimedCypher(database, seconds);
            if (!new TimedCypher(database, 600).warmCache("()--()", Map.of())) {
                fault("No cached copy came to serve " + graph);
            }
            warmUp(new TimedCypher(database, WARM_UP_CALL_SECONDS), questions);
            for (Question question : questions) {
                String group = question.table().key()
                        + (question.table().isOfAllShapes() ? ", " + question.name() : "")
                        + (question.isHandPicked() ? HAND_PICKED : "");
                Entry entry = board.add(graph + " " + question.name(), group, question.expected());
                entry.put(ONE_THREAD, time(cypher, question, 1));
                if (withTwoThreads) {
                    entry.put(TWO_THREADS, time(cypher, question, 2));
                }
                GraphWriter.writeGfu(pattern, write -> write.accept(question.pattern()));
                peers.run(entry, question.peerEnvironment(), peerSeconds, scratch, pattern, target);
                progress(entry);
            }
        }
    }

    /** The query that has had the least time goes next, so that quick ones are repeated often enough to be compiled. */
    private void warmUp(TimedCypher cypher, List<Question> questions) {
        double[] spentMs = new double[questions.size()];
        long endAt = System.nanoTime() + (long) (warmUpSeconds * 1e9);
        for (int call = 0; System.nanoTime() < endAt; call++) {
            int next = 0;
            for (int i = 1; i < spentMs.length; i++) {
                next = spentMs[i] < spentMs[next] ? i : next;
            }
            spentMs[next] += once(cypher, questions.get(next), withTwoThreads ? 1 + call % 2 : 1)
                    .ms();
        }
    }

    /** One run if it is long, and else the median of a few. */
    private Timing time(TimedCypher cypher, Question question, int threads) {
        Timing first = once(cypher, question, threads);
        List<Timing> runs = new ArrayList<>(List.of(first));
        while (first.finished() && first.ms() < LONG_RUN_MS && runs.size() < RUNS) {
            runs.add(once(cypher, question, threads));
        }
        return median(runs, question.graph() + " " + question.name());
    }

    private Timing once(TimedCypher cypher, Question question, int threads) {
        return cypher.time(1, question.statement(), patterns.parameters(question.pattern(), question.config(threads)));
    }

    private void summarise(List<List<String>> fields) {
        Map<String, List<Entry>> panels = new LinkedHashMap<>();
        table(List.of("Table", "Queries", "Answered", "sip, ms", "Slowest, ms", "2 threads"));
        for (String group : board.groups()) {
            List<Entry> entries = board.in(group);
            List<Entry> solved = entries.stream()
                    .filter(entry -> entry.isSolvedBy(ONE_THREAD))
                    .toList();
            row(
                    group,
                    entries.size(),
                    solved.size(),
                    geometricMean(entries, entry -> entry.ms(ONE_THREAD)),
                    most(entries, entry -> entry.ms(ONE_THREAD)),
                    geometricMean(solved, entry -> entry.ms(ONE_THREAD) / entry.ms(TWO_THREADS)));
            if (!group.endsWith(HAND_PICKED)) {
                panels.put(group, entries);
            }
        }
        if (!peers.names().isEmpty()) {
            table(List.of(
                    "Table",
                    "Best of",
                    "Queries",
                    "sip, ms",
                    "Best, ms",
                    "sip / best",
                    "Speed-up",
                    "Over twice the best + 30 ms"));
            board.groups().forEach(group -> fields.forEach(field -> compare(group, field)));
        }
        List<String> sides = new ArrayList<>(List.of(ONE_THREAD));
        sides.addAll(peers.names());
        plot(CactusPlot.draw(panels, sides));
    }

    /** Over the queries that one of the peers answered: a peer's limit includes its loading, so it is no time to compare. */
    private void compare(String group, List<String> field) {
        List<Entry> entries =
                board.where(entry -> entry.group.equals(group) && field.stream().anyMatch(entry::isSolvedBy));
        if (entries.isEmpty()) {
            return;
        }
        double ours = geometricMean(entries, entry -> entry.ms(ONE_THREAD));
        double best = geometricMean(entries, entry -> entry.fastest(field));
        List<String> takers = field.stream()
                .filter(peer -> entries.stream().anyMatch(entry -> entry.has(peer)))
                .toList();
        long farBehind = entries.stream()
                .filter(entry ->
                        !entry.isSolvedBy(ONE_THREAD) || entry.ms(ONE_THREAD) > 2 * entry.fastest(field) + SLACK_MS)
                .count();
        row(group, String.join(", ", takers), entries.size(), ours, best, ours / best, best / ours, farBehind);
    }
}
