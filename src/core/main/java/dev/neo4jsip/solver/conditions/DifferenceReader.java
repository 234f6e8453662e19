package dev.neo4jsip.solver.conditions;

import dev.neo4jsip.graph.OrderKeys;
import dev.neo4jsip.graph.OrderKeys.Scale;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Expression.Operation;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.pattern.values.Span;
import dev.neo4jsip.solver.conditions.Difference.Term;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Reads a comparison of sums as {@link Inequality inequalities}: {@code z.t - x.t <= 900}, {@code 0.8 * x.n < y.n}, or {@code y.at <= x.at + duration('PT1H')}.
 * It takes only what can fail for no value in the columns, so pruning by the result hides no error.
 */
public final class DifferenceReader {
    // Doubles hold sums of integers below this exactly, along any chain of differences.
    private static final double EXACT = 0x1p46;
    private static final double ROUNDING = 0x1p-45;
    private static final int MOST_CHAINED_TERMS = 64;
    private static final int MOST_PARTS = 16;
    private static final long SECONDS_PER_DAY = 86_400;
    private static final double DAYS_PER_MEAN_MONTH = 30.436875;
    // How far any number of months can be from as many mean ones, and a zone's offset from another of its own.
    private static final int MONTH_DOUBT_DAYS = 8;
    private static final int ZONE_DOUBT_DAYS = 2;

    private final Function<Expression.Property, Term> terms;
    private final List<Term> added = new ArrayList<>();
    private final List<Term> subtracted = new ArrayList<>();
    private double plusFactor = 1;
    private double minusFactor = 1;
    private boolean hasNamedZone;
    private double constant;
    private double magnitude;
    private double doubt;
    private boolean isWhole = true;

    private DifferenceReader(Function<Expression.Property, Term> terms) {
        this.terms = terms;
    }

    /** Those that together say what the condition does, or none. */
    public static List<Inequality> read(Expression condition, Function<Expression.Property, Term> terms) {
        return condition instanceof Operation operation
                        && List.of(Operator.EQUAL, Operator.LESS, Operator.AT_MOST)
                                .contains(operation.operator())
                        && operation.parts().count() <= MOST_PARTS
                ? new DifferenceReader(terms).compare(operation)
                : List.of();
    }

    /** What follows from chains of differences, and is tighter than any one of them. */
    public static List<Difference> implied(List<Difference> given) {
        List<Term> terms = given.stream()
                .flatMap(difference -> Stream.of(difference.plus(), difference.minus()))
                .distinct()
                .toList();
        int count = terms.size() <= MOST_CHAINED_TERMS ? terms.size() : 0;
        double[] most = new double[count * count];
        Arrays.fill(most, Double.POSITIVE_INFINITY);
        for (int i = 0; count > 0 && i < given.size(); i++) {
            Difference difference = given.get(i);
            int at = terms.indexOf(difference.plus()) * count + terms.indexOf(difference.minus());
            most[at] = Math.min(most[at], difference.most());
        }
        double[] direct = most.clone();
        for (int via = 0; via < count; via++) {
            for (int at = 0; at < most.length; at++) {
                most[at] = Math.min(most[at], most[at - at % count + via] + most[via * count + at % count]);
            }
        }
        List<Difference> implied = new ArrayList<>();
        for (int at = 0; at < most.length; at++) {
            Term plus = terms.get(at / count);
            Term minus = terms.get(at % count);
            if (most[at] < direct[at] && !plus.element().equals(minus.element())) {
                implied.add(new Difference(plus, minus, most[at], most[at]));
            }
        }
        return implied;
    }

    private List<Inequality> compare(Operation comparison) {
        List<Expression> sides = comparison.operands();
        if (!add(sides.get(0), 1)
                || !add(sides.get(1), -1)
                || added.size() > 1
                || subtracted.size() > 1
                || (added.isEmpty() && subtracted.isEmpty())) {
            return List.of();
        }
        Term plus = added.isEmpty() ? null : added.get(0);
        Term minus = subtracted.isEmpty() ? null : subtracted.get(0);
        Scale scale = (added.isEmpty() ? subtracted : added).get(0).column().scale;
        boolean isEquality = comparison.operator() == Operator.EQUAL;
        boolean computes = sides.stream().anyMatch(Operation.class::isInstance);
        if (scale == null
                || (minus != null && scale != minus.column().scale)
                || !sides.stream().allMatch(side -> isOfScale(side, scale))
                || magnitude > (!computes ? 1e300 : scale == Scale.NUMBER ? 0x1p62 : scale == Scale.DATE ? 1e10 : 1e15)
                || (isEquality && hasNamedZone)) {
            return List.of();
        }
        boolean isExact = isWhole && doubt == 0 && magnitude < EXACT;
        double slack = isExact ? 0 : doubt + Math.max(Double.MIN_NORMAL, magnitude * ROUNDING);
        double bound = isExact && comparison.operator() == Operator.LESS ? -constant - 1 : -constant;
        Inequality one = new Inequality(plus, plusFactor, minus, minusFactor, bound - slack, bound + slack);
        return isEquality
                ? List.of(one, new Inequality(minus, minusFactor, plus, plusFactor, constant - slack, constant + slack))
                : List.of(one);
    }

