package dev.neo4jsip.pattern.text;

import dev.neo4jsip.pattern.text.Token.Kind;
import java.util.ArrayList;
import java.util.List;

/** Splits pattern text into tokens, dropping white space and comments. */
final class Lexer {
    private static final List<String> TWO_CHARACTER_SYMBOLS = List.of("<=", ">=", "<>", "!=", "=~", "..", "::", "||");
    // Most of a pattern. Each is a token whatever follows, and needs no look in the Unicode tables.
    private static final String PUNCTUATION = "()-,[]";
    private static final String ESCAPES = "tbnrf'\"\\";
    private static final String ESCAPED = "\t\b\n\r\f'\"\\";

    private final UnescapedText source;
    private final String text;
    private int at;

    private Lexer(UnescapedText source) {
        this.source = source;
        text = source.text;
    }

    static List<Token> tokens(UnescapedText source) {
        Lexer lexer = new Lexer(source);
        List<Token> tokens = new ArrayList<>();
        while (lexer.skipBlanks()) {
            tokens.add(lexer.token());
        }
        tokens.add(new Token(Kind.END, "", source.text.length()));
        return tokens;
    }

    private boolean skipBlanks() {
        while (at < text.length()) {
            char c = text.charAt(at);
            if (c > ' ' && c <= '~' && c != '/') {
                return true;
            } else if (isBlank(c) || c == '\uFEFF') {
                at++;
            } else if (text.startsWith("//", at)) {
                while (at < text.length() && peek(0) != '\n' && peek(0) != '\r') {
                    at++;
                }
            } else if (text.startsWith("/*", at)) {
                int end = text.indexOf("*/", at + 2);
                if (end < 0) {
                    throw source.error(at, "This comment is never closed");
                }
                at = end + 2;
            } else {
                return true;
            }
        }
        return false;
    }

    private Token token() {
        int start = at;
        int c = text.codePointAt(at);
        if (PUNCTUATION.indexOf(c) >= 0) {
            return new Token(Kind.SYMBOL, text.substring(start, ++at), start);
        }
        if (c == '`') {
            return new Token(Kind.QUOTED_NAME, quotedName(), start);
        }
        if (c == '\'' || c == '"') {
            return new Token(Kind.STRING, string(), start);
        }
        if (c == '$') {
            at++;
            boolean isNamed = skipBlanks() && (peek(0) == '`' || isInWord(text.codePointAt(at)));
            return isNamed
                    ? new Token(Kind.PARAMETER, peek(0) == '`' ? quotedName() : word(), start)
                    : new Token(Kind.SYMBOL, "$", start);
        }
        if (isDigit(peek(0)) || (c == '.' && isDigit(peek(1)))) {
            return new Token(Kind.NUMBER, number(), start);
        }
        if (Character.isUnicodeIdentifierStart(c) || Character.getType(c) == Character.CONNECTOR_PUNCTUATION) {
            return new Token(Kind.WORD, word(), start);
        }
        boolean isPair = "<>!=.:|".indexOf(c) >= 0
                && TWO_CHARACTER_SYMBOLS.contains(text.substring(at, Math.min(text.length(), at + 2)));
        at += isPair ? 2 : Character.charCount(c);
        return new Token(Kind.SYMBOL, text.substring(start, at), start);
    }

    private String word() {
        int start = at;
        while (at < text.length() && isInWord(text.codePointAt(at))) {
            at += Character.charCount(text.codePointAt(at));
        }
        return text.substring(start, at);
    }

    private String number() {
        int start = at;
        word();
        if (peek(0) == '.' && isDigit(peek(1))) {
            at++;
            word();
        }
        boolean endsInExponent = Character.toLowerCase(peek(-1)) == 'e' && !text.startsWith("0x", start);
        if (endsInExponent && (peek(0) == '-' || peek(0) == '+')) {
            at++;
            word();
        }
        return text.substring(start, at);
    }

    private String quotedName() {
        int start = at++;
        StringBuilder name = new StringBuilder();
        while (peek(0) != '`' || peek(1) == '`') {
            if (at >= text.length()) {
                throw source.error(start, "This backtick is never closed");
            }
            name.append(peek(0));
            at += peek(0) == '`' ? 2 : 1;
        }
        at++;
        return name.toString();
    }

    private String string() {
        int start = at;
        char quote = text.charAt(at++);
        StringBuilder value = new StringBuilder();
        while (peek(0) != quote) {
            if (at >= text.length()) {
                throw source.error(start, "This string is never closed");
            }
            value.append(peek(0) == '\\' ? escape() : text.charAt(at++));
        }
        at++;
        return value.toString();
    }

    private char escape() {
        int known = ESCAPES.indexOf(peek(1));
        // As in Cypher, a backslash before any other character stands for itself.
        at += known < 0 ? 1 : 2;
        return known < 0 ? '\\' : ESCAPED.charAt(known);
    }

    private char peek(int ahead) {
        return at + ahead < text.length() ? text.charAt(at + ahead) : '\0';
    }

    private static boolean isBlank(int c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c);
    }

    private static boolean isInWord(int c) {
        return Character.isUnicodeIdentifierPart(c) || Character.getType(c) == Character.CURRENCY_SYMBOL;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
