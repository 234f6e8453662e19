package dev.neo4jsip.cli;

import dev.neo4jsip.census.Motif;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Places a motif's nodes between -1 and 1. It tries every order on a few regular figures, so that like shapes look alike, and
 * takes the one with the fewest crossings and then the most even edges.
 */
final class MotifLayout {
    // An edge that comes closer to a third node seems to end there.
    private static final double CLEARANCE = 0.25;

    /** Each alternates x and y. The last draws five nodes with nine edges without a crossing. */
    private static final List<double[]> FIGURES = List.of(
            new double[] {0, -0.8, -0.92, 0.8, 0.92, 0.8},
            new double[] {-0.8, -0.8, -0.8, 0.8, 0.8, 0.8, 0.8, -0.8},
            new double[] {0, -0.87, -1, 0.87, 1, 0.87, 0, 0.29},
            new double[] {0, -0.95, -1, -0.22, -0.62, 0.95, 0.62, 0.95, 1, -0.22},
            new double[] {-0.8, -0.8, -0.8, 0.8, 0.8, 0.8, 0.8, -0.8, 0, 0},
            new double[] {0, -1, -1, 1, 1, 1, 0, -0.1, 0, 0.55});

    private final List<Point2D> places;
    private final List<Motif.Edge> pairs;

    private MotifLayout(List<Point2D> places, List<Motif.Edge> pairs) {
        this.places = places;
        this.pairs = pairs;
    }

    /** By node. */
    static List<Point2D> of(Motif motif) {
        List<Motif.Edge> pairs = motif.edges().stream()
                .map(edge -> new Motif.Edge(Math.min(edge.from(), edge.to()), Math.max(edge.from(), edge.to())))
                .distinct()
                .toList();
        return FIGURES.stream()
                .filter(figure -> figure.length == 2 * motif.size())
                .flatMap(figure -> orders(points(figure), 0))
                .map(places -> new MotifLayout(places, pairs))
                .filter(MotifLayout::keepsClear)
                .min(Comparator.comparingInt(MotifLayout::crossings).thenComparingLong(MotifLayout::unevenness))
                .orElseThrow()
                .places;
    }

    private static List<Point2D> points(double[] figure) {
        return IntStream.range(0, figure.length / 2)
                .<Point2D>mapToObj(i -> new Point2D.Double(figure[2 * i], figure[2 * i + 1]))
                .toList();
    }

    /** Those that leave the first {@code fixed} points in place. */
    private static Stream<List<Point2D>> orders(List<Point2D> points, int fixed) {
        if (fixed == points.size()) {
            return Stream.of(points);
        }
        return IntStream.range(fixed, points.size()).boxed().flatMap(next -> {
            List<Point2D> swapped = new ArrayList<>(points);
            Collections.swap(swapped, fixed, next);
            return orders(swapped, fixed + 1);
        });
    }

    private boolean keepsClear() {
        return pairs.stream()
                .allMatch(pair -> IntStream.range(0, places.size())
                        .allMatch(node -> touches(pair, node) || line(pair).ptSegDist(places.get(node)) > CLEARANCE));
    }

    private int crossings() {
        int crossings = 0;
        for (int i = 0; i < pairs.size(); i++) {
            Motif.Edge pair = pairs.get(i);
            for (Motif.Edge other : pairs.subList(0, i)) {
                if (!touches(pair, other.from())
                        && !touches(pair, other.to())
                        && line(pair).intersectsLine(line(other))) {
                    crossings++;
                }
            }
        }
        return crossings;
    }

    /** The longest edge over the shortest, in tenths, so that near ties go to the earlier figure and order. */
    private long unevenness() {
        DoubleSummaryStatistics lengths = pairs.stream()
                .mapToDouble(pair -> places.get(pair.from()).distance(places.get(pair.to())))
                .summaryStatistics();
        return Math.round(10 * lengths.getMax() / lengths.getMin());
    }

    private Line2D line(Motif.Edge pair) {
        return new Line2D.Double(places.get(pair.from()), places.get(pair.to()));
    }

    private static boolean touches(Motif.Edge pair, int node) {
        return pair.from() == node || pair.to() == node;
    }
}
