package dev.neo4jsip.console;

import dev.neo4jsip.formats.Format;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Predicate;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Runs a tree of commands and reports what goes wrong. Gives 0 on success, 1 on failure, and 2 on wrong arguments. */
public final class CommandRunner {
    public static final String VERSION = "neo4j-sip 0.1.0";

    private final Predicate<Exception> isOrdinary;

    /** An {@link IllegalArgumentException} is reported as one line, and so is what else {@code isOrdinary}. */
    public CommandRunner(Predicate<Exception> isOrdinary) {
        this.isOrdinary = isOrdinary;
    }

    /** Runs on the standard streams, and ends the process. */
    public void runAndExit(Object root, String... arguments) {
        System.exit(run(root, writer(FileDescriptor.out), writer(FileDescriptor.err), arguments));
    }

    public int run(Object root, PrintWriter out, PrintWriter err, String... arguments) {
        try {
            return new CommandLine(root)
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .registerConverter(Format.class, CommandRunner::format)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setParameterExceptionHandler((e, unused) -> reportMisuse(e, err))
                    .setExecutionExceptionHandler((e, command, parsed) -> report(e, err))
                    .execute(arguments);
        } catch (OutOfMemoryError e) {
            err.println("sip: " + explain(e));
            return 1;
        } catch (StackOverflowError e) {
            err.println("sip: the input is nested too deeply. Give Java more stack, with SIP_JAVA_OPTS=-Xss64m");
            return 1;
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** What to tell the user about an ordinary failure. */
    public static String explain(Throwable failure) {
        return isOutOfMemory(failure)
                ? "out of memory. Give Java more, for example with SIP_JAVA_OPTS=-Xmx16g"
                : String.valueOf(failure.getMessage());
    }

    private static boolean isOutOfMemory(Throwable failure) {
        Throwable cause = failure.getCause();
        return failure instanceof OutOfMemoryError || (cause != null && isOutOfMemory(cause));
    }

    private static Format format(String name) {
        try {
            return Format.named(name);
        } catch (IllegalArgumentException e) {
            throw new CommandLine.TypeConversionException(String.valueOf(e.getMessage()));
        }
    }

    private static int reportMisuse(ParameterException e, PrintWriter err) {
        err.println("sip: " + e.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
        err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return 2;
    }

    /** Only a fault of the program's own gets a stack trace. */
    private int report(Exception e, PrintWriter err) {
        if (e instanceof IllegalArgumentException || isOrdinary.test(e) || isOutOfMemory(e)) {
            err.println("sip: " + explain(e));
        } else if (e instanceof UncheckedIOException) {
            err.println("sip: " + e.getCause());
        } else {
            e.printStackTrace(err);
        }
        return 1;
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), false, StandardCharsets.UTF_8);
    }
}
