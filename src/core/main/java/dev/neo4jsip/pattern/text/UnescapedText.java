package dev.neo4jsip.pattern.text;

import dev.neo4jsip.pattern.PatternException;
import java.util.HexFormat;

/** A pattern's text with its Unicode escapes resolved. Cypher does that first, so they count everywhere. */
final class UnescapedText {
    private static final int ESCAPE_LENGTH = 6;

    final String text;
    private final String written;

    UnescapedText(String written) {
        this.written = written;
        text = written.contains("\\u") ? resolved() : written;
    }

    private String resolved() {
        StringBuilder result = new StringBuilder();
        boolean escaped = false;
        for (int at = 0; at < written.length(); ) {
            boolean isUnicode = !escaped && written.startsWith("\\u", at);
            result.append(isUnicode ? escapeAt(at) : written.charAt(at));
            escaped = !isUnicode && !escaped && written.charAt(at) == '\\';
            at += isUnicode ? ESCAPE_LENGTH : 1;
        }
        return result.toString();
    }

    private char escapeAt(int at) {
        String digits = written.substring(at + 2, Math.min(written.length(), at + ESCAPE_LENGTH));
        if (digits.length() < 4 || !digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw TokenStream.error(written, at, "Expected four hexadecimal digits in this escape");
        }
        return (char) HexFormat.fromHexDigits(digits);
    }

    /** An error at an offset in {@link #text}, shown where the user wrote it. */
    PatternException error(int offset, String problem) {
        int at = 0;
        boolean escaped = false;
        for (int i = 0; i < offset && at < written.length(); i++) {
            boolean isUnicode = !escaped && written.startsWith("\\u", at);
            escaped = !isUnicode && !escaped && written.charAt(at) == '\\';
            at += isUnicode ? ESCAPE_LENGTH : 1;
        }
        return TokenStream.error(written, at, problem);
    }
}
