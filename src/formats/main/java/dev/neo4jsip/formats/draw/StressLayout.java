package dev.neo4jsip.formats.draw;

import java.util.Arrays;

/** Places a small graph in a square so that distances on the page follow distances in the graph (stress majorisation). */
final class StressLayout {
    private static final int ROUNDS = 200;

    final double[] x;
    final double[] y;

    /** {@code ends} has the two vertices of each edge in turn. */
    StressLayout(int size, int[] ends, double margin, double side) {
        int[][] distance = distances(size, ends);
        x = new double[size];
        y = new double[size];
        // Distances from two far-apart vertices already unfold most graphs; the spiral breaks ties.
        int first = size == 0 ? 0 : farthest(distance[0]);
        int second = size == 0 ? 0 : farthest(distance[size / 2]);
        Arrays.setAll(x, v -> distance[first][v] + 0.3 * Math.cos(2.4 * v));
        Arrays.setAll(y, v -> distance[second][v] + 0.3 * Math.sin(2.4 * v));
        for (int round = 0; round < ROUNDS && size > 1; round++) {
            for (int v = 0; v < size; v++) {
                settle(v, distance[v]);
            }
        }
        double extent = Math.max(1, Math.max(shiftToZero(x), shiftToZero(y)));
        Arrays.setAll(x, v -> margin + x[v] * side / extent);
        Arrays.setAll(y, v -> margin + y[v] * side / extent);
    }

    private void settle(int v, int[] distance) {
        double sumX = 0;
        double sumY = 0;
        double weights = 0;
        for (int w = 0; w < x.length; w++) {
            if (w != v) {
                double dx = x[v] - x[w];
                double dy = y[v] - y[w];
                double stretch = distance[w] / Math.max(1e-6, Math.sqrt(dx * dx + dy * dy));
                double weight = 1.0 / distance[w] / distance[w];
                sumX += weight * (x[w] + stretch * dx);
                sumY += weight * (y[w] + stretch * dy);
                weights += weight;
            }
        }
        x[v] = sumX / weights;
        y[v] = sumY / weights;
    }

    /** Vertices in different components count as a little further apart than the furthest in one. */
    private static int[][] distances(int size, int[] ends) {
        int[][] distance = new int[size][size];
        int longest = 1;
        for (int source = 0; source < size; source++) {
            int[] row = distance[source];
            Arrays.fill(row, -1);
            row[source] = 0;
            boolean grew = true;
            for (int ring = 0; grew; ring++) {
                grew = false;
                for (int i = 0; i < ends.length; i++) {
                    if (row[ends[i]] == ring && row[ends[i ^ 1]] < 0) {
                        row[ends[i ^ 1]] = ring + 1;
                        grew = true;
                    }
                }
                longest = Math.max(longest, ring);
            }
        }
        int apart = longest + 1;
        for (int[] row : distance) {
            Arrays.setAll(row, w -> row[w] < 0 ? apart : row[w]);
        }
        return distance;
    }

    private static int farthest(int[] distance) {
        int best = 0;
        for (int v = 0; v < distance.length; v++) {
            best = distance[v] > distance[best] ? v : best;
        }
        return best;
    }

    /** Returns the extent. */
    private static double shiftToZero(double[] coordinates) {
        double least = Arrays.stream(coordinates).min().orElse(0);
        Arrays.setAll(coordinates, v -> coordinates[v] - least);
        return Arrays.stream(coordinates).max().orElse(0);
    }
}
