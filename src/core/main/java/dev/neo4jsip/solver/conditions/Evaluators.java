package dev.neo4jsip.solver.conditions;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.Bundle;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Properties;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.SubqueryBuilder;
import dev.neo4jsip.pattern.condition.Callee;
import dev.neo4jsip.pattern.condition.Choice;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Expression.Call;
import dev.neo4jsip.pattern.condition.Expression.Operation;
import dev.neo4jsip.pattern.condition.Expression.Property;
import dev.neo4jsip.pattern.condition.HashedList;
import dev.neo4jsip.pattern.condition.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compiles expressions to functions of a match, or of one element. */
public final class Evaluators {
    /** Takes a variable's element from the arrays, or is {@code self} where the expression has just one variable. */
    @FunctionalInterface
    public interface Evaluator {
        @Nullable
        Object on(int[] image, int[] relationships, int self);
    }

    /** Where an element is. One that is negative is null. */
    public record Variable(boolean isNode, int position, boolean isSelf) {
        int in(int[] image, int[] relationships, int self) {
            return isSelf ? self : isNode ? image[position] : relationships[position];
        }
    }

    /** What the variables of some expressions stand for. */
    public interface Scope {
        /** Null for one that may hold any value. */
        @Nullable
        Variable element(String name);

        /** For a name that is no {@link #element}. */
        Evaluator value(String name);

        /** Some node that has an image whenever the expression is evaluated. It tells a subquery its graph. */
        Expression nodeNear(Expression expression);
    }

    /** Answers subqueries, which takes a search. */
    @FunctionalInterface
    public interface Subqueries {
        Evaluator of(Subquery body, List<Evaluator> operands, Evaluator anyNode, ElementReader elements);
    }

    private static final int LONGEST_WALKED_LIST = 4;

    private final GraphSet graphs;
    private final Scope scope;
    private final ElementReader elements;
    private final Subqueries subqueries;

    public Evaluators(ElementReader elements, Scope scope, Subqueries subqueries) {
        graphs = elements.graphs;
        this.scope = scope;
        this.elements = elements;
        this.subqueries = subqueries;
    }

    public Evaluator compile(Expression written) {
        Expression expression =
                elements.inputs.parameters().isEmpty() ? written : written.replacing(elements.inputs::constantFor);
        boolean isMetered = expression
                .parts()
                .anyMatch(part -> part instanceof Expression.Iteration
                        || (part instanceof Call call && call.callee() instanceof Callee.Pure));
        Evaluator evaluator = compile(
                Subquery.occursIn(expression) ? located(expression, scope.nodeNear(expression)) : expression,
                isMetered);
        return isMetered ? Workspace.around(evaluator) : evaluator;
    }

    /** Gives each subquery a last operand, some node of the graph, since it may have no other that tells which graph it is. */
    private static Expression located(Expression expression, Expression anyNode) {
        if (!(expression instanceof Expression.Compound compound)) {
            return expression;
        }
        List<Expression> operands = new ArrayList<>();
        compound.operands().forEach(operand -> operands.add(located(operand, anyNode)));
        if (compound.head() instanceof Subquery) {
            operands.add(anyNode);
        }
        return compound.withOperands(operands);
    }

    /** What {@code isMetered} runs in a {@link Workspace}. */
    private Evaluator compile(Expression expression, boolean isMetered) {
        if (expression instanceof Expression.Constant constant) {
            return (image, relationships, self) -> constant.value();
        }
        if (expression instanceof Expression.Entity entity) {
            Variable variable = scope.element(entity.variable());
            return variable == null
                    ? scope.value(entity.variable())
                    : (image, relationships, self) -> {
                        int element = variable.in(image, relationships, self);
                        return element < 0 ? null : elements.valueOf(variable.isNode(), element);
                    };
        }
        if (expression instanceof Property property) {
            Variable variable = scope.element(property.variable());
            if (variable == null) {
                return read(new Callee.Key(property.key()), scope.value(property.variable()));
            }
            Properties.Column column = graphs.properties(variable.isNode()).column(property.key());
            if (elements.isLive) {
                return (image, relationships, self) -> {
                    int element = variable.in(image, relationships, self);
                    return element < 0
                            ? null
                            : elements.layered.valueOf(variable.isNode(), element, property.key(), column);
                };
            }
            return (image, relationships, self) -> {
                int element = variable.in(image, relationships, self);
                return element < 0 ? null : column.get(element);
            };
        }
        if (expression instanceof Expression.HasLabels test) {
            Variable variable = scope.element(test.variable());
            return variable == null || elements.isLive
                    ? read(new Callee.Labels(test.labels()), compile(new Expression.Entity(test.variable()), isMetered))
                    : hasLabels(variable, LabelExpression.of(test.labels()));
        }
        if (expression instanceof Expression.Local local) {
            return (image, relationships, self) -> Workspace.current().local(local.slot());
        }
        if (!(expression instanceof Expression.Compound compound)) {
            return joined((Expression.Joined) expression);
        }
        List<Evaluator> parts = compound.operands().stream()
                .map(operand -> compile(operand, isMetered))
                .toList();
        if (compound instanceof Expression.Iteration loop) {
            return new Loop(loop.kind(), loop.slot(), parts);
        }
        return compound instanceof Call call ? call(call, parts) : operation((Operation) compound, parts, isMetered);
    }

