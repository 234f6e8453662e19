package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Failure;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.solver.conditions.Inequality;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Some {@link Check}s on one frame, the cheap ones first. A false or null condition outweighs one that has no value. */
public final class Filter {
    private static final int WORK_OF_A_CONDITION = 16;
    private static final Gap[] NO_GAPS = {};
    private static final BooleanSupplier[] NO_TESTS = {};

    final boolean isEmpty;

    private final Frame frame;
    private final Gap[] gaps;
    // By gap. Few are ever evaluated, so they are compiled when they are.
    private final List<@Nullable Expression> behindGaps = new ArrayList<>(0);
    private final Map<Integer, Supplier<@Nullable Object>> exact = new HashMap<>(0);
    private final BooleanSupplier[] tests;
    private final List<Supplier<@Nullable Object>> conditions = new ArrayList<>(0);
    private final boolean hasConditions;

    public Filter(List<Check> checks, Frame frame) {
        this.frame = frame;
        isEmpty = checks.isEmpty();
        List<Gap> allGaps = new ArrayList<>(0);
        List<BooleanSupplier> allTests = new ArrayList<>(0);
        for (Check check : checks) {
            if (check instanceof Check.Bounds bounds) {
                for (Inequality inequality : bounds.inequalities()) {
                    allGaps.add(new Gap(inequality, frame));
                    behindGaps.add(bounds.exact());
                }
            } else if (check instanceof Check.Same same) {
                int[] elements = frame.elements(same.ofNodes());
                int one = same.one();
                int other = same.other();
                boolean wanted = same.wanted();
                allTests.add(() -> (elements[one] == elements[other]) == wanted);
            } else if (check instanceof Check.Absent absent) {
                Expand ways = new Expand(absent.hop(), frame);
                allTests.add(() -> ways.ways(1) == 0);
            } else if (check instanceof Check.Plain plain) {
                allTests.add(plain.test().apply(frame));
            } else {
                conditions.add(frame.compile(((Check.Condition) check).expression()));
            }
        }
        gaps = allGaps.toArray(NO_GAPS);
        tests = allTests.toArray(NO_TESTS);
        hasConditions = !conditions.isEmpty();
    }

    public boolean passes() {
        for (int i = 0; i < gaps.length; i++) {
            Gap gap = gaps[i];
            double value = gap.value();
            if (!(value <= gap.sure) && !(value <= gap.most && holdsExactly(i))) {
                return false;
            }
        }

        for (BooleanSupplier test : tests) {
            if (!test.getAsBoolean()) {
                return false;
            }
        }
        return !hasConditions || conditionsHold();
    }

    private boolean holdsExactly(int gap) {
        Expression condition = behindGaps.get(gap);
        return condition == null
                || Boolean.TRUE.equals(exact.computeIfAbsent(gap, unused -> frame.compile(condition))
                        .get());
    }

    private boolean conditionsHold() {
        Failure met = null;
        for (int i = 0; i < conditions.size(); i++) {
            frame.spend(WORK_OF_A_CONDITION);
            Object value = conditions.get(i).get();
            value = value instanceof Boolean ? value : Operator.asCondition(value);
            if (value instanceof Failure own) {
                met = own;
            } else if (!Boolean.TRUE.equals(value)) {
                return false;
            }
        }
        if (met != null && frame.failure == null) {
            frame.failure = met;
        }
        return met == null || frame.isLenient;
    }
}
