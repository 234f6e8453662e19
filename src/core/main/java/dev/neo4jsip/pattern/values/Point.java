package dev.neo4jsip.pattern.values;

import java.io.Serializable;
import java.util.Comparator;

/** A Cypher point. In a geographic system {@code x} is the longitude; in one of two dimensions {@code z} is 0. */
public record Point(Crs crs, double x, double y, double z) implements Serializable, Comparable<Point> {
    private static final Comparator<Point> SORT_ORDER = Comparator.<Point>comparingInt(point -> point.crs.srid)
            .thenComparingDouble(Point::x)
            .thenComparingDouble(Point::y)
            .thenComparingDouble(Point::z);

    /** A coordinate reference system. */
    public enum Crs {
        CARTESIAN("cartesian", 7203, false, false),
        CARTESIAN_3D("cartesian-3d", 9157, false, true),
        WGS_84("wgs-84", 4326, true, false),
        WGS_84_3D("wgs-84-3d", 4979, true, true);

        public final String title;
        public final int srid;
        public final boolean isGeographic;
        public final boolean hasHeight;

        Crs(String title, int srid, boolean isGeographic, boolean hasHeight) {
            this.title = title;
            this.srid = srid;
            this.isGeographic = isGeographic;
            this.hasHeight = hasHeight;
        }

        /** The system with a name or a number. */
        public static Crs of(Object name) {
            for (Crs crs : values()) {
                if (name instanceof String text ? crs.title.equalsIgnoreCase(text) : name.equals((long) crs.srid)) {
                    return crs;
                }
            }
            throw new IllegalArgumentException(Values.describe(name) + " is no coordinate reference system");
        }
    }

    /** The order of {@code ORDER BY}. Cypher's {@code <} has none for points. */
    @Override
    public int compareTo(Point other) {
        return SORT_ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return "point({x: " + x + ", y: " + y + (crs.hasHeight ? ", z: " + z : "") + ", crs: '" + crs.title + "'})";
    }
}
