package dev.neo4jsip.bench;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.Format;
import dev.neo4jsip.formats.graphs.GraphFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The kinds of question that are asked of one large graph, from a table of the public data or of all shapes of a size. */
enum NetworkTable {
    CAPPED("enumeration.tsv"),
    LISTING("enumeration.tsv"),
    COUNTS("counts.tsv"),
    MOTIFS("motifs.tsv"),
    CENSUS(""),
    ORBITS("");

    private static final long CAP = 100_000;
    private static final List<String> NETWORKS =
            List.of("yeast", "hprd", "human", "wordnet", "wikivote", "astroph", "slashdot");

    private final String file;

    /** {@code expected} is null if nobody knows it. For all shapes of a size, the pattern is that many vertices. */
    record Question(
            NetworkTable table,
            String graph,
            String name,
            FileGraph pattern,
            boolean induced,
            @Nullable String expected) {
        /** Chosen because it was slow, so it would skew an average. */
        boolean isHandPicked() {
            return name.startsWith("hard-");
        }

        String statement() {
            return switch (table) {
                case LISTING -> "CALL sip.match($pattern, $config) YIELD nodes RETURN count(nodes)";
                case CENSUS ->
                    "CALL sip.motifs(" + pattern.vertexCount() + ", $config) YIELD count WITH count ORDER BY count"
                            + " RETURN substring(reduce(text = '', c IN collect(count) | text + ',' + c), 1)";
                case ORBITS ->
                    "CALL sip.orbits(" + pattern.vertexCount()
                            + ", $config) YIELD counts RETURN sum(counts[4] + counts[-1])";
                default -> "CALL sip.count($pattern, $config) YIELD exactCount RETURN exactCount";
            };
        }

        Map<String, Object> config(int threads) {
            if (table.isOfAllShapes()) {
                return Map.of("concurrency", threads);
            }
            Map<String, Object> config =
                    new HashMap<>(Map.of("concurrency", threads, "induced", induced, "unique", table == MOTIFS));
            if (table.isCapped()) {
                config.put("limit", CAP);
            }
            return config;
        }

        Map<String, String> peerEnvironment() {
            return Map.of(
                    "SIP_TASK",
                    table.isOfAllShapes() ? table.key() : table == LISTING ? "list" : "count",
                    "SIP_LIMIT",
                    table.isCapped() ? Long.toString(CAP) : "",
                    "SIP_UNIQUE",
                    Boolean.toString(table == MOTIFS),
                    "SIP_INDUCED",
                    Boolean.toString(induced));
        }
    }

    NetworkTable(String file) {
        this.file = file;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    private boolean isCapped() {
        return this == CAPPED || this == LISTING;
    }

    boolean isOfAllShapes() {
        return this == CENSUS || this == ORBITS;
    }

    /** {@code queries} is the folder into which their archive was unpacked. A row whose query it lacks is reported. */
    List<Question> read(BenchmarkData data, Path queries, Consumer<String> notices) {
        if (isOfAllShapes()) {
            return NETWORKS.stream()
                    .flatMap(graph -> Stream.of(ofAllShapes(graph, 4), ofAllShapes(graph, 5)))
                    .toList();
        }
        List<Question> questions = new ArrayList<>();
        for (Map<String, String> row : data.table("large/" + file)) {
            String graph = row.getOrDefault("graph", "");
            String name = row.getOrDefault("query", "");
            Path query = queries.resolve(graph).resolve(name + ".tve");
            if (this == MOTIFS) {
                questions.add(motif(row));
            } else if (Files.exists(query)) {
                FileGraph pattern = GraphFile.readAll(query, Format.TVE).get(0);
                questions.add(new Question(this, graph, name, pattern, false, known(row.get("matches"))));
            } else {
                notices.accept("Left out: " + file + " names " + graph + "/" + name + ", which queries.tar.xz lacks");
            }
        }
        return questions;
    }

    private Question ofAllShapes(String graph, int size) {
        FileGraph vertices = new FileGraph("size-" + size);
        while (vertices.vertexCount() < size) {
            vertices.addVertex(null);
        }
        return new Question(this, graph, vertices.name(), vertices, true, null);
    }

    private Question motif(Map<String, String> row) {
        FileGraph pattern = new FileGraph(row.getOrDefault("motif", ""));
        for (String edge : row.getOrDefault("edges", "").split(" ", -1)) {
            String[] ends = edge.split("-", -1);
            int from = Integer.parseInt(ends[0]);
            int to = Integer.parseInt(ends[1]);
            while (pattern.vertexCount() <= Math.max(from, to)) {
                pattern.addVertex(null);
            }
            pattern.addEdge(from, to, FileGraph.EdgeStyle.PLAIN);
        }
        boolean induced = Boolean.parseBoolean(row.get("induced"));
        String name = (induced ? "induced-" : "") + pattern.name();
        return new Question(this, row.getOrDefault("graph", ""), name, pattern, induced, known(row.get("count")));
    }

    private static @Nullable String known(@Nullable String count) {
        return "?".equals(count) ? null : count;
    }
}
