package dev.neo4jsip.bench;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.draw.Svg;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.scan.Count;
import dev.neo4jsip.scan.Deadline;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.scan.TimedOutException;
import dev.neo4jsip.solver.diagnosis.Estimates;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "phase",
        showDefaultValues = true,
        description =
                "Draws satisfiability and effort over the densities of random graphs, with the predicted transition.")
final class PhaseBenchmark extends Benchmark {
    private static final int SIDE = 340;
    private static final int MARGIN = 50;
    private static final int CURVE_POINTS = 170;
    private static final double MOST_NODES_POWER = 6;

    @Option(names = "--pattern-size", paramLabel = "N", description = "Vertices.")
    private int patternSize = 12;

    @Option(names = "--target-size", paramLabel = "N", description = "Vertices.")
    private int targetSize = 50;

    @Option(names = "--steps", paramLabel = "N", description = "Densities along each axis.")
    private int steps = 25;

    @Option(names = "--samples", paramLabel = "N", description = "Instances for each pair of densities.")
    private int samples = 10;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "For each instance.")
    private double seconds = 1;

    @Option(names = "--induced", description = "Induced matching.")
    private boolean induced;

    private final RandomGraphs graphs = new RandomGraphs(0);
    private int asPredicted;
    private int undecided;

    PhaseBenchmark() {
        super("phase");
    }

    @Override
    void measure(Path scratch) {
        if (patternSize < 2 || targetSize < patternSize || steps < 1 || samples < 1) {
            throw misuse("Sizes, --steps and --samples must be positive, and the target no smaller than the pattern");
        }
        Svg svg = new Svg(2 * (SIDE + 2 * MARGIN), SIDE + 2 * MARGIN);
        for (int x = 0; x < steps; x++) {
            for (int y = 0; y < steps; y++) {
                drawCell(svg, x, y);
            }
            progress("Pattern density " + (x + 1) + "/" + steps);
        }
        drawFrame(svg, MARGIN, "Satisfiable: none (pale) to all (dark)");
        drawFrame(svg, SIDE + 3 * MARGIN, "Search nodes: 1 (pale) to a million (dark)");
        plot(svg);
        table(List.of("Instances", "As predicted", "Undecided"));
        row(steps * steps * samples, asPredicted, undecided);
    }

    private void drawCell(Svg svg, int x, int y) {
        double patternDensity = (x + 0.5) / steps;
        double targetDensity = (y + 0.5) / steps;
        double satisfiable = 0;
        double nodes = 0;
        for (int sample = 0; sample < samples; sample++) {
            Count count = solve(
                    graphs.erdosRenyi("pattern", patternSize, patternDensity, 0),
                    graphs.erdosRenyi("target", targetSize, targetDensity, 0));
            boolean found = count.matches().signum() > 0;
            satisfiable += found ? 1 : 0;
            nodes += (double) count.searchNodes();
            if (found || count.complete()) {
                asPredicted += found == isPredicted(patternDensity, targetDensity) ? 1 : 0;
            } else {
                undecided++;
            }
        }
        double cell = (double) SIDE / steps;
        double top = MARGIN + SIDE - (y + 1) * cell;
        svg.box(MARGIN + x * cell, top, cell + 0.5, cell + 0.5, shade(satisfiable / samples));
        double effort = Math.log10(1 + nodes / samples) / MOST_NODES_POWER;
        svg.box(SIDE + 3 * MARGIN + x * cell, top, cell + 0.5, cell + 0.5, shade(effort));
    }

    private Count solve(FileGraph pattern, FileGraph target) {
        GraphSetBuilder builder = new GraphSetBuilder();
        target.addTo(builder, null, false);
        Deadline deadline = Deadline.after(Duration.ofNanos((long) (seconds * 1e9)));
        Options options = new Options().induced(induced).limit(1).concurrency(1).deadline(deadline);
        try {
            return new Scan(builder.build(), pattern.toPattern(), options).count();
        } catch (TimedOutException beforeTheSearch) {
            return new Count(Count.ALL_GRAPHS, BigInteger.ZERO, false, 0, 0, 0);
        }
    }

    private boolean isPredicted(double patternDensity, double targetDensity) {
        return Estimates.ofRandomGraphs(patternSize, patternDensity, targetSize, targetDensity, 1, induced)
                        .logSolutions()
                > 0;
    }

    private void drawFrame(Svg svg, int left, String title) {
        svg.text(left, MARGIN - 26, "start", "black", title);
        svg.text(left, MARGIN - 10, "start", "#d55e00", "Predicted transition: one expected match");
        svg.text(
                left + SIDE / 2.0,
                MARGIN + SIDE + 32,
                "middle",
                "black",
                "pattern density (across), target density (up)");
        for (int end = 0; end <= 1; end++) {
            svg.text(left + end * SIDE, MARGIN + SIDE + 16, "middle", "black", Integer.toString(end));
            svg.text(left - 6, MARGIN + (1 - end) * SIDE + 4, "end", "black", Integer.toString(end));
        }
        double step = 1.0 / CURVE_POINTS;
        for (int x = 0; x < CURVE_POINTS; x++) {
            for (int y = 1; y < CURVE_POINTS; y++) {
                double across = (x + 0.5) * step;
                if (isPredicted(across, (y - 0.5) * step) != isPredicted(across, (y + 0.5) * step)) {
                    svg.box(left + across * SIDE - 1, MARGIN + SIDE - y * step * SIDE - 1, 2.5, 2.5, "#d55e00");
                }
            }
        }
    }

    private static String shade(double depth) {
        double share = Math.min(1, depth);
        return String.format(Locale.ROOT, "#%02x%02x%02x", (int) (240 - 232 * share), (int) (246 - 198 * share), (int)
                (252 - 145 * share));
    }
}
