package dev.neo4jsip.bench;

import dev.neo4jsip.bench.ChemistryData.Question;
import dev.neo4jsip.bench.Scoreboard.Entry;
import dev.neo4jsip.database.EmbeddedDatabase;
import dev.neo4jsip.formats.molecules.QueryFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "chemistry",
        description =
                "Times sip.chem through Cypher on public molecules. A peer is started once for each SIP_TASK (search, screen or mcs)."
                        + " It gets a file of tab-separated lines (syntax and query, or two SMILES) and the molecules, and prints answerN="
                        + " and msN= for line N, from 0: the hits, or the bonds. A screen is one input, with the answer done.")
final class ChemistryBenchmark extends Benchmark {
    private static final String OURS = "sip";
    private static final String SEARCH = "CALL sip.chem.search($query, $config) YIELD node RETURN count(node)";
    private static final String SCREEN = "screen";
    private static final int RUNS = 3;
    private static final int WARM_UP_ROUNDS = 20;
    private static final double LIMIT_SECONDS = 1800;

    @Mixin
    private DataOption data;

    @Mixin
    private Peers peers;

    @Option(names = "--tasks", paramLabel = "NAME", split = ",", description = "Default: search,screen,mcs.")
    private List<String> tasks = List.of("search", SCREEN, "mcs");

    @Option(
            names = "--screen",
            paramLabel = "FILE",
            description = "Named SMARTS for the screen. Default: those of smarts.tsv.")
    private List<Path> screenFiles = List.of();

    @Option(names = "--every", paramLabel = "N", description = "Takes only every Nth query. Default: 1.")
    private int stride = 1;

    @Option(names = "--copies", paramLabel = "N", description = "Stores the molecules N times over. Default: 1.")
    private int copies = 1;

    ChemistryBenchmark() {
        super("chemistry");
    }

    @Override
    void measure(Path scratch) throws IOException {
        if (!List.of("search", SCREEN, "mcs").containsAll(tasks)
                || stride < 1
                || copies < 1
                || (copies > 1 && !peers.names().isEmpty())) {
            throw misuse(
                    "--tasks takes search, screen and mcs; --every and --copies are at least 1; and peers search one copy");
        }
        ChemistryData set = new ChemistryData(data.get());
        try (EmbeddedDatabase database = EmbeddedDatabase.open(scratch.resolve("db"), EmbeddedDatabase.NO_BOLT)) {
            TimedCypher cypher = new TimedCypher(database, LIMIT_SECONDS);
            store(database, set);
            firstCalls(cypher, set);
            if (tasks.contains("search")) {
                search(cypher, set, scratch);
            }
            if (tasks.contains(SCREEN)) {
                screen(cypher, set, scratch);
            }
            if (tasks.contains("mcs")) {
                commonSubstructures(cypher, set, scratch);
            }
        }
        summarise();
    }

    private void store(EmbeddedDatabase database, ChemistryData set) {
        for (int copy = 0; copy < copies; copy++) {
            database.query(
                    "UNWIND range(0, size($ids) - 1) AS i CREATE (:Molecule {id: $ids[i], smiles: $smiles[i]})",
                    Map.of("ids", set.ids, "smiles", set.smiles));
        }
    }

    /** The first has the default threads, in a JVM that has parsed no molecule yet. */
    private void firstCalls(TimedCypher cypher, ChemistryData set) {
        Map<String, Object> lactams = Map.of("query", "O=C1CCN1", "config", Map.of());
        Timing first = cypher.time(1, SEARCH, lactams);
        Object bytes = cypher.value("CALL sip.cache.list() YIELD bytes RETURN sum(bytes)", Map.of());
        List<Timing> afterACommit = new ArrayList<>();
        for (int run = 0; run < 2 * RUNS + 1; run++) {
            cypher.database()
                    .query(
                            "MATCH (m:Molecule) WITH m LIMIT 1 SET m.smiles = $smiles",
                            Map.of("smiles", set.smiles.get(run % 2)));
            afterACommit.add(cypher.time(1, SEARCH, lactams));
        }
        cypher.database().query("CALL sip.cache.clear()");
        Timing again = cypher.time(1, SEARCH, lactams);
        long molecules = (long) copies * set.ids.size();
        table(List.of(
                "Molecules", "First call, ms", "After a clear, ms", "After a commit, ms", "Cached, bytes a molecule"));
        row(
                molecules,
                first.ms(),
                again.ms(),
                median(afterACommit, "The call after a commit").ms(),
                bytes instanceof Long sum ? sum / molecules : "");
    }

    private void search(TimedCypher cypher, ChemistryData set, Path scratch) throws IOException {
        List<Question> questions = sample(set.questions);
        List<Boolean> areRight = questions.stream()
                .map(question -> isRight(cypher, set, question))
                .toList();
        List<Entry> entries = new ArrayList<>();
        for (Question question : questions) {
            Timing timing = cypher.time(RUNS, SEARCH, parameters(question));
            Entry entry = board.add(question.name(), question.syntax(), question.count());
            entry.put(
                    OURS,
                    new Timing(
                            timing.ms(),
                            areRight.get(entries.size()) ? question.count() : timing.answer() + " other hits"));
            entries.add(entry);
        }
        runPeers(
                "search",
                entries,
                questions.stream().map(question -> question.syntax() + "\t" + question.text()),
                set,
                scratch);
    }

