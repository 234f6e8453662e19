package dev.neo4jsip.cli;

import dev.neo4jsip.bench.BenchCommand;
import dev.neo4jsip.bench.GenerateCommand;
import dev.neo4jsip.cli.database.DatabaseException;
import dev.neo4jsip.formats.Format;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code sip} command. Exits with 0 on success, 1 on failure, and 2 on wrong arguments. */
@Command(
        name = "sip",
        description = "Exact subgraph matching, in Neo4j or on files.",
        mixinStandardHelpOptions = true,
        version = "neo4j-sip 0.1.0",
        scope = ScopeType.INHERIT,
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            ImportCommand.class,
            QueryCommand.class,
            SolveCommand.class,
            GenerateCommand.class,
            BenchCommand.class
        })
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.exit(run(writer(FileDescriptor.out), writer(FileDescriptor.err), arguments));
    }

    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        try {
            return new CommandLine(new Main())
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .registerConverter(Format.class, Main::format)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setParameterExceptionHandler((e, unused) -> reportMisuse(e, err))
                    .setExecutionExceptionHandler((e, command, parsed) -> report(e, err))
                    .execute(arguments);
        } catch (OutOfMemoryError e) {
            err.println("sip: out of memory. Give Java more, for example with SIP_JAVA_OPTS=-Xmx16g");
            return 1;
        } finally {
            out.flush();
            err.flush();
        }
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
    private static int report(Exception e, PrintWriter err) {
        if (e instanceof IllegalArgumentException || e instanceof DatabaseException) {
            err.println("sip: " + e.getMessage());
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
