package dev.neo4jsip.bench;

import dev.neo4jsip.database.EmbeddedDatabase;
import dev.neo4jsip.pattern.values.Values;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Reads LSQB's layout projected-fk: a file of ids for each label, such as {@code Person.csv}, and a file of pairs for each kind of
 * relationship, such as {@code Person_knows_Person.csv}. Each has a header, and bars between its cells.
 */
final class LsqbFiles {
    private static final Set<String> MESSAGES = Set.of("Comment", "Post");

    private LsqbFiles() {}

    static String nameOf(Path file) {
        return file.getFileName().toString().replaceFirst("\\.csv$", "");
    }

    static List<Path> relationshipFiles(Path folder) throws IOException {
        return files(folder, "[A-Za-z]+_[A-Za-z]+_[A-Za-z]+\\.csv");
    }

    private static List<Path> files(Path folder, String names) throws IOException {
        if (!Files.isRegularFile(folder.resolve("Comment_replyOf_Post.csv"))) {
            throw new IOException(folder
                    + " is not a data set of LSQB in the layout projected-fk: it has no Comment_replyOf_Post.csv");
        }
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(file -> file.getFileName().toString().matches(names))
                    .sorted()
                    .toList();
        }
    }

    static EmbeddedDatabase load(Path folder, Path home) throws IOException {
        List<Path> nodeFiles = files(folder, "[A-Za-z]+\\.csv");
        BulkLoader loader = new BulkLoader(home, ",id:long", "");
        Map<String, Map<Long, Integer>> numbers = new HashMap<>();
        int[] count = {0};
        for (Path file : nodeFiles) {
            String label = nameOf(file);
            Map<Long, Integer> own = new Long2IntOpenHashMap();
            numbers.put(label, own);
            eachRow(file, 1, ids -> {
                if (own.put(ids[0], count[0]) != null) {
                    throw new IllegalArgumentException("the id " + ids[0] + " comes twice");
                }
                loader.node(count[0]++, MESSAGES.contains(label) ? "Message;" + label : label, "," + ids[0]);
            });
        }
        for (Path file : relationshipFiles(folder)) {
            String[] parts = nameOf(file).split("_", -1);
            String type = parts[1].replaceAll("(?=[A-Z])", "_").toUpperCase(Locale.ROOT);
            eachRow(
                    file,
                    2,
                    ids -> loader.relationship(
                            numberOf(numbers, parts[0], ids[0]), numberOf(numbers, parts[2], ids[1]), type, ""));
        }
        return loader.load();
    }

    private static int numberOf(Map<String, Map<Long, Integer>> numbers, String label, long id) {
        Integer number = numbers.getOrDefault(label, Map.of()).get(id);
        if (number == null) {
            throw new IllegalArgumentException(label + ".csv has no id " + id);
        }
        return number;
    }

    private static void eachRow(Path file, int width, Consumer<long[]> action) throws IOException {
        // Any byte is a character in it, so that a damaged file is refused with its line.
        try (BufferedReader lines = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            String header = lines.readLine();
            if (header == null || !header.toLowerCase(Locale.ROOT).contains("id")) {
                throw new IOException(file + ", line 1: expected a header that names the ids, in UTF-8");
            }
            int number = 2;
            for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
                try {
                    if (!line.isBlank()) {
                        action.accept(idsOf(line, width));
                    }
                } catch (IllegalArgumentException e) {
                    throw new IOException(file + ", line " + number + ": " + e.getMessage(), e);
                }
            }
        }
    }

    private static long[] idsOf(String line, int width) {
        String[] cells = line.split("\\|", -1);
        if (cells.length != width
                || !Stream.of(cells).allMatch(cell -> cell.strip().matches("\\d{1,18}"))) {
            throw new IllegalArgumentException("expected " + (width == 1 ? "one id" : "two ids with a bar between them")
                    + ", but found " + Values.describe(line));
        }
        return Stream.of(cells).map(String::strip).mapToLong(Long::parseLong).toArray();
    }
}
