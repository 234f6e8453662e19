package dev.neo4jsip.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/**
 * The files of promises in the distribution's test resources. With {@code -Dsip.renew}, a check that passes adds what is new to
 * its file. A promise is withdrawn only by hand.
 */
public final class Released {
    public static final Path FOLDER = Path.of("src/distribution/test/resources/released");
    static final boolean RENEWING = Boolean.getBoolean("sip.renew");

    private Released() {}

    /** Each line of the file must be among today's facts. */
    public static void assertStillOffered(String file, List<String> today) throws IOException {
        List<String> released = Files.readAllLines(FOLDER.resolve(file));
        assertThat(released.stream().filter(line -> !today.contains(line)))
                .as("released in %s, but no longer offered", file)
                .isEmpty();
        if (RENEWING) {
            Files.write(FOLDER.resolve(file), today);
        } else {
            assertThat(released).as(file).isNotEmpty();
        }
    }

    /** The commands under {@code root}, with their arguments, flags and choices. */
    public static List<String> commandLine(Object root) {
        List<String> facts = new ArrayList<>();
        describe(new CommandLine(root).getCommandSpec(), facts);
        return facts.stream().distinct().sorted().toList();
    }

    private static void describe(CommandSpec command, List<String> facts) {
        String name = command.qualifiedName();
        facts.add(name + " (required: "
                + command.args().stream().filter(ArgSpec::required).count() + ")");
        command.positionalParameters()
                .forEach(argument -> describe(name + " argument " + argument.index(), argument, facts));
        command.options().forEach(option -> {
            for (String flag : option.names()) {
                describe(name + " " + flag + (option.arity().min() > 0 ? " VALUE" : ""), option, facts);
            }
        });
        command.subcommands().values().forEach(child -> describe(child.getCommandSpec(), facts));
    }

    private static void describe(String name, ArgSpec argument, List<String> facts) {
        facts.add(name);
        if (argument.completionCandidates() != null) {
            argument.completionCandidates().forEach(choice -> facts.add(name + " may be " + choice));
        }
    }
}