    /** Also warms the search up. */
    private boolean isRight(TimedCypher cypher, ChemistryData set, Question question) {
        Object ids = cypher.value(
                "CALL sip.chem.search($query, $config) YIELD node RETURN collect(node.id)", parameters(question));
        return ids instanceof List<?> hits
                && hits.size() == copies * Set.copyOf(hits).size()
                && set.agrees(
                        question, hits.stream().distinct().map(String::valueOf).toList());
    }

    private static Map<String, Object> parameters(Question question) {
        return Map.of("query", question.text(), "config", Map.of("syntax", question.syntax(), "concurrency", 1));
    }

    private void screen(TimedCypher cypher, ChemistryData set, Path scratch) throws IOException {
        List<String> all = new ArrayList<>();
        screenFiles.forEach(
                file -> all.addAll(new QueryFile(file, null, false).queries().values()));
        if (screenFiles.isEmpty()) {
            set.questions.stream()
                    .filter(question -> question.syntax().equals("smarts"))
                    .forEach(question -> all.add(question.text()));
        }
        List<String> queries = sample(all);
        Map<String, String> byName = new HashMap<>();
        queries.forEach(query -> byName.put("q" + byName.size(), query));
        Timing timing = cypher.time(
                1,
                "CALL sip.chem.screen($queries, {concurrency: 1}) YIELD names RETURN sum(size(names))",
                Map.of("queries", byName));
        long oneByOne = 0;
        for (String query : queries) {
            oneByOne +=
                    cypher.value(SEARCH, Map.of("query", query, "config", Map.of())) instanceof Long hits ? hits : 0;
        }
        if (!Long.toString(oneByOne).equals(timing.answer())) {
            fault("The screen has " + timing.answer() + " hits, and its queries one by one " + oneByOne);
        }
        Entry entry = board.add(queries.size() + " queries, " + oneByOne + " hits", SCREEN, "done");
        entry.put(OURS, new Timing(timing.ms(), "done"));
        runPeers(SCREEN, List.of(entry), queries.stream().map(query -> "smarts\t" + query), set, scratch);
    }

    private void commonSubstructures(TimedCypher cypher, ChemistryData set, Path scratch) throws IOException {
        List<Map<String, String>> pairs = sample(data.get().table("chemistry/mcs.tsv"));
        List<Entry> entries = new ArrayList<>();
        for (int round = 0; round <= WARM_UP_ROUNDS; round++) {
            for (Map<String, String> pair : pairs) {
                Timing timing = timePair(cypher, pair);
                if (round == WARM_UP_ROUNDS) {
                    entries.add(board.add(pair.getOrDefault("name", ""), "mcs", pair.get("exact_order_bonds")));
                    entries.get(entries.size() - 1).put(OURS, timing);
                }
            }
        }
        runPeers(
                "mcs",
                entries,
                pairs.stream().map(pair -> pair.get("smiles_a") + "\t" + pair.get("smiles_b")),
                set,
                scratch);
    }

    private static Timing timePair(TimedCypher cypher, Map<String, String> pair) {
        cypher.database()
                .query("MERGE (m:Other) SET m.other = $smiles", Map.of("smiles", pair.getOrDefault("smiles_b", "")));
        return cypher.time(
                RUNS,
                "CALL sip.chem.mcs($smiles, {nodeLabels: ['Other'], smilesProperty: 'other', concurrency: 1}) YIELD bonds RETURN sum(bonds)",
                Map.of("smiles", pair.getOrDefault("smiles_a", "")));
    }

    private void runPeers(String task, List<Entry> entries, Stream<String> lines, ChemistryData set, Path scratch)
            throws IOException {
        progress("Timed " + task);
        Path inputs = Files.write(scratch.resolve("inputs.tsv"), lines.toList());
        peers.runAll(entries, Map.of("SIP_TASK", task), LIMIT_SECONDS, scratch, inputs, set.file);
    }

    private <T> List<T> sample(List<T> all) {
        return IntStream.range(0, all.size())
                .filter(i -> i % stride == 0)
                .mapToObj(all::get)
                .toList();
    }

    private void summarise() {
        table(List.of("Task", "Inputs", "sip, ms", "Slowest, ms", "Best peer, ms", "Its slowest, ms", "Speed-up"));
        for (String group : board.groups()) {
            List<Entry> entries = board.in(group);
            double ours = Scoreboard.geometricMean(entries, entry -> entry.ms(OURS));
            double best = Scoreboard.geometricMean(entries, entry -> entry.fastest(peers.names()));
            row(
                    group,
                    entries.size(),
                    ours,
                    Scoreboard.most(entries, entry -> entry.ms(OURS)),
                    best,
                    Scoreboard.most(entries, entry -> entry.fastest(peers.names())),
                    best / ours);
        }
    }
}
