package dev.neo4jsip.pattern.text;

/** One token. {@code text} has quotes and escapes resolved; {@code offset} is where it starts in the pattern. */
record Token(Kind kind, String text, int offset) {
    enum Kind {
        WORD,
        QUOTED_NAME,
        STRING,
        NUMBER,
        PARAMETER,
        SYMBOL,
        END
    }

    /** Whether this is the given symbol or, in any case, the given keyword. */
    boolean is(String expected) {
        return kind == Kind.SYMBOL ? text.equals(expected) : kind == Kind.WORD && text.equalsIgnoreCase(expected);
    }

    /** Whether this is {@code -}, {@code <} or {@code >}, or one of the look-alikes that Cypher takes in an arrow. */
    boolean draws(String part) {
        String alike =
                switch (part) {
                    case "-" -> "-\u00AD\u2010\u2011\u2012\u2013\u2014\u2015\uFE58\uFE63\uFF0D";
                    case "<" -> "<\u27E8\u3008\uFE64\uFF1C";
                    default -> ">\u27E9\u3009\uFE65\uFF1E";
                };
        return kind == Kind.SYMBOL && text.length() == 1 && alike.contains(text);
    }

    boolean isName() {
        return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
    }
}
