package dev.neo4jsip.bench;

import dev.neo4jsip.command.TableFormat;
import dev.neo4jsip.console.BaseCommand;
import dev.neo4jsip.database.Database.Table;
import dev.neo4jsip.formats.draw.Svg;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.io.fs.FileUtils;
import picocli.CommandLine.Option;

/** What all benchmarks do: work in a scratch folder, check the answers, and write tables and plots. */
abstract class Benchmark extends BaseCommand {
    final Scoreboard board = new Scoreboard();

    @Option(names = "--out", paramLabel = "DIR", description = "Where the tables and plots go. Default: target/bench.")
    private Path output = Path.of("target", "bench");

    private final String name;
    private final List<Table> summaries = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();

    Benchmark(String name) {
        this.name = name;
    }

    abstract void measure(Path scratch) throws IOException;

    @Override
    public final Integer call() throws IOException {
        Files.createDirectories(output);
        Path scratch = Files.createTempDirectory("neo4j-sip-bench-");
        try {
            measure(scratch);
        } finally {
            FileUtils.deleteDirectory(scratch);
        }
        StringWriter report = new StringWriter();
        if (!board.entries.isEmpty()) {
            summaries.add(0, board.details());
        }
        for (Table table : summaries) {
            TableFormat.TABLE.print(table, new PrintWriter(report));
            report.append(System.lineSeparator());
        }
        out().print(report);
        Files.writeString(output.resolve(name + ".md"), report.toString());
        faults.addAll(board.wrongAnswers());
        faults.forEach(fault -> err().println("WRONG: " + fault));
        return faults.isEmpty() ? 0 : 1;
    }

    final void progress(Object message) {
        err().println(message);
        err().flush();
    }

    final void fault(String description) {
        faults.add(description);
    }

    /** The median of some runs of one input, which must agree. */
    final Timing median(List<Timing> runs, String input) {
        if (runs.stream()
                        .filter(Timing::finished)
                        .map(Timing::answer)
                        .distinct()
                        .count()
                > 1) {
            fault(input + " did not give one answer in every run");
        }
        return runs.stream()
                .sorted(Comparator.comparingDouble(Timing::ms))
                .toList()
                .get(runs.size() / 2);
    }

    /** Starts a summary table, to which {@link #row} adds. */
    final void table(List<String> columns) {
        summaries.add(new Table(columns, new ArrayList<>()));
    }

    final void row(Object... cells) {
        List<@Nullable Object> row = new ArrayList<>();
        Arrays.stream(cells).forEach(cell -> row.add(cell instanceof Double value ? text(value) : cell));
        summaries.get(summaries.size() - 1).rows().add(row);
    }

    private static String text(double value) {
        return Double.isNaN(value) ? "" : Timing.figure(value);
    }

    final void plot(Svg svg) {
        svg.write(output.resolve(name + ".svg"));
    }
}
