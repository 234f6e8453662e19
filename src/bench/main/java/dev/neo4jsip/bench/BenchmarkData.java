package dev.neo4jsip.bench;

import dev.neo4jsip.formats.text.Lines;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The folder of public benchmark data, laid out as datasets/README.md describes. */
public record BenchmarkData(Path folder) {
    /** The folder that the system property {@code sip.data} names. */
    public static BenchmarkData configured() {
        return new BenchmarkData(Path.of(System.getProperty("sip.data", "../shared/data")));
    }

    public Path file(String name) {
        Path file = folder.resolve(name);
        if (!Files.exists(file)) {
            throw new IllegalArgumentException("There is no " + file
                    + ". Name the data's folder with --data; datasets/README.md says where to get it");
        }
        return file;
    }

    /** The rows of a tab-separated file, by the names in its header. A row's missing last fields are empty. */
    public List<Map<String, String>> table(String name) {
        List<Map<String, String>> rows = new ArrayList<>();
        try (Lines lines = new Lines(file(name))) {
            lines.advance();
            String[] header = lines.text().split("\t", -1);
            while (lines.advance()) {
                String[] fields = lines.text().split("\t", -1);
                Map<String, String> row = new HashMap<>();
                for (int i = 0; i < header.length; i++) {
                    row.put(header[i], i < fields.length ? fields[i] : "");
                }
                rows.add(row);
            }
        }
        return rows;
    }
}
