package dev.neo4jsip.bench;

import dev.neo4jsip.bench.Scoreboard.Entry;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.Format;
import dev.neo4jsip.formats.graphs.GraphFile;
import dev.neo4jsip.formats.text.Lines;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.live.Edit;
import dev.neo4jsip.live.LiveGraphs;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.Options;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "streams",
        description =
                "Times streams of single updates from Java, counting the matches that each creates or destroys. A peer also gets the updates, as $3, and answers with the sum of both.")
final class StreamsBenchmark extends Benchmark {
    private static final String SIP = "sip";
    private static final double WARM_UP_MS = 1000;

    private record Update(boolean adds, int from, int to) {}

    @Mixin
    private DataOption data;

    @Mixin
    private Peers peers;

    @Option(
            names = "--rows",
            paramLabel = "REGEX",
            description = "Only the rows, as in yeast/dense_4_1, that contain a match.")
    private java.util.regex.Pattern rows = java.util.regex.Pattern.compile("");

    @Option(names = "--peer-timeout", paramLabel = "SECONDS", description = "For a peer's whole process. Default: 60.")
    private double peerSeconds = 60;

    StreamsBenchmark() {
        super("streams");
    }

    @Override
    void measure(Path scratch) throws IOException {
        Archives.unpack(data.get().file("large/queries.tar.xz"), scratch);
        for (Map<String, String> row : data.get().table("streams/expected.tsv")) {
            String name = row.getOrDefault("graph", "");
            String query = row.getOrDefault("query", "");
            if (rows.matcher(name + "/" + query).find()) {
                Path pattern = scratch.resolve(name).resolve(query + ".tve");
                Path graph = data.get().file("large/" + name + ".tve.gz");
                Path updates = data.get().file("streams/" + name + ".updates.gz");
                Entry entry = board.add(
                        query,
                        name,
                        Long.toString(Long.parseLong(row.getOrDefault("created", ""))
                                + Long.parseLong(row.getOrDefault("destroyed", ""))));
                Replay replay = new Replay(
                        GraphFile.readOne(graph, Format.TVE),
                        read(updates),
                        GraphFile.readOne(pattern, Format.TVE).toPattern());
                Timing timing = Timing.of(1, replay::play);
                for (double spent = timing.ms(); spent < WARM_UP_MS; spent += timing.ms()) {
                    timing = Timing.of(1, replay::play);
                }
                entry.put(SIP, timing.ms() < WARM_UP_MS ? Timing.of(3, replay::play) : timing);
                if (!Long.toString(replay.checksum).equals(row.get("checksum"))) {
                    fault(name + "/" + query + " has the checksum " + replay.checksum + ", not " + row.get("checksum"));
                }
                peers.run(entry, peerSeconds, scratch, pattern, graph, updates);
                progress(entry);
            }
        }
        table(List.of("Peer", "Speed-up, geometric mean", "Rows won", "Rows"));
        peers.names()
                .forEach(peer -> row(
                        peer,
                        Scoreboard.geometricMean(board.entries, entry -> entry.ms(peer) / entry.ms(SIP)),
                        board.where(entry -> entry.ms(peer) > entry.ms(SIP)).size(),
                        board.entries.size()));
    }

    private static List<Update> read(Path file) {
        List<Update> updates = new ArrayList<>();
        try (Lines lines = new Lines(file)) {
            while (lines.advance()) {
                if (!lines.text().matches("[+-] \\d{1,9} \\d{1,9}")) {
                    throw new IllegalArgumentException(
                            file + ", line " + (updates.size() + 1) + ": expected + or -, and two vertices");
                }
                String[] words = lines.text().split(" ", -1);
                updates.add(new Update(words[0].equals("+"), Integer.parseInt(words[1]), Integer.parseInt(words[2])));
            }
        }
        return updates;
    }

    /** A stream, and the graph before it, which lacks the edges that it adds. */
    private static final class Replay {
        private final List<Update> updates;
        private final Pattern pattern;
        private final LiveGraphs start;
        long checksum;

        Replay(FileGraph whole, List<Update> updates, Pattern pattern) {
            this.updates = updates;
            this.pattern = pattern;
            Set<Long> added = updates.stream()
                    .filter(Update::adds)
                    .map(update -> idOf(update.from(), update.to()))
                    .collect(Collectors.toSet());
            GraphSetBuilder builder = new GraphSetBuilder();
            int graph = builder.addGraph(null);
            for (int v = 0; v < whole.vertexCount(); v++) {
                builder.addVertex(graph, builder.labelSet(whole.labels(v)), v);
            }
            for (int e = 0; e < whole.edgeCount(); e++) {
                long id = idOf(whole.from(e), whole.to(e));
                if (!added.contains(id)) {
                    builder.addRelationship(whole.from(e), whole.to(e), builder.type(FileGraph.PLAIN_EDGE), id);
                }
            }
            start = LiveGraphs.ofOneGraph(builder.build());
        }

        private static long idOf(int from, int to) {
            return ((long) Math.min(from, to) << 31) + Math.max(from, to);
        }

        long play() {
            LiveGraphs graphs = start;
            long sum = 0;
            long line = 0;
            checksum = 0;
            for (Update update : updates) {
                long id = idOf(update.from(), update.to());
                LiveGraphs next = graphs.apply(
                                update.adds()
                                        ? new Edit()
                                                .putRelationship(
                                                        id, update.from(), update.to(), FileGraph.PLAIN_EDGE, Map.of())
                                        : new Edit().removeRelationship(id, update.from(), update.to()))
                        .after();
                long matches = (update.adds() ? next : graphs)
                        .count(pattern, new Options().concurrency(1).containing(List.of(), List.of(id)))
                        .matches()
                        .longValueExact();
                sum += matches;
                checksum += ++line * matches;
                graphs = next;
            }
            return sum;
        }
    }
}
