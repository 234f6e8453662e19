package dev.neo4jsip.formats;

/** A file that cannot be read. The message names the file, the line where there is one, and the cause. */
public final class FormatException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final int line;
    private final int fieldsAccepted;

    public FormatException(String file, int line, String problem) {
        this(file, line, 0, problem);
    }

    public FormatException(String file, int line, int fieldsAccepted, String problem) {
        this(file + (line > 0 ? ", line " + line : "") + ": " + problem, line, fieldsAccepted);
    }

    private FormatException(String message, int line, int fieldsAccepted) {
        super(message);
        this.line = line;
        this.fieldsAccepted = fieldsAccepted;
    }

    public FormatException whileReadingAs(Format guess) {
        return new FormatException(
                getMessage() + " (read as " + guess + "; use --format for another format)", line, fieldsAccepted);
    }

    public boolean isFurtherThan(FormatException other) {
        return line > other.line || (line == other.line && fieldsAccepted > other.fieldsAccepted);
    }

    public int line() {
        return line;
    }
}
