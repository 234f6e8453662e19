package dev.neo4jsip.cli;

import dev.neo4jsip.census.MotifCensus;
import dev.neo4jsip.census.MotifCount;
import dev.neo4jsip.command.TableFormat;
import dev.neo4jsip.console.BaseCommand;
import dev.neo4jsip.console.ReadingFlags;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.draw.Svg;
import dev.neo4jsip.formats.graphs.GraphFile;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Deadline;
import dev.neo4jsip.scan.Options;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "motifs", description = "Counts every connected shape of one size in a graph file, with no database.")
final class MotifsCommand extends BaseCommand {
    @Parameters(paramLabel = "FILE", description = "A file with one graph or many.")
    private Path file = Path.of("");

    @Option(names = "--size", paramLabel = "N", description = "3 (default), 4 or 5 vertices; with --directed, 3 or 4.")
    private int size = 3;

    @Option(names = "--directed", description = "Tells shapes apart by the directions of their edges.")
    private boolean directed;

    @Option(
            names = "--samples",
            paramLabel = "N",
            description = "Scores each count against N random graphs with the same degrees.")
    private int samples;

    @Option(names = "--seed", paramLabel = "N", description = "For the random graphs. Default: 0.")
    private long seed;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "For the whole file, reading included.")
    private double timeout = Double.POSITIVE_INFINITY;

    @Option(names = "--threads", paramLabel = "N", description = "The most threads. Default: 1.")
    private int threads = 1;

    @Mixin
    private ReadingFlags reading;

    // --format is the file's, and csv would fit either.
    @Option(names = "--output-format", paramLabel = "FORMAT", description = "table (default), csv or json.")
    private TableFormat output = TableFormat.TABLE;

    @Option(names = "--draw", paramLabel = "FILE.svg", description = "Pictures each shape beside its count and score.")
    private @Nullable Path picture;

    private final List<String> names = new ArrayList<>();
    private boolean hasDirectedEdges;
    private boolean hasUndirectedEdges;

    @Override
    public Integer call() {
        checkOptions();
        Deadline deadline = Deadline.after(Duration.ofNanos((long) (timeout * 1e9)));
        MotifCensus census = census();
        if (picture != null) {
            Svg.requireWritable(picture);
        }
        GraphSetBuilder builder = new GraphSetBuilder();
        GraphFile.forEach(file, reading.options(), graph -> add(graph, builder), this::tell);
        checkEdges();
        CensusReport report = count(census, builder.build(), deadline);
        output.print(report.table(output == TableFormat.TABLE), out());
        report.warnings().forEach(this::tell);
        if (picture != null) {
            if (report.hasCounts()) {
                report.draw(picture, title());
            } else {
                tell("There is no count to draw, so " + picture + " was not written.");
            }
        }
        return 0;
    }

    private void checkOptions() {
        if (!(timeout >= 0)) {
            throw misuse("--timeout must not be negative");
        }
        if (threads < 1) {
            throw misuse("--threads must be at least 1");
        }
        if (samples < 0) {
            throw misuse("--samples must not be negative");
        }
        if (picture != null && !picture.toString().toLowerCase(Locale.ROOT).endsWith(".svg")) {
            throw misuse("--draw writes SVG, so its file must end in .svg, but is " + picture);
        }
    }

    private MotifCensus census() {
        try {
            return new MotifCensus(size, directed, samples);
        } catch (IllegalArgumentException e) {
            throw misuse("--size: " + e.getMessage());
        }
    }

    private void add(FileGraph graph, GraphSetBuilder builder) {
        graph.addTo(builder, names.size(), directed);
        names.add(graph.name());
        hasDirectedEdges |= graph.hasDirectedEdges();
        hasUndirectedEdges |= graph.hasUndirectedEdges();
    }

    private void checkEdges() {
        if (!hasDirectedEdges && !hasUndirectedEdges) {
            tell("Warning: " + file + " has no edges, so no shape occurs.");
        } else if (directed && !hasDirectedEdges) {
            throw new IllegalArgumentException("--directed needs directed edges, but " + file
                    + " was read as undirected; --format directed-csv reads a table's rows as directed");
        } else if (directed && hasUndirectedEdges) {
            tell("Warning: each undirected edge among the directed ones counts as two, one each way.");
        } else if (!directed && hasDirectedEdges) {
            tell("Warning: the edges' directions are ignored without --directed.");
        }
    }

    private CensusReport count(MotifCensus census, GraphSet graphs, Deadline deadline) {
        CensusReport report = new CensusReport(census.motifs(), names, samples > 0);
        Options options = new Options().concurrency(threads).seed(seed).deadline(deadline);
        Progress progress = new Progress(err(), "Counting", names.size() * (samples + 1L));
        // The census also reports the graphs that it gives up.
        Runnable step = () -> progress.advance(deadline.hasPassed() ? 0 : 1);
        try (Cursor<MotifCount> counts = census.of(graphs, options, Guard.NONE, step)) {
            progress.advance(0);
            for (MotifCount count = counts.next(); count != null; count = counts.next()) {
                report.add(count);
            }
        } finally {
            progress.end();
        }
        return report;
    }

    private String title() {
        return file.getFileName() + ": induced " + (directed ? "directed " : "") + "shapes of " + size + " vertices"
                + (samples == 0 ? "" : ", against " + samples + (samples == 1 ? " random graph" : " random graphs"));
    }
}
