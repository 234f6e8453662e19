package dev.neo4jsip.solver.walk;

import dev.neo4jsip.pattern.Subquery.Sort;
import dev.neo4jsip.pattern.condition.Callee;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Expression.Call;
import dev.neo4jsip.pattern.condition.Expression.Entity;
import dev.neo4jsip.pattern.condition.Expression.Operation;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.solver.conditions.Evaluators;
import dev.neo4jsip.solver.walk.Factor.Generator;
import dev.neo4jsip.solver.walk.moves.Frame;
import dev.neo4jsip.solver.walk.moves.ValueIndex;
import dev.neo4jsip.solver.walk.moves.Vertices;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/** Finds the ways in which one condition can give a node its candidates, so that it is not tried on all of them. */
final class Generators {
    private static final double COST_OF_A_LOOK_UP = 10;
    private static final double WAYS_OF_A_SUBQUERY = 50;

    private final Factors factors;
    private final Expression condition;
    private final double share;
    private final List<Generator> found = new ArrayList<>();

    Generators(Factors factors, Expression condition, double share) {
        this.factors = factors;
        this.condition = condition;
        this.share = share;
    }

    List<Generator> all() {
        if (condition instanceof Operation operation
                && (operation.operator() == Operator.EQUAL || operation.operator() == Operator.IN)) {
            List<Expression> sides = operation.operands();
            byValue(sides.get(0), sides.get(1), operation.operator() == Operator.IN);
            if (operation.operator() == Operator.EQUAL) {
                byValue(sides.get(1), sides.get(0), false);
            }
        }
        TyingSubquery tie = TyingSubquery.of(condition);
        for (int operand = 0; tie != null && operand < tie.call().operands().size(); operand++) {
            bySubquery(tie, operand);
        }
        return found;
    }

    private void byValue(Expression own, Expression wanted, boolean isList) {
        String name = own instanceof Entity entity
                ? entity.variable()
                : own instanceof Expression.Property property ? property.variable() : null;
        Evaluators.Variable element =
                name == null || Sort.of(name) == Sort.OPERAND ? null : factors.slots.element(name);
        if (element == null || wanted.variables().contains(name)) {
            return;
        }
        BitSet needs = factors.variables.of(wanted);
        int slot = element.position();
        double items =
                wanted instanceof Expression.Constant constant && constant.value() instanceof List<?> list && isList
                        ? list.size()
                        : isList ? 5 : 1;
        if (element.isNode() && own instanceof Expression.Property property) {
            ValueIndex index = ValueIndex.of(factors.graphs, factors.kinds(slot), property.key());
            lookUp(
                    slot,
                    needs,
                    needs.isEmpty() ? share * factors.population(slot) : 2 * items,
                    items,
                    frame -> Vertices.Source.byValue(index, wanted, isList, frame));
        } else if (element.isNode()) {
            lookUp(slot, needs, items, items, frame -> Vertices.Source.given(wanted, frame));
        } else if (own instanceof Entity && slot < factors.body.relationships() && comesFromOutside(wanted)) {
            lookUp(
                    factors.variables.relationship(slot),
                    needs,
                    items,
                    items,
                    frame -> Vertices.Source.givenRelationships(wanted, frame));
        }
    }

    /** Such a value is never a failure, which would have to be shown for a match. */
    private static boolean comesFromOutside(Expression value) {
        return value instanceof Expression.Constant
                || (value instanceof Call call && call.callee() instanceof Callee.Parameter)
                || (value instanceof Entity outer && Sort.of(outer.variable()) == Sort.OPERAND);
    }

    private void lookUp(int node, BitSet needs, double ways, double items, Function<Frame, Vertices.Source> source) {
        found.add(new Generator(node, needs, ways, COST_OF_A_LOOK_UP * items + ways, false, Rewrite.LOOK_UP, source));
    }

    private void bySubquery(TyingSubquery tie, int operand) {
        List<Expression> others = new ArrayList<>(tie.call().operands());
        if (!tie.canFind(operand)
                || !(others.remove(operand) instanceof Entity entity)
                || Sort.of(entity.variable()) != Sort.NODE) {
            return;
        }
        int node = Sort.NODE.numberOf(entity.variable());
        BitSet needs = factors.variables.of(new Operation(Operator.LIST, others));
        if (!needs.isEmpty()) {
            double ways = Math.min(WAYS_OF_A_SUBQUERY, factors.population(node) / 2);
            Choices choices = factors.request.choices();
            found.add(new Generator(
                    node,
                    needs,
                    ways,
                    4 * ways,
                    tie.isExact(),
                    Rewrite.GENERATING_SUBQUERY,
                    frame -> SubqueryCall.candidates(tie, operand, choices, frame)));
        }
    }
}