    /** Numbers add up in any way, but an instant can only be moved by durations. */
    private static boolean isOfScale(Expression side, Scale scale) {
        if (side instanceof Operation sum) {
            return isOfScale(sum.operands().get(0), scale)
                    && (scale == Scale.NUMBER
                            ? isOfScale(sum.operands().get(1), scale)
                            : sum.operands().get(1) instanceof Expression.Constant step
                                    && step.value() instanceof Span);
        }
        return !(side instanceof Expression.Constant given) || scale == OrderKeys.scaleOf(given.value());
    }

    private boolean add(Expression part, int sign) {
        if (part instanceof Expression.Property property) {
            return add(property, sign, 1L);
        }
        if (part instanceof Expression.Constant given) {
            double key = OrderKeys.keyOf(given.value());
            constant += sign * key;
            magnitude += Math.abs(key);
            isWhole &= given.value() instanceof Long || given.value() instanceof LocalDate;
            hasNamedZone |=
                    given.value() instanceof ZonedDateTime instant && !(instant.getZone() instanceof ZoneOffset);
            return Double.isFinite(key);
        }
        for (int side = 0;
                side < 2 && part instanceof Operation product && product.operator() == Operator.TIMES;
                side++) {
            if (product.operands().get(side) instanceof Expression.Property property
                    && product.operands().get(1 - side) instanceof Expression.Constant given
                    && given.value() instanceof Number factor) {
                return add(property, sign, factor);
            }
        }
        if (!(part instanceof Operation sum)
                || (sum.operator() != Operator.PLUS && sum.operator() != Operator.MINUS)
                || sum.operands().size() != 2
                || !add(sum.operands().get(0), sign)) {
            return false;
        }
        int direction = sum.operator() == Operator.PLUS ? 1 : -1;
        List<Term> moved = sign > 0 ? added : subtracted;
        return (sum.operands().get(1) instanceof Expression.Constant step && step.value() instanceof Span span)
                ? !moved.isEmpty() && move(moved.get(0).column(), span, direction, sign)
                : add(sum.operands().get(1), sign * direction);
    }

    private boolean add(Expression.Property property, int sign, Number factor) {
        Term term = terms.apply(property);
        (sign > 0 ? added : subtracted).add(term);
        if (sign > 0) {
            plusFactor = factor.doubleValue();
        } else {
            minusFactor = factor.doubleValue();
        }
        magnitude += factor.doubleValue() * term.column().magnitude;
        isWhole &= term.column().isWhole && factor instanceof Long;
        hasNamedZone |= term.column().hasNamedZone;
        return factor.doubleValue() > 0 && Double.isFinite(factor.doubleValue());
    }

    private boolean move(OrderKeys column, Span given, int direction, int sign) {
        boolean isDate = column.scale == Scale.DATE;
        double day = isDate ? 1 : (double) SECONDS_PER_DAY;
        double reach = (Math.abs((double) given.months()) * 31 + Math.abs((double) given.days())) * SECONDS_PER_DAY
                + Math.abs((double) given.seconds());
        if (reach > 1e14) {
            return false;
        }
        Span span = given.times(direction);
        long wholeDays = span.seconds() / SECONDS_PER_DAY;
        double time = isDate ? (double) wholeDays : (double) span.seconds() + span.nanos() / 1e9;
        constant += sign * (((double) span.months() * DAYS_PER_MEAN_MONTH + (double) span.days()) * day + time);
        magnitude += 1 + reach * day / SECONDS_PER_DAY;
        doubt += span.months() == 0 ? 0 : MONTH_DOUBT_DAYS * day;
        doubt += column.hasNamedZone && (span.months() != 0 || span.days() != 0) ? ZONE_DOUBT_DAYS * day : 0;
        return true;
    }
}
