package dev.neo4jsip.bench;

import dev.neo4jsip.bench.Scoreboard.Entry;
import dev.neo4jsip.formats.draw.Svg;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/** For each side, how many inputs it solves within a given time each. Further up and left is better. */
final class CactusPlot {
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999");
    private static final int WIDTH = 440;
    private static final int HEIGHT = 290;
    private static final int MARGIN = 48;
    private static final int LEGEND = 30;
    private static final int LOWEST_POWER = -1;
    private static final int HIGHEST_POWER = 4;

    private CactusPlot() {}

    static Svg draw(Map<String, List<Entry>> panels, List<String> sides) {
        Svg svg = new Svg(2 * WIDTH, LEGEND + (panels.size() + 1) / 2 * HEIGHT);
        int width = panels.size() == 1 ? 2 * WIDTH : WIDTH;
        for (int i = 0; i < sides.size(); i++) {
            svg.text(
                    MARGIN + i * (2.0 * WIDTH - MARGIN) / sides.size(),
                    20,
                    "start",
                    colour(i),
                    "\u2014 " + sides.get(i));
        }
        int position = 0;
        for (Map.Entry<String, List<Entry>> panel : panels.entrySet()) {
            int left = position % 2 * WIDTH + MARGIN;
            int bottom = LEGEND + (position++ / 2 + 1) * HEIGHT - MARGIN;
            Frame frame = new Frame(
                    left,
                    bottom,
                    width - MARGIN - 20,
                    HEIGHT - MARGIN - 30,
                    panel.getValue().size());
            frame.drawAxes(svg, panel.getKey());
            for (int i = 0; i < sides.size(); i++) {
                frame.drawSide(svg, panel.getValue(), sides.get(i), colour(i));
            }
        }
        return svg;
    }

    private static String colour(int side) {
        return COLOURS.get(side % COLOURS.size());
    }

    private record Frame(int left, int bottom, int width, int height, int inputs) {
        double x(double ms) {
            double share = (Math.log10(ms) - LOWEST_POWER) / (HIGHEST_POWER + Math.log10(2) - LOWEST_POWER);
            return left + width * Math.max(0, Math.min(1, share));
        }

        double y(int solved) {
            return bottom - (double) height * solved / Math.max(1, inputs);
        }

        void drawAxes(Svg svg, String title) {
            svg.text(left, bottom - height - 10, "start", "black", title + ": inputs solved");
            svg.text(left + width / 2.0, bottom + 34, "middle", "black", "milliseconds allowed for each");
            for (int power = LOWEST_POWER; power <= HIGHEST_POWER; power++) {
                double x = x(Math.pow(10, power));
                svg.line(x, bottom, x, bottom - height, "#dddddd", 1);
                svg.text(
                        x,
                        bottom + 16,
                        "middle",
                        "black",
                        BigDecimal.ONE.scaleByPowerOfTen(power).toPlainString());
            }
            for (int solved : List.of(0, inputs / 2, inputs)) {
                svg.line(left, y(solved), left + width, y(solved), "#dddddd", 1);
                svg.text(left - 6, y(solved) + 4, "end", "black", Integer.toString(solved));
            }
        }

        void drawSide(Svg svg, List<Entry> entries, String side, String colour) {
            double[] times = entries.stream()
                    .filter(entry -> entry.isSolvedBy(side))
                    .mapToDouble(entry -> entry.ms(side))
                    .sorted()
                    .toArray();
            double[] points = new double[4 * times.length];
            for (int i = 0; i < times.length; i++) {
                points[4 * i] = x(times[i]);
                points[4 * i + 1] = y(i);
                points[4 * i + 2] = x(times[i]);
                points[4 * i + 3] = y(i + 1);
            }
            svg.polyline(points, colour);
        }
    }
}
