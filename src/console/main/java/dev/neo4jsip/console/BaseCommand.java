package dev.neo4jsip.console;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What every command has: results on standard output, progress and errors on standard error. */
public abstract class BaseCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    protected final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    protected final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    /** Refuses by name those of the {@code others} that were given. */
    protected final void refuseWith(String flag, String... others) {
        List<String> given = Stream.of(others)
                .filter(spec.commandLine().getParseResult()::hasMatchedOption)
                .toList();
        if (!given.isEmpty()) {
            throw misuse(flag + " does not go with " + String.join(" or ", given));
        }
    }

    /** Prints a line on standard error at once. */
    protected final void tell(String message) {
        err().println(message);
        err().flush();
    }

    /** An error in the arguments. */
    protected final ParameterException misuse(String problem) {
        return new ParameterException(spec.commandLine(), problem);
    }
}
