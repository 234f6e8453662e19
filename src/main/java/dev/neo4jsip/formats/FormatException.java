package dev.neo4jsip.formats;

/** A file that cannot be read. The message names the file, the line where there is one, and the cause. */
public final class FormatException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final int line;

    public FormatException(String file, int line, String problem) {
        this(file + (line > 0 ? ", line " + line : "") + ": " + problem, line);
    }

    private FormatException(String message, int line) {
        super(message);
        this.line = line;
    }

    FormatException whileReadingAs(Format guess) {
        return new FormatException(getMessage() + " (read as " + guess + "; use --format for another format)", line);
    }

    int line() {
        return line;
    }
}
