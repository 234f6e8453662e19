package dev.neo4jsip.pattern;

import dev.neo4jsip.graph.LayeredGraph;
import dev.neo4jsip.pattern.condition.Callee;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Expression.Call;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.pattern.condition.Simplifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Paths, conditions and an output with numbered variables: the body of an {@code EXISTS}, a {@code COUNT}, a pattern predicate or
 * comprehension, or of a whole query. It is closed: what it takes from outside are the operands of its {@link Call}. Bodies that
 * differ only in their names are equal.
 *
 * <p>A <em>block</em> is the required part, which is number 0, or one {@code OPTIONAL MATCH}.
 *
 * @param conditions by block
 */
public record Subquery(
        Result result,
        List<Node> nodes,
        int relationships,
        List<Leg> legs,
        List<Path> paths,
        List<Series> series,
        List<List<Expression>> conditions,
        Output output)
        implements Callee {
    /** What is made of its rows. */
    public enum Result {
        EXISTS,
        COUNT,
        LIST
    }

    /** {@code operand} is the one that gives its image, or -1. */
    public record Node(LabelExpression labels, int operand, int block) {}

    /** One relationship as it is written. If it is directed, it points to the right unless it {@code isReversed}. */
    public record Step(
            int relationship, int left, int right, boolean directed, boolean isReversed, LabelExpression types) {}

    /**
     * What leads from one node to another: one step, or steps between nodes of their own that are repeated. Two nodes that stand
     * side by side are joined by no steps, repeated 0 times.
     *
     * @param clause no relationship is used twice within one
     * @param conditions on each repetition
     */
    public record Leg(
            int from,
            int to,
            int clause,
            int block,
            boolean repeats,
            List<Step> steps,
            List<Expression> conditions,
            int least,
            int most) {
        /** Whether it was written with a quantifier. */
        public boolean isGroup() {
            return repeats && !steps.isEmpty();
        }

        /** The most relationships along all of some legs. */
        public static long mostSteps(List<Leg> legs) {
            return legs.stream()
                    .mapToLong(leg -> (long) leg.most * leg.steps.size())
                    .sum();
        }

        /** Those that some legs could take, in either direction. */
        public static LayeredGraph.Wanted wantedBy(List<Leg> legs) {
            List<Optional<Set<String>>> covers = legs.stream()
                    .flatMap(leg -> leg.steps.stream())
                    .map(step -> step.types().cover())
                    .toList();
            return new LayeredGraph.Wanted(
                    covers.contains(Optional.<Set<String>>empty())
                            ? null
                            : covers.stream()
                                    .flatMap(cover -> cover.orElseThrow().stream())
                                    .collect(Collectors.toSet()),
                    true,
                    true);
        }
    }

    /** One path as it is written: its first node, and its legs in order. */
    public record Path(int first, List<Integer> legs, PathSyntax.Mode mode, int block) {}

    /** The images of one element in each repetition of a leg; or a path, of which {@code element} is the first node. */
    public record Series(Variable.Kind kind, int element, List<Integer> legs, int block) {}

    /** What a variable in the conditions stands for. */
    public enum Sort {
        NODE,
        RELATIONSHIP,
        SERIES,
        OPERAND,
        /** What a grouping defines. */
        VALUE;

        private final String prefix = PatternTemplate.UNWRITTEN + name();

        public String variable(int number) {
            return prefix + number;
        }

        public int numberOf(String variable) {
            return Integer.parseInt(variable.substring(prefix.length()));
        }

        public Expression.Entity entity(int number) {
            return new Expression.Entity(variable(number));
        }

        /** Null for a variable of the pattern itself. */
        public static @Nullable Sort of(String variable) {
            for (Sort sort : values()) {
                if (variable.startsWith(sort.prefix)) {
                    return sort;
                }
            }
            return null;
        }
    }

    public Stream<Step> steps() {
        return legs.stream().flatMap(leg -> leg.steps().stream());
    }

    /** The conditions of its blocks and legs, and all in its output. */
    public Stream<Expression> expressions() {
        return Stream.of(
                        conditions.stream().flatMap(List::stream),
                        legs.stream().flatMap(leg -> leg.conditions().stream()),
                        output.expressions())
                .flatMap(part -> part);
    }

    public Subquery with(Result otherResult, Output otherOutput) {
        return new Subquery(otherResult, nodes, relationships, legs, paths, series, conditions, otherOutput);
    }

    @Override
    public boolean mayGiveElements() {
        return result == Result.LIST;
    }

    /**
     * For finding out what a condition reads, and not for evaluating it: each subquery has its own conditions as further
     * operands, written in terms of the others.
     */
    public static Expression opened(Expression condition) {
        AtomicLong work = new AtomicLong();
        return !occursIn(condition)
                ? condition
                : opened(
                        condition,
                        units -> Limits.require(
                                work.addAndGet(units), Limits.EXPANDED_PARTS, "parts in its subqueries"));
    }

    /** Whether there is one in an expression. */
    public static boolean occursIn(Expression expression) {
        return expression.parts().anyMatch(part -> part instanceof Call call && call.callee() instanceof Subquery);
    }

    private static Expression opened(Expression expression, LongConsumer work) {
        if (!(expression instanceof Expression.Compound compound)) {
            return expression;
        }
        List<Expression> operands = new ArrayList<>(compound.operands());
        if (compound.head() instanceof Subquery body) {
            Simplifier opening = new Simplifier(name -> body.standIn(name, compound.operands(), work), work);
            body.expressions().forEach(inner -> operands.add(opening.simplify(inner)));
        }
        operands.replaceAll(operand -> opened(operand, work));
        return compound.withOperands(operands);
    }

    private Expression standIn(String variable, List<Expression> operands, LongConsumer work) {
        if (Sort.of(variable) == Sort.VALUE) {
            Expression value = output.groupings().stream()
                    .flatMap(Output.Grouping::definitions)
                    .filter(definition -> definition.variable().variable().equals(variable))
                    .findFirst()
                    .orElseThrow()
                    .value();
            return new Simplifier(name -> standIn(name, operands, work), work).simplify(value);
        }
        if (Sort.of(variable) != Sort.SERIES) {
            return Sort.of(variable) == Sort.OPERAND
                    ? operands.get(Sort.OPERAND.numberOf(variable))
                    : new Expression.Entity(variable);
        }
        // A sum, since a list would be taken to have just these items.
        Variable.Kind kind = series.get(Sort.SERIES.numberOf(variable)).kind();
        Sort one = kind == Variable.Kind.RELATIONSHIPS ? Sort.RELATIONSHIP : Sort.NODE;
        Sort other = kind == Variable.Kind.NODES ? Sort.NODE : Sort.RELATIONSHIP;
        return new Expression.Operation(
                Operator.PLUS,
                List.of(new Expression.Entity(one.variable(0)), new Expression.Entity(other.variable(0))));
    }
}