    /** The one place where a callee gets its evaluator. {@code parts} are those of its operands. */
    private Evaluator call(Call call, List<Evaluator> parts) {
        Callee callee = call.callee();
        if (callee instanceof Callee.Pure function) {
            return Calls.pure(function, parts);
        }
        if (callee instanceof Subquery body) {
            return subqueries.of(body, parts.subList(0, parts.size() - 1), parts.get(parts.size() - 1), elements);
        }
        if (callee instanceof Choice) {
            return callee == Choice.CASE ? Calls.firstThatHolds(parts) : Calls.firstNotNull(parts);
        }
        return read(callee, parts.get(0));
    }

    private Evaluator read(Callee callee, Evaluator element) {
        return (image, relationships, self) -> elements.read(callee, element.on(image, relationships, self));
    }

    public static boolean[] acceptedTypes(GraphSet graphs, LabelExpression types) {
        boolean[] accepted = new boolean[graphs.types().size()];
        for (int type = 0; type < accepted.length; type++) {
            accepted[type] = types.accepts(Set.of(graphs.types().get(type)));
        }
        return accepted;
    }

    private Evaluator hasLabels(Variable variable, LabelExpression labels) {
        boolean[] accepted =
                variable.isNode() ? new boolean[graphs.groups().kindCount()] : acceptedTypes(graphs, labels);
        for (int kind = 0; variable.isNode() && kind < accepted.length; kind++) {
            accepted[kind] = labels.accepts(graphs.groups().labels(kind));
        }
        int[] kindOf = variable.isNode()
                ? graphs.groups().vertexKind
                : graphs.adjacency().relationshipTypes();
        return (image, relationships, self) -> {
            int element = variable.in(image, relationships, self);
            return element < 0 ? null : accepted[kindOf[element]];
        };
    }

    private Evaluator joined(Expression.Joined joined) {
        Variable from = scope.element(joined.from());
        Variable to = scope.element(joined.to());
        if (from == null || to == null || elements.isLive) {
            return joinedValues(joined);
        }
        Adjacency adjacency = graphs.adjacency();
        boolean[] types = acceptedTypes(graphs, LabelExpression.of(joined.types()));
        boolean[] joins = new boolean[adjacency.edgeKindCount()];
        for (int kind = 0; kind < joins.length; kind++) {
            Bundle bundle = adjacency.bundle(kind);
            for (int run = 0; run < bundle.runCount(); run++) {
                joins[kind] |= types[bundle.type(run)] && (!joined.directed() || bundle.leaves(run, kind));
            }
        }
        return (image, relationships, self) -> {
            int start = from.in(image, relationships, self);
            int end = to.in(image, relationships, self);
            int slot = start < 0 || end < 0 ? -1 : adjacency.slot(start, end);
            return slot >= 0 && joins[adjacency.edgeKind[slot]];
        };
    }

    /** Only a subquery can start from any value, or see changes. */
    private Evaluator joinedValues(Expression.Joined joined) {
        return compile(SubqueryBuilder.asSubquery(joined));
    }

    private Evaluator operation(Operation operation, List<Evaluator> parts, boolean isMetered) {
        Operator operator = operation.operator();
        List<Expression> operands = operation.operands();
        if (operator == Operator.IN
                && operands.get(1) instanceof Expression.Constant constant
                && constant.value() instanceof List<?> list
                && list.size() > LONGEST_WALKED_LIST) {
            Evaluator item = parts.get(0);
            HashedList hashed = new HashedList(list);
            return (image, relationships, self) -> hashed.contains(item.on(image, relationships, self));
        }
        if (isMetered && (operator == Operator.PLUS || operator == Operator.IN)) {
            return Calls.metered(operator, parts.get(0), parts.get(1));
        }
        if (operator != Operator.LIST && parts.size() <= 2) {
            Evaluator a = parts.get(0);
            Evaluator b = parts.size() == 2 ? parts.get(1) : (image, relationships, self) -> null;
            return (image, relationships, self) ->
                    operator.apply(a.on(image, relationships, self), b.on(image, relationships, self));
        }
        return (image, relationships, self) -> {
            List<@Nullable Object> values = new ArrayList<>(parts.size());
            parts.forEach(part -> values.add(part.on(image, relationships, self)));
            return operator.apply(values);
        };
    }
}
