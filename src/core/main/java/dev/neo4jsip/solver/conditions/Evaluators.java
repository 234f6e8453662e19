package dev.neo4jsip.solver.conditions;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.Bundle;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Properties;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.Subquery;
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
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compiles expressions to functions of a match, or of one element. */
public final class Evaluators {
    /** Gives a variable's element from the arrays, or is {@code self} where the expression has just one variable. */
    @FunctionalInterface
    interface Evaluator {
        @Nullable
        Object on(int[] image, int[] relationships, int self);
    }

    record Variable(boolean isNode, int position, boolean isSelf) {
        int in(int[] image, int[] relationships, int self) {
            return isSelf ? self : isNode ? image[position] : relationships[position];
        }
    }

    private static final int LONGEST_WALKED_LIST = 4;

    private final GraphSet graphs;
    private final Pattern pattern;
    private final Function<String, Variable> variables;
    /** A node to tell the graph by, in an expression without variables. */
    private final String anyNode;

    private final ElementReader elements;

    Evaluators(GraphSet graphs, Pattern pattern, boolean onSelf) {
        this.graphs = graphs;
        this.pattern = pattern;
        variables = name -> {
            int node = pattern.findNode(name);
            return new Variable(node >= 0, node >= 0 ? node : pattern.findRelationship(name), onSelf);
        };
        anyNode = pattern.nodes().get(0).name();
        elements = new ElementReader(graphs, pattern.namesStoredEntities());
    }

    /** For the conditions of a subquery. */
    Evaluators(Evaluators outer, Function<String, Variable> variables, String anyNode) {
        graphs = outer.graphs;
        pattern = outer.pattern;
        elements = outer.elements;
        this.variables = variables;
        this.anyNode = anyNode;
    }

    Evaluator compile(Expression expression) {
        boolean isMetered = expression
                .parts()
                .anyMatch(part -> part instanceof Expression.Iteration
                        || (part instanceof Call call && call.callee() instanceof Callee.Pure));
        Evaluator evaluator = compile(
                Subquery.occursIn(expression) ? SubqueryCall.located(expression, nodeNear(expression)) : expression,
                isMetered);
        return isMetered ? Workspace.around(evaluator) : evaluator;
    }

    /** Some node that has an image whenever the expression is evaluated. */
    private Expression nodeNear(Expression expression) {
        List<String> used = expression.variables();
        String name = used.stream()
                .filter(each -> variable(each).isNode())
                .findFirst()
                .orElse(used.isEmpty() || Subquery.Sort.of(anyNode) != null ? anyNode : used.get(0));
        Expression element = new Expression.Entity(name);
        return variable(name).isNode() ? element : new Call(Callee.OfElement.START_NODE, List.of(element));
    }

    /** What {@code isMetered} runs in a {@link Workspace}. */
    private Evaluator compile(Expression expression, boolean isMetered) {
        if (expression instanceof Expression.Constant constant) {
            return (image, relationships, self) -> constant.value();
        }
        if (expression instanceof Expression.Entity entity) {
            Variable variable = variable(entity.variable());
            return (image, relationships, self) ->
                    elements.valueOf(variable.isNode(), variable.in(image, relationships, self));
        }
        if (expression instanceof Property property) {
            Variable variable = variable(property.variable());
            Properties.Column column = column(property);
            return (image, relationships, self) -> column.get(variable.in(image, relationships, self));
        }
        if (expression instanceof Expression.HasLabels test) {
            return hasLabels(variable(test.variable()), LabelExpression.of(test.labels()));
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
        if (callee instanceof Subquery) {
            return new SubqueryCall(graphs, call, parts, this, elements);
        }
        if (callee instanceof Choice) {
            return callee == Choice.CASE ? Calls.firstThatHolds(parts) : Calls.firstNotNull(parts);
        }
        Evaluator element = parts.get(0);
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
        return (image, relationships, self) -> accepted[kindOf[variable.in(image, relationships, self)]];
    }

    private Evaluator joined(Expression.Joined joined) {
        Variable from = variable(joined.from());
        Variable to = variable(joined.to());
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
            int slot = adjacency.slot(from.in(image, relationships, self), to.in(image, relationships, self));
            return slot >= 0 && joins[adjacency.edgeKind[slot]];
        };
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

    Difference.Term term(Property property) {
        return new Difference.Term(
                Element.named(property.variable(), pattern), column(property).orderKeys());
    }

    private Properties.Column column(Property property) {
        boolean ofNode = variable(property.variable()).isNode();
        return (ofNode ? graphs.vertexProperties() : graphs.relationshipProperties()).column(property.key());
    }

    Variable variable(String name) {
        return variables.apply(name);
    }
}
