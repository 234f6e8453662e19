package dev.neo4jsip.pattern.condition;

import dev.neo4jsip.pattern.condition.Expression.Call;
import dev.neo4jsip.pattern.condition.Expression.Iteration;
import dev.neo4jsip.pattern.condition.Expression.Operation;
import dev.neo4jsip.pattern.values.StoredEntity;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * What conditions read from a graph. It follows nodes and relationships through lists, maps and loops, and errs on the side of
 * reading more.
 */
public final class Reads {
    // What a value may be, or hold in a list. Shifted by IN_MAP, what it may hold in a map.
    private static final int NODE = 1;
    private static final int RELATIONSHIP = 2;
    private static final int ELEMENT = NODE | RELATIONSHIP;
    private static final int IN_MAP = 2;

    private final Set<String> nodeKeys = new TreeSet<>();
    private final Set<String> relationshipKeys = new TreeSet<>();
    private final Predicate<String> isNode;
    private final Map<Integer, Integer> locals = new HashMap<>();
    private final Map<Integer, Integer> runningValues = new HashMap<>();
    private boolean ids;
    private boolean everyLabel;
    private boolean labelsOrTypes;

    public Reads(List<Expression> conditions, Predicate<String> isNode) {
        this.isNode = isNode;
        // What a step of reduce gives flows back into it.
        Map<Integer, Integer> before;
        do {
            before = Map.copyOf(runningValues);
            conditions.forEach(this::follow);
        } while (!before.equals(runningValues));
    }

    public Set<String> nodeKeys() {
        return Set.copyOf(nodeKeys);
    }

    public Set<String> relationshipKeys() {
        return Set.copyOf(relationshipKeys);
    }

    /** Whether the stored ids of elements matter. */
    public boolean ids() {
        return ids;
    }

    /** Whether labels matter that no test on a named node mentions. */
    public boolean everyLabel() {
        return everyLabel;
    }

    /** Whether any condition looks at labels or types. */
    public boolean labelsOrTypes() {
        return labelsOrTypes;
    }

    private int follow(Expression expression) {
        if (expression instanceof Expression.Constant constant) {
            ids |= StoredEntity.occursIn(constant.value());
        } else if (expression instanceof Expression.Entity entity) {
            return isNode.test(entity.variable()) ? NODE : RELATIONSHIP;
        } else if (expression instanceof Expression.Property property) {
            (isNode.test(property.variable()) ? nodeKeys : relationshipKeys).add(property.key());
        } else if (expression instanceof Expression.HasLabels) {
            labelsOrTypes = true;
        } else if (expression instanceof Expression.Local local) {
            return locals.getOrDefault(local.slot(), 0);
        } else if (expression instanceof Iteration loop) {
            return followLoop(loop);
        } else if (expression instanceof Expression.Compound compound) {
            int held = 0;
            for (Expression operand : compound.operands()) {
                held |= follow(operand);
            }
            return compound instanceof Call call
                    ? through(call, held)
                    : through(((Operation) compound).operator(), held);
        }
        return 0;
    }

    private int followLoop(Iteration loop) {
        List<Expression> operands = loop.operands();
        int items = follow(operands.get(0));
        if (loop.kind().accumulates()) {
            int running = follow(operands.get(1)) | runningValues.getOrDefault(loop.slot(), 0);
            locals.put(loop.slot(), items);
            locals.put(loop.slot() + 1, running);
            int result = runningValues.merge(loop.slot(), running | follow(operands.get(2)), (a, b) -> a | b);
            return loop.kind() == Iteration.Kind.REDUCE ? result : follow(operands.get(3));
        }
        locals.put(loop.slot(), items);
        follow(operands.get(1));
        return loop.kind() == Iteration.Kind.LIST ? follow(operands.get(2)) : 0;
    }

    private int through(Operator operator, int held) {
        ids |= held != 0 && (operator == Operator.LESS || operator == Operator.AT_MOST);
        return operator == Operator.LIST || operator == Operator.PLUS ? held : 0;
    }

    private int through(Call call, int held) {
        Callee callee = call.callee();
        int fromMaps = (held & ~ELEMENT) | (held >> IN_MAP);
        if (callee instanceof Callee.Key key) {
            if ((held & NODE) != 0) {
                nodeKeys.add(key.key());
            }
            if ((held & RELATIONSHIP) != 0) {
                relationshipKeys.add(key.key());
            }
            return fromMaps;
        }
        if (callee instanceof Callee.Labels || callee == Callee.OfElement.LABELS || callee == Callee.OfElement.TYPE) {
            labelsOrTypes = true;
            everyLabel |= (held & NODE) != 0;
            return 0;
        }
        if (callee instanceof Callee.OfElement || callee == Callee.OfPath.NODES) {
            return NODE;
        }
        if (callee instanceof Callee.MapOf) {
            return (held & ~ELEMENT) | ((held & ELEMENT) << IN_MAP);
        }
        if (callee instanceof Callee.Pure function) {
            ids |= function.readsIds();
            // An index may be the key of a map.
            return function.isStructural() && call.operands().size() == 2 ? held | fromMaps : held;
        }
        return callee.mayGiveElements() ? held : 0;
    }
}
