package dev.neo4jsip.pattern.function;

import dev.neo4jsip.pattern.values.Point;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The functions on points. A measure is null unless all its arguments are points of one system. */
public final class SpatialFunctions {
    private SpatialFunctions() {}

    public static List<Builtin> entries() {
        return List.of(
                Builtin.strict("point", 1, 1, (a, work) -> Points.of(Objects.requireNonNull(a.get(0)))),
                new Builtin(
                        "point.distance",
                        2,
                        2,
                        (a, work) -> shareASystem(a) ? Points.distance(at(a, 0), at(a, 1)) : null),
                new Builtin(
                        "point.withinBBox",
                        3,
                        3,
                        (a, work) -> shareASystem(a) ? Points.isWithin(at(a, 0), at(a, 1), at(a, 2)) : null));
    }

    private static boolean shareASystem(List<@Nullable Object> arguments) {
        return arguments.get(0) instanceof Point first
                && arguments.stream().allMatch(other -> other instanceof Point point && point.crs() == first.crs());
    }

    private static Point at(List<@Nullable Object> arguments, int position) {
        return Arguments.as(Point.class, arguments.get(position), "a point");
    }
}
