package dev.neo4jsip.testing;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** One run of a command. */
public record Run(int exitCode, String out, String err) {
    /** A command line's entry point. */
    public interface Entry {
        int run(PrintWriter out, PrintWriter err, String... arguments);
    }

    public static Run inThisJvm(Entry entry, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
        int exitCode = entry.run(new PrintWriter(out), new PrintWriter(err), words);
        return new Run(exitCode, out.toString(), err.toString());
    }
}
