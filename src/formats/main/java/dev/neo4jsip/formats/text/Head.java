package dev.neo4jsip.formats.text;

import dev.neo4jsip.formats.ReadOptions;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The beginning of a file, read once, from which each reader can judge whether the file is in its format. */
public final class Head {
    private static final int START = 8192;
    private static final int LONGEST = 1 << 22;
    private static final int ROWS = 30;
    private static final Pattern COMMENT = Pattern.compile("\\s++|(?:#|%|//).*+|(?s:/\\*.*?\\*/)");
    // Comments, also in the manner of DIMACS, and what GML puts before its graph.
    private static final Pattern PREAMBLE =
            Pattern.compile(COMMENT + "|[cC](?:[ \\t].*+)?\\R|(?i:creator|version)\\s++(?:\"[^\"]*+\"|[\\d.]++)");

    /** A line that is neither blank nor a comment. */
    public record Row(int number, String text) {}

    public final Path file;
    public final ReadOptions options;
    // Long enough for the rows, and its first few thousand characters.
    private final String text;
    private final String start;

    /** It is empty if the file cannot be read, which a reader will report. */
    public Head(Path file, ReadOptions options) {
        this.file = file;
        this.options = options;
        text = Files.isRegularFile(file) ? read() : "";
        start = text.substring(0, Math.min(START, text.length())).replace("\uFEFF", "");
    }

    private String read() {
        StringBuilder read = new StringBuilder();
        try (BufferedReader reader = TextFiles.open(file, options.encoding())) {
            for (int length = 0; length >= 0 && read.length() < LONGEST && !isEnough(read); ) {
                char[] more = new char[Math.max(START, read.length())];
                length = reader.read(more);
                read.append(more, 0, Math.max(0, length));
            }
        } catch (IOException e) {
            // What came before the fault still tells the format.
        }
        return read.toString();
    }

    private static boolean isEnough(StringBuilder read) {
        return read.length() >= START
                && read.toString()
                                .lines()
                                .map(Lines::trim)
                                .filter(line -> !Lines.isComment(line) && !line.matches("[\\s,;]*+"))
                                .count()
                        > ROWS;
    }

    /** Whether the file begins with a signature, among or after its comments. */
    boolean announces(Pattern signature) {
        Matcher preamble = PREAMBLE.matcher(start);
        for (int at = 0; at < start.length(); at = preamble.end()) {
            if (signature.matcher(start).region(at, start.length()).lookingAt()) {
                return true;
            }
            if (!preamble.region(at, start.length()).lookingAt()) {
                break;
            }
        }
        return false;
    }

    /** Whether it has delimiters, or as many fields in each line. */
    public boolean isTable() {
        List<String> rows = start.substring(0, start.length() < START ? start.length() : start.lastIndexOf('\n') + 1)
                .lines()
                .map(String::strip)
                .filter(row -> !row.isEmpty() && !COMMENT.matcher(row).matches())
                .toList();
        return rows.stream().anyMatch(row -> row.contains(",") || row.contains(";") || row.contains(">"))
                || (rows.size() > 1
                        && rows.stream()
                                        .map(row -> row.split("\\s+", -1).length)
                                        .distinct()
                                        .count()
                                == 1);
    }

    public boolean hasTabsWithinLines() {
        return start.lines().anyMatch(line -> line.strip().contains("\t"));
    }

    /** The first rows that have a field. A file that is not UTF-8 is taken for Latin-1. */
    public List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        try (Lines lines = new Lines(this, text)) {
            lines.allowLatin1();
            while (rows.size() < ROWS && lines.advance()) {
                if (lines.hasField()) {
                    rows.add(new Row(lines.lineNumber(), lines.untrimmedText()));
                }
            }
        }
        return rows;
    }
}
