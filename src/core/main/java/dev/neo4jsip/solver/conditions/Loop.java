package dev.neo4jsip.solver.conditions;

import dev.neo4jsip.pattern.Limits;
import dev.neo4jsip.pattern.condition.Expression.Iteration.Kind;
import dev.neo4jsip.pattern.condition.Failure;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.solver.conditions.Evaluators.Evaluator;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Evaluates an {@code Iteration} that could not be unrolled. */
record Loop(Kind kind, int slot, List<Evaluator> operands) implements Evaluator {
    private static final Failure TOO_DEEP =
            new Failure("a loop nests lists or maps more than " + Limits.NESTING + " levels deep");

    @Override
    public @Nullable Object on(int[] image, int[] relationships, int self) {
        Object source = operands.get(0).on(image, relationships, self);
        if (source == null || source instanceof Failure) {
            return source;
        }
        // Cypher takes any other value for a list of one.
        List<?> items = source instanceof List<?> list ? list : List.of(source);
        Supplier<@Nullable Object> first = () -> operands.get(1).on(image, relationships, self);
        Supplier<@Nullable Object> second = () -> operands.get(2).on(image, relationships, self);
        Workspace space = Workspace.current();
        // The loops of a subquery may use the slots of those around it.
        Object outerItem = space.local(slot);
        Object outerNext = space.local(slot + 1);
        Object result =
                switch (kind) {
                    case LIST -> collect(items, first, second, space);
                    case REDUCE -> reduce(items, first.get(), second, space);
                    case ALL_REDUCE ->
                        allReduce(
                                items,
                                first.get(),
                                second,
                                () -> operands.get(3).on(image, relationships, self),
                                space);
                    case ALL, ANY, NONE, SINGLE -> quantify(items, first, space);
                };
        space.setLocal(slot, outerItem);
        space.setLocal(slot + 1, outerNext);
        return result;
    }

    private @Nullable Object quantify(List<?> items, Supplier<@Nullable Object> test, Workspace space) {
        int deciding = 0;
        boolean sawNull = false;
        Object failure = null;
        for (Object item : items) {
            Object truth = truthFor(item, test, space);
            if (truth instanceof Boolean holds) {
                if (holds != (kind == Kind.ALL) && ++deciding > (kind == Kind.SINGLE ? 1 : 0)) {
                    return kind == Kind.ANY;
                }
            } else if (truth == null) {
                sawNull = true;
            } else if (failure == null) {
                failure = truth;
            }
        }
        if (failure != null || sawNull) {
            return failure;
        }
        return kind == Kind.SINGLE ? deciding == 1 : kind != Kind.ANY;
    }

    private @Nullable Object truthFor(@Nullable Object item, Supplier<@Nullable Object> test, Workspace space) {
        long before = space.held();
        space.steps(1);
        space.setLocal(slot, item);
        Object truth = Operator.asCondition(test.get());
        space.holdOnly(before);
        return truth;
    }

    private Object collect(
            List<?> items, Supplier<@Nullable Object> test, Supplier<@Nullable Object> value, Workspace space) {
        List<@Nullable Object> results = new ArrayList<>();
        for (Object item : items) {
            Object truth = truthFor(item, test, space);
            if (truth instanceof Failure) {
                return truth;
            }
            if (Boolean.TRUE.equals(truth)) {
                long before = space.held();
                Object result = keep(value.get(), before, space);
                if (result instanceof Failure) {
                    return result;
                }
                results.add(result);
            }
        }
        return results;
    }

    private @Nullable Object reduce(
            List<?> items, @Nullable Object start, Supplier<@Nullable Object> step, Workspace space) {
        long before = space.held();
        Object running = start;
        for (int i = 0; i < items.size() && !(running instanceof Failure); i++) {
            space.setLocal(slot, items.get(i));
            space.setLocal(slot + 1, running);
            running = keep(step.get(), before, space);
        }
        return running;
    }

    private @Nullable Object allReduce(
            List<?> items,
            @Nullable Object start,
            Supplier<@Nullable Object> step,
            Supplier<@Nullable Object> test,
            Workspace space) {
        Object running = start;
        Boolean result = true;
        for (Object item : items) {
            running = reduce(Collections.singletonList(item), running, step, space);
            space.setLocal(slot + 1, running);
            Object truth = running instanceof Failure ? running : truthFor(item, test, space);
            if (truth == null) {
                result = null;
            } else if (!truth.equals(true)) {
                return truth;
            }
        }
        return result;
    }

    /** Lets go of all that was made on the way to a value, and pays for the value. */
    private static @Nullable Object keep(@Nullable Object value, long heldBefore, Workspace space) {
        space.holdOnly(heldBefore);
        return pay(value, 0, space) ? value : TOO_DEEP;
    }

    /** A part that is shared is paid for each time, since whatever compares or copies the value meets it each time. */
    private static boolean pay(@Nullable Object value, int depth, Workspace space) {
        space.accept(1);
        if (value instanceof String text) {
            space.characters(text.length());
        } else if ((value instanceof Map<?, ?> map ? map.values() : value) instanceof Collection<?> parts) {
            for (Object part : parts) {
                if (depth == Limits.NESTING || !pay(part, depth + 1, space)) {
                    return false;
                }
            }
        }
        return true;
    }
}
