package dev.neo4jsip.solver.walk;

import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.Subquery.Leg;
import dev.neo4jsip.pattern.Subquery.Sort;
import dev.neo4jsip.pattern.Subquery.Step;
import dev.neo4jsip.pattern.Variable;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.solver.conditions.Element;
import dev.neo4jsip.solver.conditions.Evaluators;
import dev.neo4jsip.solver.walk.moves.Slots;
import java.util.BitSet;
import java.util.Collection;
import java.util.stream.IntStream;

/**
 * Numbers what a search has to find: the nodes, the relationships, the route of each leg, and whether each block is present.
 * Values that come from outside have numbers too, since a part may depend on them.
 */
final class Variables {
    private final Slots slots;
    private final Subquery body;
    private final int firstRoute;
    private final int firstBlock;
    private final int outside;
    // By relationship of the body.
    private final int[] legOf;
    private final BitSet inner = new BitSet();
    private int count;

    Variables(Slots slots) {
        this.slots = slots;
        body = slots.body;
        firstRoute = slots.nodes + slots.unread;
        firstBlock = firstRoute + body.legs().size();
        outside = firstBlock + body.conditions().size();
        count = outside + 1;
        legOf = new int[body.relationships()];
        for (int number = 0; number < body.legs().size(); number++) {
            Leg leg = body.legs().get(number);
            for (Step step : leg.steps()) {
                legOf[step.relationship()] = number;
                if (leg.repeats()) {
                    inner.or(setOf(step.left(), step.right(), relationship(step.relationship())));
                }
            }
        }
    }

    static BitSet setOf(int... variables) {
        BitSet set = new BitSet();
        for (int variable : variables) {
            set.set(variable);
        }
        return set;
    }

    static BitSet union(BitSet some, BitSet others) {
        BitSet all = (BitSet) some.clone();
        all.or(others);
        return all;
    }

    static BitSet without(BitSet some, BitSet others) {
        BitSet rest = (BitSet) some.clone();
        rest.andNot(others);
        return rest;
    }

    static BitSet common(BitSet some, BitSet others) {
        BitSet both = (BitSet) some.clone();
        both.and(others);
        return both;
    }

    /** A node's number is its slot. */
    boolean isNode(int variable) {
        return variable < slots.nodes;
    }

    boolean isElement(int variable) {
        return variable < firstRoute;
    }

    int relationship(int slot) {
        return slots.legOf(slot) >= 0 ? route(slots.legOf(slot)) : slots.nodes + slot;
    }

    int route(int leg) {
        return firstRoute + leg;
    }

    int presence(int block) {
        return firstBlock + block;
    }

    /** For a relationship that only has to exist. */
    int fresh() {
        return count++;
    }

    int of(Element element) {
        return element.isNode() ? element.position() : relationship(element.position());
    }

    /** The variable that a leg of one or more steps has for its relationships. */
    int ofLeg(int leg) {
        return body.legs().get(leg).repeats()
                ? route(leg)
                : relationship(body.legs().get(leg).steps().get(0).relationship());
    }

    int legOf(int relationshipSlot) {
        return legOf[relationshipSlot];
    }

    /** Whether it belongs to one repetition of a leg, and so is nothing to plan for. */
    boolean isInner(int variable) {
        return inner.get(variable);
    }

    /** Those that an expression needs, without the inner ones. */
    BitSet of(Expression expression) {
        return of(expression.variables());
    }

    BitSet of(Collection<String> names) {
        BitSet set = new BitSet();
        for (String name : names) {
            Evaluators.Variable element = slots.element(name);
            if (element != null) {
                set.set(element.isNode() ? element.position() : relationship(element.position()));
            } else if (Sort.of(name) == Sort.SERIES) {
                addSeries(body.series().get(Sort.SERIES.numberOf(name)), set);
            } else {
                set.set(outside);
            }
        }
        set.andNot(inner);
        return set;
    }

    private void addSeries(Subquery.Series series, BitSet set) {
        if (series.block() > 0) {
            set.set(presence(series.block()));
        }
        if (series.kind() == Variable.Kind.PATH) {
            set.set(series.element());
        }
        for (int number : series.legs()) {
            Leg leg = body.legs().get(number);
            if (!leg.steps().isEmpty()) {
                set.set(ofLeg(number));
            }
            if (series.kind() == Variable.Kind.PATH) {
                set.set(leg.to());
            }
        }
    }

    /** The nodes that a block has to find. */
    BitSet nodesOf(int block) {
        BitSet set = new BitSet();
        for (int u = 0; u < body.nodes().size(); u++) {
            Subquery.Node node = body.nodes().get(u);
            set.set(
                    u,
                    node.block() == block
                            && !inner.get(u)
                            && (node.operand() < 0 || slots.operands.get(node.operand()) == Slots.Operand.FREE));
        }
        return set;
    }

    /** Its nodes, relationships and routes. */
    BitSet elementsOf(int block) {
        BitSet set = nodesOf(block);
        for (int number = 0; number < body.legs().size(); number++) {
            if (body.legs().get(number).block() == block
                    && !body.legs().get(number).steps().isEmpty()) {
                set.set(ofLeg(number));
            }
        }
        return set;
    }

    /** What a mapping of its nodes consists of: those, and its routes. */
    BitSet mappingOf(int block) {
        BitSet set = elementsOf(block);
        set.clear(slots.nodes, firstRoute);
        return set;
    }

    int[] relationshipSlotsOf(int block) {
        return IntStream.range(0, body.legs().size())
                .filter(number -> body.legs().get(number).block() == block)
                .flatMap(number -> body.legs().get(number).repeats()
                        ? IntStream.of(slots.first(number), slots.last(number))
                        : IntStream.of(body.legs().get(number).steps().get(0).relationship()))
                .toArray();
    }

    boolean isSurelyAnElement(int node, int block) {
        return node >= body.nodes().size()
                || body.nodes().get(node).block() == 0
                || body.nodes().get(node).block() == block;
    }

    /** Whether a name is sure to stand for an element, wherever a block tests it. */
    boolean isSurelyAnElement(String name, int block) {
        Evaluators.Variable element = slots.element(name);
        if (element == null || Sort.of(name) == Sort.OPERAND) {
            return element != null;
        }
        int slot = element.position();
        if (element.isNode()) {
            return isSurelyAnElement(slot, block);
        }
        int ofAnEnd = slots.legOf(slot);
        Leg leg = body.legs().get(ofAnEnd >= 0 ? ofAnEnd : legOf[slot]);
        return (leg.block() == 0 || leg.block() == block)
                && (ofAnEnd < 0 || leg.least() > 0 || slot == slots.previous(ofAnEnd));
    }
}
