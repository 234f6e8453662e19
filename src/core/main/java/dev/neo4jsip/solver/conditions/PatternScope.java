package dev.neo4jsip.solver.conditions;

import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.condition.Callee;
import dev.neo4jsip.pattern.condition.Expression;
import java.util.List;

/** The variables of a fixed pattern, in a match or else in an expression of one element. */
record PatternScope(Pattern pattern, boolean onSelf) implements Evaluators.Scope {
    @Override
    public Evaluators.Variable element(String name) {
        int node = pattern.findNode(name);
        return new Evaluators.Variable(node >= 0, node >= 0 ? node : pattern.findRelationship(name), onSelf);
    }

    @Override
    public Evaluators.Evaluator value(String name) {
        throw new IllegalArgumentException("Every variable of a fixed pattern is an element");
    }

    @Override
    public Expression nodeNear(Expression expression) {
        List<String> used = expression.variables();
        String name = used.stream()
                .filter(each -> element(each).isNode())
                .findFirst()
                .orElse(used.isEmpty() ? pattern.nodes().get(0).name() : used.get(0));
        Expression element = new Expression.Entity(name);
        return element(name).isNode() ? element : new Expression.Call(Callee.OfElement.START_NODE, List.of(element));
    }
}
