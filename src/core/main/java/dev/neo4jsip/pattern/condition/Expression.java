package dev.neo4jsip.pattern.condition;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A part of a {@code WHERE} clause. Variables are the names of pattern nodes and relationships. */
public sealed interface Expression {
    /** A value in the normal form of {@code Values}. */
    record Constant(@Nullable Object value) implements Expression {
        /** Null unless all are constant. */
        public static @Nullable List<@Nullable Object> valuesOf(List<Expression> operands) {
            List<@Nullable Object> values = new ArrayList<>();
            for (Expression operand : operands) {
                if (!(operand instanceof Constant constant)) {
                    return null;
                }
                values.add(constant.value());
            }
            return values;
        }
    }

    /** The node or relationship itself. Before a pattern is expanded, also a path or a group variable. */
    record Entity(String variable) implements Expression {}

    record Property(String variable, String key) implements Expression {}

    /** A test on a node's labels or a relationship's type. */
    record HasLabels(String variable, LabelTest labels) implements Expression {}

    /** Whether a stored relationship in scope joins the images of two nodes. */
    record Joined(String from, String to, boolean directed, LabelTest types) implements Expression {}

    /** The variable of an enclosing {@link Iteration}. It is known by its slot, so that its name does not matter. */
    record Local(int slot) implements Expression {}

    /** An expression that is made of others. Two with equal heads and operands are equal. */
    sealed interface Compound extends Expression {
        /** All that it is, apart from its operands. */
        Object head();

        List<Expression> operands();

        Compound withOperands(List<Expression> others);
    }

    record Operation(Operator operator, List<Expression> operands) implements Compound {
        public static Operation of(Operator operator, Expression... operands) {
            return new Operation(operator, List.of(operands));
        }

        @Override
        public Object head() {
            return operator;
        }

        @Override
        public Compound withOperands(List<Expression> others) {
            return new Operation(operator, others);
        }
    }

    /** A function, or something that works like one: an index, a component, a {@code CASE}, a subquery. */
    record Call(Callee callee, List<Expression> operands) implements Compound {
        @Override
        public Object head() {
            return callee;
        }

        @Override
        public Compound withOperands(List<Expression> others) {
            return new Call(callee, others);
        }
    }

    /**
     * Goes through the list that is its first operand, with each item in a slot. Iterations within it have higher slots.
     *
     * <p>The other operands are a test; for {@code LIST}, a test and a value; for {@code REDUCE}, a start and a step, which has
     * the running value in the next slot; for {@code ALL_REDUCE}, those two and a test of each new running value.
     */
    record Iteration(Kind kind, int slot, List<Expression> operands) implements Compound {
        public enum Kind {
            ALL,
            ANY,
            NONE,
            SINGLE,
            LIST,
            REDUCE,
            ALL_REDUCE;

            /** Whether it has a running value. */
            public boolean accumulates() {
                return this == REDUCE || this == ALL_REDUCE;
            }
        }

        @Override
        public Object head() {
            return List.of(kind, slot);
        }

        @Override
        public Compound withOperands(List<Expression> others) {
            return new Iteration(kind, slot, others);
        }
    }

    /** This expression and all within it. */
    default Stream<Expression> parts() {
        return this instanceof Compound compound
                ? Stream.concat(Stream.of(this), compound.operands().stream().flatMap(Expression::parts))
                : Stream.of(this);
    }

    /** The parts that {@code AND} joins. */
    default List<Expression> conjuncts() {
        return this instanceof Operation all && all.operator() == Operator.AND
                ? all.operands().stream()
                        .flatMap(operand -> operand.conjuncts().stream())
                        .toList()
                : List.of(this);
    }

    /** With others in the place of some parts, from the outside in. {@code others} gives null for a part that stays. */
    default Expression replacing(Function<Expression, @Nullable Expression> others) {
        Expression other = others.apply(this);
        if (other != null) {
            return other;
        }
        return this instanceof Compound compound
                ? compound.withOperands(compound.operands().stream()
                        .map(part -> part.replacing(others))
                        .toList())
                : this;
    }

    /** The levels of expressions within it. */
    default int depth() {
        int depth = 0;
        if (this instanceof Compound compound) {
            for (Expression operand : compound.operands()) {
                depth = Math.max(depth, operand.depth() + 1);
            }
        }
        return depth;
    }

    /** The distinct variables, in order of appearance. */
    default List<String> variables() {
        return parts().flatMap(Expression::ownVariables).distinct().toList();
    }

    private static Stream<String> ownVariables(Expression part) {
        if (part instanceof Entity entity) {
            return Stream.of(entity.variable());
        }
        if (part instanceof Property property) {
            return Stream.of(property.variable());
        }
        if (part instanceof HasLabels test) {
            return Stream.of(test.variable());
        }
        return part instanceof Joined joined ? Stream.of(joined.from(), joined.to()) : Stream.empty();
    }
}
