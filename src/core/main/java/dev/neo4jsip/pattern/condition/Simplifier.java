package dev.neo4jsip.pattern.condition;

import dev.neo4jsip.pattern.condition.Expression.Call;
import dev.neo4jsip.pattern.condition.Expression.Compound;
import dev.neo4jsip.pattern.condition.Expression.Constant;
import dev.neo4jsip.pattern.condition.Expression.Entity;
import dev.neo4jsip.pattern.condition.Expression.Iteration;
import dev.neo4jsip.pattern.condition.Expression.Operation;
import dev.neo4jsip.pattern.values.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Puts expressions in the place of variables, and works out what no graph affects. A group variable is a list of known length,
 * so a loop over it unrolls: {@code all(r IN rs WHERE r.x > 0)} becomes one condition on each relationship, which the search
 * can use.
 */
public final class Simplifier {
    // A constant list is unrolled only as far as a path could be long, so that its items can index a group variable.
    private static final int LONGEST_UNROLLED = 1000;
    // Items go where the variable stood, so nested loops would add up their depths.
    private static final int DEEPEST_ITEM = 16;

    private final Function<String, Expression> meaningOf;
    private final Work work;
    private final Map<Integer, Expression> locals = new HashMap<>();

    /** {@code work} is told of each part that is made, and may throw. */
    public Simplifier(Function<String, Expression> meaningOf, LongConsumer work) {
        this.meaningOf = meaningOf;
        this.work = work::accept;
    }

    public Expression simplify(Expression expression) {
        work.accept(1);
        if (expression instanceof Entity entity) {
            return counted(meaningOf.apply(entity.variable()));
        }
        if (expression instanceof Expression.Local local) {
            return counted(locals.getOrDefault(local.slot(), local));
        }
        if (expression instanceof Expression.Property property) {
            return call(new Callee.Key(property.key()), List.of(meaningOf.apply(property.variable())));
        }
        if (expression instanceof Expression.HasLabels test) {
            return call(new Callee.Labels(test.labels()), List.of(meaningOf.apply(test.variable())));
        }
        if (expression instanceof Expression.Joined joined) {
            return new Expression.Joined(nameOf(joined.from()), nameOf(joined.to()), joined.directed(), joined.types());
        }
        if (expression instanceof Iteration loop) {
            return iterate(loop);
        }
        if (!(expression instanceof Compound compound)) {
            return expression;
        }
        List<Expression> operands =
                compound.operands().stream().map(this::simplify).toList();
        return compound instanceof Call call
                ? call(call.callee(), operands)
                : operation(((Operation) compound).operator(), operands);
    }

    /** What stands for a variable is shared, but whoever walks the result meets it each time. */
    private Expression counted(Expression meaning) {
        if (meaning instanceof Compound) {
            work.accept(meaning.parts().count());
        }
        return meaning;
    }

    private String nameOf(String variable) {
        return meaningOf.apply(variable) instanceof Entity entity ? entity.variable() : variable;
    }

    /** What was put in the place of a variable may be a loop with the slots of one around it. */
    private Expression iterate(Iteration loop) {
        Expression source = simplify(loop.operands().get(0));
        Map<Integer, Expression> outer = Map.copyOf(locals);
        locals.keySet().removeIf(slot -> slot >= loop.slot());
        Expression result = iterate(loop, source);
        locals.putAll(outer);
        return result;
    }

    private Expression iterate(Iteration loop, Expression source) {
        List<Expression> operands = loop.operands();
        List<Expression> items = itemsOf(source);
        boolean isWorthIt = items != null
                && source.depth() <= DEEPEST_ITEM
                && (!(source instanceof Constant)
                        || loop.variables().isEmpty()
                        || loop.parts().anyMatch(this::needsAConstant));
        Expression unrolled = isWorthIt && items != null ? unroll(loop, items) : null;
        if (unrolled != null) {
            return unrolled;
        }
        List<Expression> rest = new ArrayList<>(List.of(source));
        operands.subList(1, operands.size()).forEach(operand -> rest.add(simplify(operand)));
        return loop.withOperands(List.copyOf(rest));
    }

    /** Whether an item may index a group variable, or be the key of a property. */
    private boolean needsAConstant(Expression part) {
        return (part instanceof Entity entity && meaningOf.apply(entity.variable()) instanceof Compound)
                || (part instanceof Call call
                        && isIndex(call.callee(), call.operands())
                        && !(call.operands().get(0) instanceof Expression.Property
                                || call.operands().get(0) instanceof Constant));
    }

