package dev.neo4jsip.cli;

import dev.neo4jsip.formats.text.Lines;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The lines {@code name pattern-path target-path} of {@code solve --batch}. */
final class BatchFile {
    record Job(String name, Path pattern, Path target) {}

    private BatchFile() {}

    static List<Job> read(Path file) {
        List<Job> jobs = new ArrayList<>();
        try (Lines lines = new Lines(file)) {
            while (lines.advance()) {
                // Tabs allow spaces in paths.
                String[] fields = lines.text().split(lines.text().contains("\t") ? "\\h*\t\\h*" : "\\h+", -1);
                if (fields.length != 3) {
                    throw lines.error(
                            "expected 'name pattern-path target-path' but found " + fields.length + " fields");
                }
                boolean isHeader = jobs.isEmpty()
                        && fields[0].equalsIgnoreCase("name")
                        && fields[1].matches("(?i)pattern(.path)?");
                if (!isHeader) {
                    jobs.add(new Job(fields[0], locate(fields[1], file), locate(fields[2], file)));
                }
            }
        }
        return jobs;
    }

    /** A relative path is looked for in the working folder, and then beside the batch file. */
    private static Path locate(String path, Path batchFile) {
        Path beside = batchFile.resolveSibling(path);
        return !Files.exists(Path.of(path)) && Files.exists(beside) ? beside : Path.of(path);
    }
}
