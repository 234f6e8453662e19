package dev.neo4jsip.solver.model;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.Bundle;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Properties;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Expression.Operation;
import dev.neo4jsip.pattern.condition.Expression.Property;
import dev.neo4jsip.pattern.condition.HashedList;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.pattern.values.StoredEntity;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compiles expressions to functions of a match, or of one element. */
final class Evaluators {
    /** Gives a variable's element from the arrays, or is {@code self} where the expression has just one variable. */
    @FunctionalInterface
    interface Evaluator {
        @Nullable
        Object on(int[] image, int[] relationships, int self);
    }

    private record Variable(boolean isNode, int position, boolean isSelf) {
        int in(int[] image, int[] relationships, int self) {
            return isSelf ? self : isNode ? image[position] : relationships[position];
        }
    }

    private static final int LONGEST_WALKED_LIST = 4;

    private final GraphSet graphs;
    private final Pattern pattern;
    private final boolean onSelf;

    Evaluators(GraphSet graphs, Pattern pattern, boolean onSelf) {
        this.graphs = graphs;
        this.pattern = pattern;
        this.onSelf = onSelf;
    }

    Evaluator compile(Expression expression) {
        if (expression instanceof Expression.Constant constant) {
            return (image, relationships, self) -> constant.value();
        }
        if (expression instanceof Expression.Entity entity) {
            return entity(variable(entity.variable()));
        }
        if (expression instanceof Property property) {
            Variable variable = variable(property.variable());
            Properties.Column column = column(property);
            return (image, relationships, self) -> column.get(variable.in(image, relationships, self));
        }
        if (expression instanceof Expression.HasLabels test) {
            return hasLabels(variable(test.variable()), LabelExpression.of(test.labels()));
        }
        return expression instanceof Expression.Joined joined ? joined(joined) : operation((Operation) expression);
    }

    /** Ids are used only where the pattern names some, since a graph from a file or a table may repeat them. */
    private Evaluator entity(Variable variable) {
        boolean byId = pattern.namesStoredEntities();
        boolean isNode = variable.isNode();
        return (image, relationships, self) -> {
            int element = variable.in(image, relationships, self);
            return new StoredEntity(
                    isNode, !byId ? element : isNode ? graphs.vertexId(element) : graphs.relationshipId(element));
        };
    }

    static boolean[] acceptedTypes(GraphSet graphs, LabelExpression types) {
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

    private Evaluator operation(Operation operation) {
        Operator operator = operation.operator();
        List<Expression> operands = operation.operands();
        if (operator == Operator.IN
                && operands.get(1) instanceof Expression.Constant constant
                && constant.value() instanceof List<?> list
                && list.size() > LONGEST_WALKED_LIST) {
            Evaluator item = compile(operands.get(0));
            HashedList hashed = new HashedList(list);
            return (image, relationships, self) -> hashed.contains(item.on(image, relationships, self));
        }
        List<Evaluator> parts = operands.stream().map(this::compile).toList();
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
        boolean ofNode = pattern.findNode(property.variable()) >= 0;
        return (ofNode ? graphs.vertexProperties() : graphs.relationshipProperties()).column(property.key());
    }

    private Variable variable(String name) {
        int node = pattern.findNode(name);
        return new Variable(node >= 0, node >= 0 ? node : pattern.findRelationship(name), onSelf);
    }
}
