package dev.neo4jsip.formats.draw;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** A drawing of lines, boxes, discs and text, on white. */
public final class Svg {
    private final StringBuilder body = new StringBuilder();
    private final int width;
    private final int height;

    public Svg(int width, int height) {
        this.width = width;
        this.height = height;
        box(0, 0, width, height, "white");
    }

    public void line(double x1, double y1, double x2, double y2, String colour, double thickness) {
        body.append(String.format(
                Locale.ROOT,
                "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\" stroke-width=\"%.1f\"/>%n",
                x1,
                y1,
                x2,
                y2,
                colour,
                thickness));
    }

    /** The head of an arrow from the first point to the second, whose tip stops {@code gap} short of it. */
    public void arrowhead(double x1, double y1, double x2, double y2, double gap, String colour) {
        body.append(String.format(
                Locale.ROOT,
                "<polygon points=\"0,0 -11,-4.5 -11,4.5\" fill=\"%s\""
                        + " transform=\"translate(%.1f %.1f) rotate(%.1f) translate(%.1f)\"/>%n",
                colour,
                x2,
                y2,
                Math.toDegrees(Math.atan2(y2 - y1, x2 - x1)),
                -gap));
    }

    /** {@code points} alternates x and y. */
    public void polyline(double[] points, String colour) {
        body.append("<polyline fill=\"none\" stroke-width=\"2\" stroke=\"")
                .append(colour)
                .append("\" points=\"");
        for (double coordinate : points) {
            body.append(String.format(Locale.ROOT, "%.1f ", coordinate));
        }
        body.append("\"/>\n");
    }

    public void box(double x, double y, double boxWidth, double boxHeight, String colour) {
        body.append(String.format(
                Locale.ROOT,
                "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\"/>%n",
                x,
                y,
                boxWidth,
                boxHeight,
                colour));
    }

    public void disc(double x, double y, double radius, String colour) {
        body.append(String.format(
                Locale.ROOT, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"%s\"/>%n", x, y, radius, colour));
    }

    /** {@code anchor} is start, middle or end. */
    public void text(double x, double y, String anchor, String colour, String text) {
        body.append(String.format(
                Locale.ROOT,
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"%s\">%s</text>%n",
                x,
                y,
                anchor,
                colour,
                escape(text)));
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("\\p{Cntrl}", " ");
    }

    /** Throws {@link IllegalArgumentException} where {@link #write} would fail, so that no long work is done in vain. */
    public static void requireWritable(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        String problem = null;
        if (folder == null || Files.isDirectory(file)) {
            problem = "it is a folder";
        } else if (!Files.isDirectory(folder)) {
            problem = "there is no folder " + folder;
        } else if (!Files.isWritable(Files.exists(file) ? file : folder)) {
            problem = "permission is denied";
        }
        if (problem != null) {
            throw new IllegalArgumentException(file + " cannot be written: " + problem);
        }
    }

    public void write(Path file) {
        try {
            Files.writeString(
                    file,
                    "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + width + "\" height=\"" + height
                            + "\" font-family=\"sans-serif\" font-size=\"12\">\n" + body + "</svg>\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
