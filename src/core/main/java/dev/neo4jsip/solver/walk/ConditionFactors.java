package dev.neo4jsip.solver.walk;

import static dev.neo4jsip.solver.walk.Variables.setOf;

import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Expression.Entity;
import dev.neo4jsip.pattern.condition.Expression.Operation;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.solver.conditions.Difference;
import dev.neo4jsip.solver.conditions.DifferenceReader;
import dev.neo4jsip.solver.conditions.Element;
import dev.neo4jsip.solver.conditions.ElementReader;
import dev.neo4jsip.solver.conditions.Evaluators;
import dev.neo4jsip.solver.conditions.Inequality;
import dev.neo4jsip.solver.walk.Factor.Test;
import dev.neo4jsip.solver.walk.moves.Check;
import dev.neo4jsip.solver.walk.moves.Edges;
import dev.neo4jsip.solver.walk.moves.Hop;
import dev.neo4jsip.solver.walk.moves.Slots;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns conditions into factors, and recognises those that are more than a test. */
final class ConditionFactors {
    private static final double COST_OF_A_CONDITION = 8;
    private static final double COST_OF_A_SUBQUERY = 100;

    private final Factors factors;
    private final Slots slots;
    private final Variables variables;
    private final Shares shares;
    private final RouteConditions routes;
    private final boolean isLiteral;

    ConditionFactors(Factors factors, ElementReader elements) {
        this.factors = factors;
        slots = factors.slots;
        variables = factors.variables;
        shares = new Shares(factors, elements);
        routes = new RouteConditions(slots);
        isLiteral = factors.request.need().listed() == Request.Listed.DOUBTS;
    }

    void add(Expression written, int block) {
        for (Expression conjunct : written.conjuncts()) {
            Factor.EachStep ofSteps = routes.asEachStep(conjunct, block);
            if (ofSteps != null) {
                ofSteps.condition()
                        .conjuncts()
                        .forEach(part -> addForEachStep(ofSteps.leg(), part, ofSteps.isOfPairs()));
            } else {
                factors.add(factorOf(routes.withEnds(conjunct), block), block);
            }
        }
    }

    void addForEachStep(int leg, Expression condition, boolean isOfPairs) {
        int block = factors.body.legs().get(leg).block();
        BitSet tied = variables.of(condition);
        tied.set(variables.route(leg));
        Check check = Check.inEachRepetition(leg, isOfPairs ? 1 : 0, List.of(checkOf(condition, block)));
        factors.add(
                new Test(tied, check, shares.of(condition), COST_OF_A_CONDITION)
                        .with(new Factor.EachStep(leg, condition, isOfPairs)),
                block);
    }

    private Factor factorOf(Expression condition, int block) {
        boolean isNegated = condition instanceof Operation not && not.operator() == Operator.NOT;
        Expression inner = isNegated ? ((Operation) condition).operands().get(0) : condition;
        Factor special = areElements(condition, block) ? structural(inner, isNegated) : null;
        if (special != null) {
            return special;
        }
        Check check = checkOf(condition, block);
        if (check instanceof Check.Bounds bounds) {
            factors.differences.get(block).addAll(Inequality.differences(bounds.inequalities()));
        }
        double cost = check instanceof Check.Bounds
                ? 1
                : Subquery.occursIn(condition) ? COST_OF_A_SUBQUERY : COST_OF_A_CONDITION;
        double share = shares.of(condition);
        return new Test(
                variables.of(condition),
                check,
                share,
                cost,
                -1,
                isLiteral ? List.of() : new Generators(factors, condition, share).all(),
                new Factor.Written(condition));
    }

    private boolean areElements(Expression condition, int block) {
        return condition.variables().stream().allMatch(name -> variables.isSurelyAnElement(name, block));
    }

    Check checkOf(Expression condition, int block) {
        List<Inequality> inequalities =
                areElements(condition, block) ? DifferenceReader.read(condition, this::term) : List.of();
        return inequalities.isEmpty() ? new Check.Condition(condition) : new Check.Bounds(inequalities, condition);
    }

    Difference.Term term(Expression.Property property) {
        Evaluators.Variable element = Objects.requireNonNull(slots.element(property.variable()));
        return new Difference.Term(
                elementAt(element.isNode(), element.position()), factors.column(element.isNode(), property.key()));
    }

    /** Its ends are of no use to a search that follows relationships. */
    static Element elementAt(boolean isNode, int slot) {
        return new Element(isNode, slot, -1, -1);
    }

    /** Null unless it says that elements are the same or are joined. */
    private @Nullable Factor structural(Expression condition, boolean isNegated) {
        if (condition instanceof Expression.Joined joined) {
            return joined(joined, isNegated);
        }
        if (!(condition instanceof Operation equal)
                || equal.operator() != Operator.EQUAL
                || !(equal.operands().get(0) instanceof Entity one)
                || !(equal.operands().get(1) instanceof Entity other)) {
            return null;
        }
        Evaluators.Variable a = Objects.requireNonNull(slots.element(one.variable()));
        Evaluators.Variable b = Objects.requireNonNull(slots.element(other.variable()));
        if (a.isNode() && b.isNode()) {
            return isNegated
                    ? differentNodes(a.position(), b.position())
                    : factors.sameNodes(a.position(), b.position());
        }
        boolean areLegs =
                !a.isNode() && !b.isNode() && Math.max(a.position(), b.position()) < factors.body.relationships();
        return areLegs && !isNegated
                ? factors.sameRelationships(variables.legOf(a.position()), variables.legOf(b.position()))
                : null;
    }

    Test differentNodes(int one, int other) {
        return new Test(setOf(one, other), new Check.Same(true, one, other, false), 0.98, 1)
                .with(new Factor.Differ(true, one, other))
                .withOpposite(factors.addAside(factors.sameNodes(one, other)));
    }

    private Factor joined(Expression.Joined joined, boolean isNegated) {
        int from = Objects.requireNonNull(slots.element(joined.from())).position();
        int to = Objects.requireNonNull(slots.element(joined.to())).position();
        int variable = variables.fresh();
        Factor.Edge edge = new Factor.Edge(
                setOf(from, to, variable),
                -1,
                from,
                to,
                slots.unread,
                variable,
                LabelExpression.of(joined.types()),
                joined.directed() ? Edges.Direction.OUT : Edges.Direction.ANY);
        if (!isNegated) {
            return edge;
        }
        Hop hop = new Hop(Hop.NO_LEG, from, slots.unread, to, factors.edges(edge, false), true, true, false, List.of());
        return new Test(setOf(from, to), new Check.Absent(hop), 0.9, 4).withOpposite(factors.addAside(edge));
    }

    RouteConditions routes() {
        return routes;
    }

    double shareOf(Expression condition) {
        return shares.of(condition);
    }
}
