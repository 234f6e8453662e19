package dev.neo4jsip.pattern.condition;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A part of a {@code WHERE} clause. Variables are the names of pattern nodes and relationships. */
public sealed interface Expression {
    /** A value in the normal form of {@code Values}. */
    record Constant(@Nullable Object value) implements Expression {}

    /** The node or relationship itself, which can be compared with another. */
    record Entity(String variable) implements Expression {}

    record Property(String variable, String key) implements Expression {}

    /** A test on a node's labels or a relationship's type. */
    record HasLabels(String variable, LabelTest labels) implements Expression {}

    /** Whether a stored relationship in scope joins the images of two nodes. */
    record Joined(String from, String to, boolean directed, LabelTest types) implements Expression {}

    record Operation(Operator operator, List<Expression> operands) implements Expression {}

    /** This expression and all within it. */
    default Stream<Expression> parts() {
        return this instanceof Operation operation
                ? Stream.concat(Stream.of(this), operation.operands().stream().flatMap(Expression::parts))
                : Stream.of(this);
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
