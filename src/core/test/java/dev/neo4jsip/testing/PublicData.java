package dev.neo4jsip.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The public data, for tests of modules that the benchmarks depend on. A test that asks for a missing file is skipped. */
public final class PublicData {
    private PublicData() {}

    public static Path file(String name) {
        Path file = Path.of(System.getProperty("sip.data", "../shared/data"), name);
        assumeTrue(Files.exists(file), "no " + file);
        return file;
    }

    /** The rows of a tab-separated file, by the names in its header. */
    public static List<Map<String, String>> table(String name) throws IOException {
        List<String[]> rows = Files.readAllLines(file(name)).stream()
                .map(row -> row.split("\t", -1))
                .toList();
        return rows.stream()
                .skip(1)
                .map(row -> IntStream.range(0, row.length)
                        .boxed()
                        .collect(Collectors.toMap(c -> rows.get(0)[c], c -> row[c])))
                .toList();
    }
}
