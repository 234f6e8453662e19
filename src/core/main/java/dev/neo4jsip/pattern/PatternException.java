package dev.neo4jsip.pattern;

/** A pattern that cannot be read or searched for. The message names the cause and the place. */
public final class PatternException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public PatternException(String message) {
        super(message);
    }
}
