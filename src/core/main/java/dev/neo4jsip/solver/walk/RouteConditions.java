package dev.neo4jsip.solver.walk;

import dev.neo4jsip.graph.OrderKeys;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.Subquery.Sort;
import dev.neo4jsip.pattern.Variable.Kind;
import dev.neo4jsip.pattern.condition.Callee;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Expression.Call;
import dev.neo4jsip.pattern.condition.Expression.Constant;
import dev.neo4jsip.pattern.condition.Expression.Entity;
import dev.neo4jsip.pattern.condition.Expression.Iteration;
import dev.neo4jsip.pattern.condition.Expression.Operation;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.pattern.condition.Simplifier;
import dev.neo4jsip.pattern.function.Builtin;
import dev.neo4jsip.solver.walk.moves.Slots;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Recognises what conditions on a route's list of relationships say of its steps, its ends and its beginnings. */
final class RouteConditions {
    private static final int NONE = -1;

    private final Slots slots;
    private final Subquery body;

    RouteConditions(Slots slots) {
        this.slots = slots;
        body = slots.body;
    }

    /** The leg of one step whose relationships an expression lists. */
    private int legListedBy(Expression list) {
        boolean isOfAPath = list instanceof Call call && call.callee() == Callee.OfPath.RELATIONSHIPS;
        return legOf(isOfAPath ? ((Call) list).operands().get(0) : list, isOfAPath ? Kind.PATH : Kind.RELATIONSHIPS);
    }

    private int legOf(Expression variable, Kind kind) {
        if (!(variable instanceof Entity entity) || Sort.of(entity.variable()) != Sort.SERIES) {
            return NONE;
        }
        Subquery.Series series = body.series().get(Sort.SERIES.numberOf(entity.variable()));
        if (series.kind() != kind || series.legs().size() != 1) {
            return NONE;
        }
        Subquery.Leg leg = body.legs().get(series.legs().get(0));
        return leg.repeats() && leg.steps().size() == 1 ? series.legs().get(0) : NONE;
    }

    /** The leg whose length an expression is. */
    private int legMeasuredBy(Expression size) {
        if (size instanceof Call call && call.callee() == Callee.OfPath.LENGTH) {
            return legOf(call.operands().get(0), Kind.PATH);
        }
        return calls(size, "size") ? legListedBy(((Call) size).operands().get(0)) : NONE;
    }

    private static boolean calls(Expression expression, String name) {
        return expression instanceof Call call
                && call.callee() instanceof Builtin function
                && function.name().equals(name);
    }

    /** An expression as a rest and a small integer that is added to it. */
    private record Shifted(Expression rest, long by) {
        static Shifted of(Expression expression) {
            if (expression instanceof Operation sum
                    && (sum.operator() == Operator.PLUS || sum.operator() == Operator.MINUS)
                    && sum.operands().get(1) instanceof Constant constant
                    && constant.value() instanceof Long number
                    && number == number.intValue()) {
                return new Shifted(sum.operands().get(0), sum.operator() == Operator.PLUS ? number : -number);
            }
            return new Shifted(expression, 0);
        }
    }

    /** With the slots of a route's first and last relationship in the place of {@code e[0]}, {@code e[-1]} and their like. */
    Expression withEnds(Expression condition) {
        if (body.series().isEmpty()) {
            return condition;
        }
        Expression replaced = condition.replacing(part -> {
            int leg = calls(part, "head") || calls(part, "last") || calls(part, "[]")
                    ? legListedBy(((Call) part).operands().get(0))
                    : NONE;
            if (leg == NONE) {
                return null;
            }
            Expression index =
                    calls(part, "[]") ? ((Call) part).operands().get(1) : new Constant(calls(part, "head") ? 0L : -1L);
            boolean isLast = index.equals(new Constant(-1L))
                    || (Shifted.of(index).by() == -1
                            && legMeasuredBy(Shifted.of(index).rest()) == leg);
            return isLast
                    ? Sort.RELATIONSHIP.entity(slots.last(leg))
                    : index.equals(new Constant(0L)) ? Sort.RELATIONSHIP.entity(slots.first(leg)) : null;
        });
        return replaced.equals(condition) ? condition : renamed(replaced, Map.of());
    }

    /** With some relationship slots in the place of others. It also turns a key of a variable into a property. */
    static Expression renamed(Expression expression, Map<Integer, Integer> others) {
        return new Simplifier(
                        name -> {
                            Integer other = Sort.of(name) == Sort.RELATIONSHIP
                                    ? others.get(Sort.RELATIONSHIP.numberOf(name))
                                    : null;
                            return other == null ? new Entity(name) : Sort.RELATIONSHIP.entity(other);
                        },
                        alreadyWithinLimits -> {})
                .simplify(expression);
    }

