package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.pattern.Output;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.Subquery.Sort;
import dev.neo4jsip.solver.conditions.Evaluators.Variable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where a {@link Frame} keeps the variables of a body. A <em>slot</em> here is a place in one of its arrays. */
public final class Slots {
    /** What an operand is in one use of a subquery. A {@code FREE} one is a node that the search has to find. */
    public enum Operand {
        NODE,
        RELATIONSHIP,
        VALUE,
        FREE
    }

    private static final int PER_LEG = 3;

    public final Subquery body;
    public final List<Operand> operands;

    /** The node slot that holds some vertex of the present graph. */
    public final int anyVertex;

    public final int nodes;

    /** The relationship slot for those that nothing reads. */
    public final int unread;

    public final int relationships;
    final int values;

    public Slots(Subquery body, List<Operand> operands) {
        this.body = body;
        this.operands = operands;
        anyVertex = body.nodes().size();
        nodes = anyVertex + 1 + operands.size();
        unread = body.relationships() + operands.size();
        relationships = unread + 1 + PER_LEG * body.legs().size();
        int defined = 0;
        for (Output.Grouping grouping : body.output().groupings()) {
            defined += grouping.keys().size() + grouping.totals().size();
        }
        values = operands.size() + defined;
    }

    public int ofOperand(int operand, boolean isNode) {
        return operand + (isNode ? anyVertex + 1 : body.relationships());
    }

    /** Of a leg that repeats: the relationship that was passed before the present one. */
    public int previous(int leg) {
        return unread + 1 + PER_LEG * leg;
    }

    /** Its first relationship, as it is written. */
    public int first(int leg) {
        return previous(leg) + 1;
    }

    public int last(int leg) {
        return previous(leg) + 2;
    }

    /** The leg that a slot of those three kinds belongs to, or -1. */
    public int legOf(int relationshipSlot) {
        return relationshipSlot > unread ? (relationshipSlot - unread - 1) / PER_LEG : -1;
    }

    /** Null unless a name stands for a node or a relationship in a slot. */
    public @Nullable Variable element(String name) {
        Sort sort = Objects.requireNonNull(Sort.of(name));
        int number = sort.numberOf(name);
        if (sort == Sort.OPERAND && operands.get(number) != Operand.VALUE) {
            boolean isNode = operands.get(number) != Operand.RELATIONSHIP;
            return new Variable(isNode, ofOperand(number, isNode), false);
        }
        return sort == Sort.NODE || sort == Sort.RELATIONSHIP ? new Variable(sort == Sort.NODE, number, false) : null;
    }

    /** The place among the values of an operand, or of what a grouping defines. */
    public int value(String name) {
        return Sort.of(name) == Sort.OPERAND
                ? Sort.OPERAND.numberOf(name)
                : operands.size() + Sort.VALUE.numberOf(name);
    }
}
