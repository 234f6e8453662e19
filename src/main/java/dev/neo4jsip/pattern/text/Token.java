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
        return (kind == Kind.SYMBOL || kind == Kind.WORD) && text.equalsIgnoreCase(expected);
    }

    boolean isName() {
        return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
    }
}