    private static boolean isIndex(Callee callee, List<Expression> operands) {
        return callee instanceof Callee.Pure function && function.isStructural() && operands.size() == 2;
    }

    /** Null if the loop has to stay. */
    private @Nullable Expression unroll(Iteration loop, List<Expression> items) {
        if (loop.kind() == Iteration.Kind.SINGLE || loop.kind().accumulates()) {
            return null;
        }
        List<Expression> results = new ArrayList<>();
        for (Expression item : items) {
            locals.put(loop.slot(), item);
            Expression test = simplify(loop.operands().get(1));
            Expression value = loop.kind() == Iteration.Kind.LIST
                    ? simplify(loop.operands().get(2))
                    : test;
            locals.remove(loop.slot());
            if (loop.kind() != Iteration.Kind.LIST) {
                results.add(loop.kind() == Iteration.Kind.NONE ? operation(Operator.NOT, List.of(test)) : test);
            } else if (test.equals(new Constant(true))) {
                results.add(value);
            } else if (!test.equals(new Constant(false))) {
                return null;
            }
        }
        if (loop.kind() == Iteration.Kind.LIST) {
            return operation(Operator.LIST, results);
        }
        // The neutral operand makes an empty list give its answer, and a single test a truth value.
        boolean isAny = loop.kind() == Iteration.Kind.ANY;
        while (results.size() < 2) {
            results.add(new Constant(!isAny));
        }
        return operation(isAny ? Operator.OR : Operator.AND, results);
    }

    private Expression operation(Operator operator, List<Expression> operands) {
        List<@Nullable Object> values = Constant.valuesOf(operands);
        if (values != null) {
            Object value = operator.apply(values);
            work.accept(Values.bytes(value) / Long.SIZE);
            if (!(value instanceof Failure)) {
                return new Constant(value);
            }
        }
        return new Operation(operator, List.copyOf(operands));
    }

    private Expression call(Callee callee, List<Expression> operands) {
        Expression first = operands.isEmpty() ? null : operands.get(0);
        if (callee instanceof Choice choice) {
            return choice.of(operands);
        }
        if (isIndex(callee, operands)
                && operands.get(1) instanceof Constant index
                && index.value() instanceof String key) {
            return call(new Callee.Key(key), operands.subList(0, 1));
        }
        if (first instanceof Constant constant
                && callee instanceof Callee.Key key
                && constant.value() instanceof Map<?, ?> map) {
            return new Constant(map.get(key.key()));
        }
        if (first instanceof Entity entity && callee instanceof Callee.Key key) {
            return new Expression.Property(entity.variable(), key.key());
        }
        if (first instanceof Entity entity && callee instanceof Callee.Labels test) {
            return new Expression.HasLabels(entity.variable(), test.labels());
        }
        if (first instanceof Call path
                && path.callee() == Callee.OfPath.PATH
                && callee instanceof Callee.OfPath part
                && part != Callee.OfPath.PATH) {
            List<Expression> steps = path.operands();
            return part == Callee.OfPath.LENGTH
                    ? new Constant((long) steps.size() / 2)
                    : operation(Operator.LIST, part.among(steps));
        }
        Expression folded = callee instanceof Callee.Pure function ? fold(function, operands) : null;
        return folded != null ? folded : new Call(callee, operands);
    }

    private @Nullable Expression fold(Callee.Pure function, List<Expression> operands) {
        List<Expression> known = new ArrayList<>(operands);
        boolean onExpressions = function.isStructural()
                && operands.get(0) instanceof Operation list
                && list.operator() == Operator.LIST;
        if (onExpressions) {
            known.set(0, new Constant(((Operation) operands.get(0)).operands()));
        }
        List<@Nullable Object> values = Constant.valuesOf(known);
        if (values == null) {
            return null;
        }
        Object result = function.apply(values, work);
        // Its operands may be one value many times over, which whoever walks the result meets each time.
        work.accept(function instanceof Callee.MapOf ? Values.bytes(result) / Long.SIZE : 0);
        if (onExpressions && result instanceof List<?> picked) {
            return operation(
                    Operator.LIST, picked.stream().map(Expression.class::cast).toList());
        }
        return result instanceof Failure ? null : result instanceof Expression item ? item : new Constant(result);
    }

    private static @Nullable List<Expression> itemsOf(Expression list) {
        if (list instanceof Constant constant && constant.value() instanceof List<?> values) {
            return values.size() > LONGEST_UNROLLED
                    ? null
                    : values.stream().<Expression>map(Constant::new).toList();
        }
        return list instanceof Operation operation && operation.operator() == Operator.LIST
                ? operation.operands()
                : null;
    }
}
