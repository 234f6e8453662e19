package dev.neo4jsip.pattern.function;

import dev.neo4jsip.pattern.values.Point;
import dev.neo4jsip.pattern.values.Point.Crs;
import dev.neo4jsip.pattern.values.Values;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes and measures points. */
public final class Points {
    private static final double EARTH_RADIUS_METRES = 6_378_140;

    private Points() {}

    /** Null if the map holds a null. */
    public static @Nullable Point of(Object argument) {
        if (!(argument instanceof Map<?, ?> map)) {
            throw new IllegalArgumentException("it needs a map of coordinates, but got " + Values.describe(argument));
        }
        Map<String, Object> fields = new HashMap<>();
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            if (entry.getValue() == null) {
                return null;
            }
            fields.put(String.valueOf(entry.getKey()).toLowerCase(Locale.ROOT), entry.getValue());
        }
        boolean byDegrees = !fields.containsKey("x") || !fields.containsKey("y");
        String third = byDegrees && !fields.containsKey("z") ? "height" : "z";
        double x = coordinate(fields, byDegrees ? "longitude" : "x");
        double y = coordinate(fields, byDegrees ? "latitude" : "y");
        Crs crs = system(fields, byDegrees, fields.containsKey(third));
        if (crs.isGeographic && Math.abs(y) > 90) {
            throw new IllegalArgumentException("the latitude " + y + " is not from -90 to 90");
        }
        return new Point(crs, crs.isGeographic ? wrapped(x) : x, y, crs.hasHeight ? coordinate(fields, third) : 0);
    }

    private static Crs system(Map<String, Object> fields, boolean byDegrees, boolean hasHeight) {
        Object name = fields.get("crs");
        Object srid = fields.get("srid");
        if (name == null && srid == null) {
            return byDegrees ? (hasHeight ? Crs.WGS_84_3D : Crs.WGS_84) : hasHeight ? Crs.CARTESIAN_3D : Crs.CARTESIAN;
        }
        if (name != null && srid != null) {
            throw new IllegalArgumentException("it takes 'crs' or 'srid', but not both");
        }
        Crs crs = Crs.of(name != null ? name.toString() : Long.valueOf(String.valueOf(srid)));
        if (crs.hasHeight != hasHeight || (byDegrees && !crs.isGeographic)) {
            throw new IllegalArgumentException("the coordinates are not those of '" + crs.title + "'");
        }
        return crs;
    }

    private static double coordinate(Map<String, Object> fields, String name) {
        Object value = fields.get(name);
        double coordinate = value instanceof Number number
                ? number.doubleValue()
                : value instanceof String text ? Double.parseDouble(text) : Double.NaN;
        if (!Double.isFinite(coordinate)) {
            throw new IllegalArgumentException("it needs finite numbers for 'x' and 'y', or for 'longitude' and"
                    + " 'latitude', but '" + name + "' is " + Values.describe(value));
        }
        return coordinate;
    }

    private static double wrapped(double longitude) {
        double rest = longitude % 360;
        return rest > 180 ? rest - 360 : rest < -180 ? rest + 360 : Math.abs(longitude) > 180 ? rest + 0.0 : rest;
    }

    /** In one system. On the globe it is in metres, along a great circle at the mean height. */
    static double distance(Point a, Point b) {
        double dz = a.z() - b.z();
        if (!a.crs().isGeographic) {
            double dx = a.x() - b.x();
            double dy = a.y() - b.y();
            return Math.sqrt(dx * dx + dy * dy + dz * dz);
        }
        double from = Math.toRadians(a.y());
        double to = Math.toRadians(b.y());
        double north = Math.sin((to - from) / 2);
        double east = Math.sin((Math.toRadians(b.x()) - Math.toRadians(a.x())) / 2);
        double haversine = north * north + Math.cos(from) * Math.cos(to) * (east * east);
        double angle = 2 * Math.atan2(Math.sqrt(haversine), Math.sqrt(1 - haversine));
        double along = (EARTH_RADIUS_METRES + (a.z() + b.z()) / 2) * angle;
        return a.crs().hasHeight ? Math.sqrt(along * along + dz * dz) : along;
    }

    /** In one system. On the globe a box may cross the date line. */
    static boolean isWithin(Point point, Point low, Point high) {
        boolean fitsAcross = (point.crs().isGeographic && low.x() > high.x())
                ? low.x() <= point.x() || point.x() <= high.x()
                : low.x() <= point.x() && point.x() <= high.x();
        return fitsAcross
                && low.y() <= point.y()
                && point.y() <= high.y()
                && low.z() <= point.z()
                && point.z() <= high.z();
    }
}
