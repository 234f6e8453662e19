package dev.neo4jsip.pattern.values;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Reads the points of Neo4j's public API. It does so by reflection, since the core also runs where there is no Neo4j. */
record HostPoints(Class<?> type, Method crs, Method srid, Method position, Method coordinates) {
    private static final @Nullable HostPoints API = find();

    /** Null if the value is not such a point. */
    static @Nullable Point read(Object value) {
        return API != null && API.type.isInstance(value) ? API.convert(value) : null;
    }

    private Point convert(Object point) {
        try {
            Point.Crs system = Point.Crs.of(((Number) srid.invoke(crs.invoke(point))).longValue());
            double[] at = (double[]) coordinates.invoke(position.invoke(point));
            return new Point(system, at[0], at[1], system.hasHeight ? at[2] : 0);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot read " + point, e);
        }
    }

    private static @Nullable HostPoints find() {
        try {
            Class<?> type = Class.forName("org.neo4j.graphdb.spatial.Point");
            Method crs = type.getMethod("getCRS");
            Method position = type.getMethod("getCoordinate");
            return new HostPoints(
                    type,
                    crs,
                    crs.getReturnType().getMethod("getCode"),
                    position,
                    position.getReturnType().getMethod("getCoordinate"));
        } catch (ReflectiveOperationException absent) {
            return null;
        }
    }
}
