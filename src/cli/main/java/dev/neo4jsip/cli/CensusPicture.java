package dev.neo4jsip.cli;

import dev.neo4jsip.census.Motif;
import dev.neo4jsip.census.MotifCount;
import dev.neo4jsip.formats.draw.Svg;
import java.awt.geom.Point2D;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Draws each shape of a census beside its count and score. Several graphs are summed, and then have no score. */
final class CensusPicture {
    // Up to this many shapes, all are shown in the table's order.
    private static final int FEW_SHAPES = 21;
    private static final double NOTABLE_SCORE = 2;

    private static final int MARGIN = 20;
    private static final int LINE = 18;
    private static final int LETTER = 8;
    private static final int SHAPE = 140;
    private static final int REACH = 52;
    private static final int NODE = 8;
    private static final int GAP = 8;
    private static final String PLAIN = "#3d4852";
    private static final String ABSENT = "#8795a1";
    private static final String FREQUENT = "#d55e00";
    private static final String RARE = "#0072b2";

    private final List<Total> totals;
    private int graphs;

    /** One shape in all the graphs. */
    private static final class Total {
        final Motif motif;
        BigInteger count = BigInteger.ZERO;
        int graphsWithIt;

        @Nullable
        Double expected = 0.0;

        @Nullable
        Double zScore;

        Total(Motif motif) {
            this.motif = motif;
        }

        double scoreOrZero() {
            return Objects.requireNonNullElse(zScore, 0.0);
        }
    }

    CensusPicture(List<Motif> motifs) {
        totals = motifs.stream().map(Total::new).toList();
    }

    /** Adds one graph's counts, in the order of the motifs. */
    void add(List<MotifCount> counts) {
        graphs++;
        for (int i = 0; i < totals.size(); i++) {
            Total total = totals.get(i);
            MotifCount found = counts.get(i);
            Double expected = found.expected();
            total.count = total.count.add(found.count());
            total.graphsWithIt += found.count().signum();
            total.expected = total.expected == null || expected == null ? null : total.expected + expected;
            total.zScore = graphs == 1 ? found.zScore() : null;
        }
    }

    /** {@code heading} has the lines above the shapes, to which the picture adds its own. */
    void write(Path file, List<String> heading) {
        List<Total> shown = shown();
        List<String> lines = new ArrayList<>(heading);
        lines.addAll(legend(shown));
        int columns = shown.size() > FEW_SHAPES ? 5 : shown.size() > 6 ? 4 : 3;
        int rows = (shown.size() + columns - 1) / columns;
        int cell = SHAPE
                + GAP
                + widthOf(
                        shown.stream().flatMap(total -> figures(total).stream()).toList());
        int top = MARGIN + LINE * lines.size();
        Svg svg = new Svg(
                2 * MARGIN + Math.max(Math.min(columns, shown.size()) * (cell + GAP), widthOf(lines)),
                top + rows * (SHAPE + GAP) + MARGIN);
        drawLines(svg, MARGIN, MARGIN, PLAIN, lines);
        for (int i = 0; i < shown.size(); i++) {
            Total total = shown.get(i);
            int x = MARGIN + i % columns * (cell + GAP);
            int y = top + i / columns * (SHAPE + GAP);
            List<String> figures = figures(total);
            svg.box(x, y, cell, SHAPE, "#f4f6f8");
            drawShape(svg, total.motif, x + SHAPE / 2.0, y + SHAPE / 2.0, colour(total));
            drawLines(svg, x + SHAPE, y + (SHAPE - LINE * (figures.size() - 1.5)) / 2, colour(total), figures);
        }
        svg.write(file);
    }

    /** A shape that is expected and missing is a finding too. */
    private List<Total> shown() {
        if (totals.size() <= FEW_SHAPES) {
            return totals;
        }
        return totals.stream()
                .filter(total -> total.count.signum() > 0 || (total.expected != null && total.expected >= 1))
                .sorted(Comparator.comparingDouble(Total::scoreOrZero)
                        .thenComparing(total -> total.count)
                        .reversed())
                .toList();
    }

    private List<String> legend(List<Total> shown) {
        List<String> lines = new ArrayList<>();
        boolean hasScores = shown.stream().anyMatch(total -> total.zScore != null);
        if (graphs > 1) {
            lines.add(String.format(Locale.ROOT, "Sums over %,d graphs; the table has each graph.", graphs));
        }
        if (totals.size() > FEW_SHAPES) {
            lines.add("The " + shown.size() + " of " + totals.size() + " shapes that occur"
                    + (totals.get(0).expected == null ? "" : " or are expected at least once")
                    + (hasScores ? ", highest score first." : ", most frequent first."));
        }
        if (hasScores) {
            lines.add(String.format(
                    Locale.ROOT, "Orange has a z-score of at least %.0f, and blue of at most -%<.0f.", NOTABLE_SCORE));
        }
        return lines;
    }

    private List<String> figures(Total total) {
        List<String> lines = new ArrayList<>(List.of(String.format(Locale.ROOT, "count %,d", total.count)));
        if (total.expected != null) {
            int decimals = total.expected < 100 ? 2 : 0;
            lines.add(String.format(Locale.ROOT, "expected %,." + decimals + "f", total.expected));
        }
        if (graphs > 1) {
            lines.add(String.format(Locale.ROOT, "in %,d of %,d graphs", total.graphsWithIt, graphs));
        } else if (total.expected != null) {
            lines.add(total.zScore == null ? "z undefined" : String.format(Locale.ROOT, "z %+,.1f", total.zScore));
        }
        return lines;
    }

    private static String colour(Total total) {
        if (Math.abs(total.scoreOrZero()) >= NOTABLE_SCORE) {
            return total.scoreOrZero() > 0 ? FREQUENT : RARE;
        }
        return total.count.signum() > 0 ? PLAIN : ABSENT;
    }

    private static int widthOf(List<String> lines) {
        return LETTER * lines.stream().mapToInt(String::length).max().orElse(0);
    }

    private static void drawLines(Svg svg, double x, double y, String colour, List<String> lines) {
        for (int i = 0; i < lines.size(); i++) {
            svg.text(x, y + LINE * i, "start", colour, lines.get(i));
        }
    }

    private static void drawShape(Svg svg, Motif motif, double x, double y, String colour) {
        List<Point2D.Double> places = MotifLayout.of(motif).stream()
                .map(place -> new Point2D.Double(x + REACH * place.getX(), y + REACH * place.getY()))
                .toList();
        for (Motif.Edge edge : motif.edges()) {
            Point2D.Double from = places.get(edge.from());
            Point2D.Double to = places.get(edge.to());
            svg.line(from.x, from.y, to.x, to.y, colour, 1.5);
            if (motif.isDirected()) {
                svg.arrowhead(from.x, from.y, to.x, to.y, NODE, colour);
            }
        }
        for (int node = 0; node < places.size(); node++) {
            Point2D.Double place = places.get(node);
            svg.disc(place.x, place.y, NODE, colour);
            svg.text(place.x, place.y + 4, "middle", "white", Character.toString('a' + node));
        }
    }
}
