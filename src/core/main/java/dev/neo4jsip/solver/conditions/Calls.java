package dev.neo4jsip.solver.conditions;

import dev.neo4jsip.pattern.condition.Callee;
import dev.neo4jsip.pattern.condition.Failure;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.solver.conditions.Evaluators.Evaluator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The evaluators of calls that need no graph. */
final class Calls {
    private Calls() {}

    static Evaluator pure(Callee.Pure function, List<Evaluator> parts) {
        return (image, relationships, self) -> {
            List<@Nullable Object> values = new ArrayList<>(parts.size());
            for (Evaluator part : parts) {
                Object value = part.on(image, relationships, self);
                if (value instanceof Failure) {
                    return value;
                }
                values.add(value);
            }
            return function.apply(values, Workspace.current());
        };
    }

    static Evaluator firstThatHolds(List<Evaluator> parts) {
        return (image, relationships, self) -> {
            for (int i = 0; i + 1 < parts.size(); i += 2) {
                Object truth = Operator.asCondition(parts.get(i).on(image, relationships, self));
                if (truth instanceof Failure) {
                    return truth;
                }
                if (Boolean.TRUE.equals(truth)) {
                    return parts.get(i + 1).on(image, relationships, self);
                }
            }
            return parts.get(parts.size() - 1).on(image, relationships, self);
        };
    }

    static Evaluator firstNotNull(List<Evaluator> parts) {
        return (image, relationships, self) -> {
            Object value = null;
            for (int i = 0; i < parts.size() && value == null; i++) {
                value = parts.get(i).on(image, relationships, self);
            }
            return value;
        };
    }

    /** {@code +} or {@code IN}, which pays for the lists and strings that it copies or walks. */
    static Evaluator metered(Operator operator, Evaluator left, Evaluator right) {
        return (image, relationships, self) -> {
            Object a = left.on(image, relationships, self);
            Object b = right.on(image, relationships, self);
            long items = itemsIn(a) + itemsIn(b);
            if (items > 0 && operator == Operator.PLUS) {
                Workspace.current().accept(items);
            } else if (items > 0) {
                Workspace.current().steps(items);
            }
            return operator.apply(a, b);
        };
    }

    private static long itemsIn(@Nullable Object value) {
        if (value instanceof String text) {
            return text.length() / (Workspace.BYTES_PER_ITEM / Character.BYTES);
        }
        return value instanceof List<?> list ? list.size() : 0;
    }
}
