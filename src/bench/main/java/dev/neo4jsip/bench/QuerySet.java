package dev.neo4jsip.bench;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.Format;
import dev.neo4jsip.formats.graphs.GraphFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A collection with its queries. */
record QuerySet(String name, Path graphs, List<Query> queries) {
    /** {@code expected} lists the positions of the graphs that contain the pattern; null if nobody knows them. */
    public record Query(FileGraph pattern, @Nullable List<Long> expected) {}

    public static QuerySet read(BenchmarkData data, String name) {
        String stem = "collections/" + name;
        Map<String, List<Long>> answers = new HashMap<>();
        for (Map<String, String> row : data.table(stem + ".expected.tsv")) {
            if (!"unknown".equals(row.get("count"))) {
                answers.put(
                        row.get("query"),
                        Arrays.stream(row.getOrDefault("graphs", "").split(" "))
                                .filter(position -> !position.isEmpty())
                                .map(Long::valueOf)
                                .toList());
            }
        }
        List<Query> queries = GraphFile.readAll(data.file(stem + ".queries.gfu"), Format.GFU).stream()
                .map(pattern -> new Query(pattern, answers.get(pattern.name())))
                .toList();
        return new QuerySet(name, data.file(stem + ".gfu.gz"), queries);
    }
}
