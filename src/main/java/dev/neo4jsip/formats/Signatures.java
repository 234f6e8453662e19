package dev.neo4jsip.formats;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a format by how its files begin. */
final class Signatures {
    private static final int HEAD = 8192;
    private static final Pattern COMMENT = Pattern.compile("\\s++|(?:#|%|//).*+|(?s:/\\*.*?\\*/)");
    private static final Pattern MATRIX_MARKET = Pattern.compile("(?i)%++ ?MatrixMarket\\s++matrix");
    private static final Pattern GML_PREAMBLE = Pattern.compile("(?i)(?:creator|version)\\s++(?:\"[^\"]*+\"|[\\d.]++)");
    private static final Pattern DIMACS_COMMENT = Pattern.compile("[cC](?:[ \\t].*+)?\\R");
    private static final List<Map.Entry<Format, Pattern>> STARTS = List.of(
            Map.entry(Format.GRAPHML, Pattern.compile("(?is)(?:<[?!].*?)?<(?:\\w++:)?graphml[\\s>]")),
            Map.entry(Format.GEXF, Pattern.compile("(?is)(?:<[?!].*?)?<(?:\\w++:)?gexf[\\s>]")),
            Map.entry(Format.GML, Pattern.compile("(?i)graph\\s*+\\[")),
            Map.entry(
                    Format.DOT,
                    Pattern.compile(
                            "(?i)(?:strict\\s++)?(?:di)?graph(?:\\s*+\"[^\"]*+\"|\\s++[^\\s{,;]++)?\\s*+\\{(?!')")),
            Map.entry(Format.PAJEK, Pattern.compile("(?i)\\*(?:vertices\\s++\\d|network\\b)")),
            Map.entry(Format.GRAPH6, Pattern.compile("(?i)>>(?:graph6|sparse6|digraph6)<<")),
            Map.entry(Format.TVE, Pattern.compile("t[ \\t]++(?:#|\\d).*+\\s++v[ \\t]++\\d++[ \\t]")),
            Map.entry(Format.DIMACS, Pattern.compile("(?i)p[ \\t]++(?:sp|tw|edge|col)[ \\t]++\\d++[ \\t]++\\d")));

    private Signatures() {}

    /** The format that the text announces after any comments, if it does. */
    static @Nullable Format of(String head) {
        int at = 0;
        while (at < head.length() && !Character.isDigit(head.charAt(at))) {
            if (end(MATRIX_MARKET, head, at) > at) {
                return Format.MATRIX_MARKET;
            }
            int next = Math.max(
                    end(COMMENT, head, at), Math.max(end(GML_PREAMBLE, head, at), end(DIMACS_COMMENT, head, at)));
            if (next == at) {
                for (Map.Entry<Format, Pattern> start : STARTS) {
                    if (end(start.getValue(), head, at) > at) {
                        return start.getKey();
                    }
                }
                return null;
            }
            at = next;
        }
        return null;
    }

    /** Whether the text has delimiters, or as many fields in each line. Its last line may be cut off. */
    static boolean isTable(String head) {
        List<String> rows = head.substring(0, head.length() < HEAD ? head.length() : head.lastIndexOf('\n') + 1)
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

    static String head(Lines lines) {
        return head(lines.file(), lines.options());
    }

    /** The start of the file; empty if it cannot be read, which its reader will report. */
    static String head(Path file, ReadOptions options) {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        try (BufferedReader reader = TextFiles.open(file, options.encoding())) {
            char[] head = new char[HEAD];
            return new String(head, 0, Math.max(0, reader.read(head))).replace("\uFEFF", "");
        } catch (IOException e) {
            return "";
        }
    }

    private static int end(Pattern pattern, String text, int start) {
        Matcher matcher = pattern.matcher(text).region(start, text.length());
        return matcher.lookingAt() ? matcher.end() : start;
    }
}
