package dev.neo4jsip.formats.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers and words as graph tools write them. */
public final class Literals {
    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{1,18}");
    private static final Pattern REAL = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
    private static final Pattern DIGITS_OF_AN_ID = Pattern.compile("0\\d+|[-+]?\\d{19,}");
    private static final Pattern COMMENT = Pattern.compile("\\s#[^\"]*+$");

    private Literals() {}

    /** A Long or a Double, or null if the text is no number. */
    public static @Nullable Number number(String text) {
        if (WHOLE.matcher(text).matches()) {
            return Long.valueOf(text);
        }
        return REAL.matcher(text).matches() ? Double.valueOf(text) : null;
    }

    public static Number number(Lines lines, String what, String text) {
        Number number = number(text);
        if (number == null) {
            throw lines.error("expected " + what + " but found " + Lines.quote(text));
        }
        return number;
    }

    /** Reads the next field as an edge's weight. */
    public static Map<String, Object> weight(Lines lines) {
        return Map.of("weight", number(lines, "a weight", lines.field("a weight")));
    }

    /** The value of text that has no declared type. An id such as 007 stays text. */
    public static Object untyped(String text) {
        Number number = DIGITS_OF_AN_ID.matcher(text).matches() ? null : number(text);
        return number == null ? text : number;
    }

    /** The value of text whose XML Schema type is declared; null if it is not of that type. */
    public static @Nullable Object typed(String type, String text) {
        String word = lower(text.strip());
        try {
            return switch (lower(type)) {
                case "int", "integer", "long", "short", "byte" -> Long.valueOf(word);
                case "float", "double" ->
                    switch (word) {
                        case "nan" -> Double.NaN;
                        case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
                        case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
                        default -> Double.valueOf(word);
                    };
                case "boolean" -> word.matches("true|false|1|0") ? Boolean.valueOf(word.matches("true|1")) : null;
                default -> text;
            };
        } catch (NumberFormatException e) {
            return null;
        }
    }

    /** Splits at any of the separators, except within double quotes. Empty words are kept. */
    public static List<String> split(Lines lines, String text, String separators) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i <= text.length(); i++) {
            if (i == text.length() || (!quoted && separators.indexOf(text.charAt(i)) >= 0)) {
                String done = Lines.trim(word.toString());
                // Most cells of a matrix are zero, and share one string.
                words.add(done.equals("0") ? "0" : done);
                word.setLength(0);
            } else if (text.charAt(i) == '"') {
                quoted = !quoted;
            } else {
                word.append(text.charAt(i));
            }
        }
        if (quoted) {
            throw lines.error("a quotation mark is not closed");
        }
        return words;
    }

    /** The line's words that are not empty, up to a comment. */
    public static List<String> words(Lines lines, String separators) {
        String text = lines.text();
        Matcher comment = COMMENT.matcher(text);
        return split(lines, comment.find() ? text.substring(0, comment.start()) : text, separators).stream()
                .filter(word -> !word.isEmpty())
                .toList();
    }

    public static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
