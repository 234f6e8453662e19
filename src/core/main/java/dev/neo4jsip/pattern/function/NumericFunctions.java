package dev.neo4jsip.pattern.function;

import static dev.neo4jsip.pattern.function.Arguments.number;
import static dev.neo4jsip.pattern.function.Builtin.strict;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Cypher's functions on numbers. */
final class NumericFunctions {
    private NumericFunctions() {}

    static List<Builtin> entries() {
        return List.of(
                strict(
                        "abs",
                        1,
                        1,
                        (arguments, work) -> arguments.get(0) instanceof Long whole
                                ? (Object) Math.abs(whole)
                                : (Object) Math.abs(real(arguments, 0))),
                strict("sign", 1, 1, (arguments, work) -> (long) Math.signum(real(arguments, 0))),
                strict("isNaN", 1, 1, (arguments, work) -> Double.isNaN(real(arguments, 0))),
                strict("round", 1, 3, (arguments, work) -> round(arguments)),
                strict("atan2", 2, 2, (arguments, work) -> Math.atan2(real(arguments, 0), real(arguments, 1))),
                strict("e", 0, 0, (arguments, work) -> Math.E),
                strict("pi", 0, 0, (arguments, work) -> Math.PI),
                ofReal("ceil", Math::ceil),
                ofReal("floor", Math::floor),
                ofReal("sqrt", Math::sqrt),
                ofReal("exp", Math::exp),
                ofReal("log", Math::log),
                ofReal("log10", Math::log10),
                ofReal("sin", Math::sin),
                ofReal("cos", Math::cos),
                ofReal("tan", Math::tan),
                ofReal("cot", x -> 1 / Math.tan(x)),
                ofReal("asin", Math::asin),
                ofReal("acos", Math::acos),
                ofReal("atan", Math::atan),
                ofReal("haversin", x -> (1 - Math.cos(x)) / 2),
                ofReal("degrees", Math::toDegrees),
                ofReal("radians", Math::toRadians));
    }

    private static Builtin ofReal(String name, DoubleUnaryOperator function) {
        return strict(name, 1, 1, (arguments, work) -> function.applyAsDouble(real(arguments, 0)));
    }

    private static double real(List<@Nullable Object> arguments, int position) {
        return number(arguments.get(position)).doubleValue();
    }

    private static double round(List<@Nullable Object> arguments) {
        RoundingMode mode = arguments.size() > 2 ? mode(Arguments.text(arguments.get(2))) : RoundingMode.HALF_UP;
        double value = real(arguments, 0);
        int precision = arguments.size() > 1 ? (int) number(arguments.get(1)).longValue() : 0;

        if (precision < 0) {
            throw Arguments.expected("a precision that is not negative", arguments.get(1));
        }
        if (!Double.isFinite(value)) {
            return value;
        }
        // Without a mode, a tie between integers goes up, and any other away from zero.
        if (precision == 0 && arguments.size() < 3) {
            return (double) Math.round(value);
        }
        BigDecimal exact = BigDecimal.valueOf(value);
        return exact.setScale(Math.min(precision, exact.scale()), mode).doubleValue();
    }

    private static RoundingMode mode(String name) {
        return Arrays.stream(RoundingMode.values())
                .filter(mode -> mode.name().equals(name))
                .findFirst()
                .orElseThrow(
                        () -> Arguments.expected("CEILING, FLOOR, UP, DOWN, HALF_UP, HALF_DOWN or HALF_EVEN", name));
    }
}
