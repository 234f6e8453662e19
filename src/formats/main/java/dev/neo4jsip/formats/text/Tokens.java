package dev.neo4jsip.formats.text;

import dev.neo4jsip.formats.FormatException;

/** The words, strings and signs of GML and DOT, without comments. */
public final class Tokens {
    private static final int DEEPEST = 200;
    private static final String SIGNS = "[]{}=;,:";

    private final Lines lines;
    private final boolean isDot;
    private String line = "";
    private int at;
    private int lineNumber;
    private int depth;
    private Kind kind = Kind.END;
    private String text = "";

    private enum Kind {
        WORD,
        STRING,
        SIGN,
        END
    }

    /** {@code isDot} turns on DOT's edge signs, escapes and HTML strings. */
    public Tokens(Lines lines, boolean isDot) {
        this.lines = lines;
        this.isDot = isDot;
        advance();
    }

    public boolean atEnd() {
        return kind == Kind.END;
    }

    public boolean isString() {
        return kind == Kind.STRING;
    }

    /** Whether the token is this keyword or sign, in any case. */
    public boolean is(String keyword) {
        return kind != Kind.STRING && text.equalsIgnoreCase(keyword);
    }

    public boolean accept(String keyword) {
        boolean found = is(keyword);
        if (found) {
            advance();
        }
        return found;
    }

    public void expect(String keyword) {
        if (!accept(keyword)) {
            throw unexpected("'" + keyword + "'");
        }
    }

    /** Takes a word or a string. */
    public String value(String what) {
        if (kind != Kind.WORD && kind != Kind.STRING) {
            throw unexpected(what);
        }
        String value = text;
        advance();
        return value;
    }

    public void enter() {
        if (++depth > DEEPEST) {
            throw lines.error("brackets are nested more than " + DEEPEST + " deep");
        }
    }

    public void leave() {
        depth--;
    }

    public int line() {
        return lineNumber;
    }

    public FormatException unexpected(String what) {
        return lines.error(
                atEnd()
                        ? "the file ends here, before " + what
                        : "expected " + what + " but found " + Lines.quote(text));
    }

    private void advance() {
        if (!skipSpace()) {
            kind = Kind.END;
            text = "";
        } else if (line.charAt(at) == '"' || (isDot && line.charAt(at) == '<')) {
            kind = Kind.STRING;
            text = line.charAt(at) == '"' ? quoted() : html();
        } else {
            int start = at;
            at += signLength();
            kind = at > start ? Kind.SIGN : Kind.WORD;
            while (kind == Kind.WORD && (at == start || !endsWord())) {
                at++;
            }
            text = line.substring(start, at);
        }
    }

    private int signLength() {
        if (isDot && (line.startsWith("--", at) || line.startsWith("->", at))) {
            return 2;
        }
        return SIGNS.indexOf(line.charAt(at)) >= 0 || (isDot && line.charAt(at) == '+') ? 1 : 0;
    }

    private boolean endsWord() {
        char c = line.charAt(at);
        return isSpace(c)
                || c == '"'
                || c == '#'
                || (c != '+' && signLength() > 0)
                || line.startsWith("//", at)
                || line.startsWith("/*", at);
    }

    private boolean skipSpace() {
        while (hasCharacter()) {
            char c = line.charAt(at);
            if (c == '#' || (c == '%' && at == 0) || line.startsWith("//", at)) {
                at = line.length();
            } else if (line.startsWith("/*", at)) {
                at += 2;
                while (!line.startsWith("*/", at)) {
                    take("comment");
                }
                at += 2;
            } else if (isSpace(c)) {
                at++;
            } else {
                return true;
            }
        }
        return false;
    }

    private String quoted() {
        StringBuilder string = new StringBuilder();
        at++;
        for (char c = take("string"); c != '"'; c = take("string")) {
            if (isDot && c == '\\') {
                char escaped = take("string");
                if (escaped != '\n') {
                    string.append(escaped == '"' ? "" : "\\").append(escaped);
                }
            } else {
                string.append(c);
            }
        }
        return string.toString();
    }

    private String html() {
        StringBuilder string = new StringBuilder();
        at++;
        for (int open = 1; open > 0; ) {
            char c = take("HTML string");
            open += (c == '<' ? 1 : 0) - (c == '>' ? 1 : 0);
            string.append(c);
        }
        return string.substring(0, string.length() - 1);
    }

    private char take(String within) {
        if (!hasCharacter()) {
            throw lines.error("the file ends here, within a " + within);
        }
        return line.charAt(at++);
    }

    private boolean hasCharacter() {
        if (at == line.length()) {
            String next = lines.nextVerbatim();
            if (next == null) {
                return false;
            }
            line = next + "\n";
            at = 0;
            lineNumber++;
        }
        return true;
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || Character.isSpaceChar(c);
    }
}