    /** Null unless it is like {@code all(i IN range(1, size(e) - 1) WHERE e[i - 1].t < e[i].t)}, over all items or all pairs. */
    Factor.@Nullable EachStep asEachStep(Expression condition, int block) {
        if (!(condition instanceof Iteration loop)
                || loop.kind() != Iteration.Kind.ALL
                || !calls(loop.operands().get(0), "range")) {
            return null;
        }
        List<Expression> range = ((Call) loop.operands().get(0)).operands();
        Shifted end = Shifted.of(range.get(1));
        int leg = legMeasuredBy(end.rest());
        if (leg == NONE
                || body.legs().get(leg).block() != block
                || range.size() != 2
                || !(range.get(0) instanceof Constant start)
                || !(start.value() instanceof Long from)) {
            return null;
        }
        long span = -1 - end.by() + from;
        int step = body.legs().get(leg).steps().get(0).relationship();
        Expression.Local counter = new Expression.Local(loop.slot());
        Expression test = loop.operands().get(1).replacing(part -> {
            Shifted index =
                    calls(part, "[]") && legListedBy(((Call) part).operands().get(0)) == leg
                            ? Shifted.of(((Call) part).operands().get(1))
                            : null;
            long offset = index == null || !index.rest().equals(counter) ? -1 : from + index.by();
            return offset < 0 || offset > span
                    ? null
                    : Sort.RELATIONSHIP.entity(offset == span ? step : slots.previous(leg));
        });
        boolean isClosed = test.parts().noneMatch(counter::equals)
                && test.variables().stream().noneMatch(name -> Sort.of(name) == Sort.SERIES);
        return (span == 0 || span == 1) && isClosed
                ? new Factor.EachStep(leg, renamed(test, Map.of()), span == 1)
                : null;
    }

    /** Whether a condition that fails for the part of a route that a search has passed fails for the whole route. */
    boolean holdsForBeginnings(Expression condition, int leg, boolean isBackwards, Factors factors) {
        if (condition instanceof Iteration loop && loop.kind() == Iteration.Kind.ALL_REDUCE) {
            Expression list = loop.operands().get(0);
            boolean isOfTheLeg = (list instanceof Call call
                            && call.callee() instanceof Callee.OfPath
                            && call.callee() != Callee.OfPath.LENGTH)
                    ? legOf(call.operands().get(0), Kind.PATH) == leg
                    : (list instanceof Entity entity
                            && Sort.of(entity.variable()) == Sort.SERIES
                            && isGroupVariableOf(entity, leg));
            return !isBackwards
                    && isOfTheLeg
                    && loop.operands().stream().skip(1).allMatch(operand -> ignores(operand, leg));
        }
        return condition instanceof Operation bound
                && (bound.operator() == Operator.LESS || bound.operator() == Operator.AT_MOST)
                && ignores(bound.operands().get(1), leg)
                && grows(bound.operands().get(0), leg, factors);
    }

    private boolean isGroupVariableOf(Entity variable, int leg) {
        Subquery.Series series = body.series().get(Sort.SERIES.numberOf(variable.variable()));
        return series.kind() != Kind.PATH && series.legs().contains(leg);
    }

    /** Whether it reads a list or a path that a leg is part of. */
    boolean readsRoute(Expression expression, int leg) {
        return expression.variables().stream()
                .anyMatch(name -> Sort.of(name) == Sort.SERIES
                        && body.series().get(Sort.SERIES.numberOf(name)).legs().contains(leg));
    }

    private boolean ignores(Expression expression, int leg) {
        return !readsRoute(expression, leg)
                && expression.variables().stream()
                        .noneMatch(name -> Sort.of(name) == Sort.RELATIONSHIP
                                && slots.legOf(Sort.RELATIONSHIP.numberOf(name)) == leg);
    }

    /** Whether it is a route's length, or a sum along it of numbers that are neither negative nor large. */
    private boolean grows(Expression value, int leg, Factors factors) {
        if (!(value instanceof Iteration loop) || loop.kind() != Iteration.Kind.REDUCE) {
            return legMeasuredBy(value) == leg;
        }
        if (legListedBy(loop.operands().get(0)) != leg
                || !(loop.operands().get(1) instanceof Constant start && start.value() instanceof Number)
                || !(loop.operands().get(2) instanceof Operation sum)
                || sum.operator() != Operator.PLUS) {
            return false;
        }
        int running = sum.operands().indexOf(new Expression.Local(loop.slot() + 1));
        if (running < 0
                || !(sum.operands().get(1 - running) instanceof Call read)
                || !(read.callee() instanceof Callee.Key key)
                || !read.operands().get(0).equals(new Expression.Local(loop.slot()))) {
            return false;
        }
        OrderKeys column = factors.column(false, key.key());
        return column.scale == OrderKeys.Scale.NUMBER && !column.hasNegative && column.magnitude < 0x1p40;
    }
}
