package dev.neo4jsip.solver.conditions;

import dev.neo4jsip.graph.CurrentGuard;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.condition.Work;
import dev.neo4jsip.solver.conditions.Evaluators.Evaluator;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The loop variables of the evaluation that a thread is in, and what it takes in time and memory. */
final class Workspace implements Work {
    private static final ThreadLocal<@Nullable Workspace> CURRENT = new ThreadLocal<>();
    private static final int STEPS_BETWEEN_CHECKS = 4096;
    private static final int UNRESERVED_ITEMS = 2048;
    // For a caller whose guard sets no limit.
    private static final long MOST_ITEMS = Runtime.getRuntime().maxMemory() / 2 / BYTES_PER_ITEM;
    private static final @Nullable Object[] NO_LOCALS = {};

    private @Nullable Object[] locals = NO_LOCALS;
    private long steps;
    private long held;
    private long reserved;

    private Workspace() {}

    /** Runs an evaluator with a workspace, and lets go of all that it took. */
    static Evaluator around(Evaluator evaluator) {
        return (image, relationships, self) -> {
            Workspace outer = CURRENT.get();
            Workspace space = outer == null ? new Workspace() : outer;
            long before = space.held;
            CURRENT.set(space);
            try {
                return evaluator.on(image, relationships, self);
            } finally {
                space.held = before;
                CURRENT.set(outer);
                if (outer == null && space.reserved > 0) {
                    CurrentGuard.get().reserve(-space.reserved * BYTES_PER_ITEM);
                }
            }
        };
    }

    static Workspace current() {
        Workspace space = CURRENT.get();
        if (space == null) {
            throw new IllegalStateException("This thread is not evaluating a condition");
        }
        return space;
    }

    @Nullable
    Object local(int slot) {
        return slot < locals.length ? locals[slot] : null;
    }

    void setLocal(int slot, @Nullable Object value) {
        if (slot >= locals.length) {
            locals = Arrays.copyOf(locals, slot + 4);
        }
        locals[slot] = value;
    }

    /** The items that values made so far may occupy. */
    long held() {
        return held;
    }

    /** Says that no more than this many items are still in use. */
    void holdOnly(long items) {
        held = items;
    }

    @Override
    public void accept(long items) {
        held += Math.min(items, MOST_ITEMS + 1);
        if (held > reserved + UNRESERVED_ITEMS) {
            CurrentGuard.get().reserve((held - reserved) * BYTES_PER_ITEM);
            reserved = held;
            if (held > MOST_ITEMS) {
                throw new PatternException("A condition makes a list or a string that is too large for the heap");
            }
        }
        steps(items);
    }

    @Override
    public void steps(long count) {
        steps += count;
        if (steps >= STEPS_BETWEEN_CHECKS) {
            steps = 0;
            CurrentGuard.get().check();
        }
    }
}
