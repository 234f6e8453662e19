package dev.neo4jsip.solver.reduction;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.symmetry.Symmetry;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What a search needs of a pattern's {@link Symmetry}. No graph affects it, so the pattern keeps it.
 *
 * @param ofCore the number of automorphisms that {@code order} breaks
 * @param ofTail the number that move only the tail
 */
record SymmetryBreaking(@Nullable ImageOrder order, BigInteger ofCore, BigInteger ofTail) {
    // Where symmetry only saves time, looking for it may cost a few milliseconds.
    private static final long OPTIONAL_WORK = 3_000_000;
    private static final long ENCODING_BYTES = 1000;

    static final SymmetryBreaking NONE = new SymmetryBreaking(null, BigInteger.ONE, BigInteger.ONE);

    private record Key(Map<String, Integer> bindingClasses, BitSet tail, boolean isRequired) {}

    private static final class TooMuchWork extends RuntimeException {
        private static final long serialVersionUID = 1;

        TooMuchWork() {
            super(null, null, false, false);
        }
    }

    /** Unless it {@code isRequired}, symmetry that is hard to find is left unused. */
    static SymmetryBreaking of(Model model, Tail tail, boolean isRequired, Guard guard) {
        if (model.hasOutsideTests) {
            return NONE;
        }
        BitSet members = new BitSet();
        for (int u = 0; u < model.shape.size; u++) {
            members.set(u, tail.has(u));
        }
        return of(model, new Key(model.rules.bindingClasses(), members, isRequired), guard);
    }

    /** The number of automorphisms that leave a node in its place. */
    static BigInteger fixing(Model model, int node, Guard guard) {
        Map<String, Integer> classes = new HashMap<>(model.rules.bindingClasses());
        classes.put(model.pattern.nodes().get(node).name(), Integer.MAX_VALUE);
        return of(model, new Key(classes, new BitSet(), true), guard).ofCore();
    }

    private static SymmetryBreaking of(Model model, Key key, Guard guard) {
        return model.pattern.memo().get(key, SymmetryBreaking.class, () -> find(model, key, guard));
    }

    private static SymmetryBreaking find(Model model, Key key, Guard guard) {
        Meter meter = new Meter(guard);
        LongConsumer work = units -> {
            meter.charge(units);
            if (!key.isRequired() && meter.work() > OPTIONAL_WORK) {
                throw new TooMuchWork();
            }
        };
        try {
            guard.reserve(ENCODING_BYTES
                    * (model.shape.size + model.pattern.relationships().size()));
            // Colours keep automorphisms from exchanging a node of the tail with one of the core.
            Map<String, Object> colours = new HashMap<>(key.bindingClasses());
            key.tail().stream()
                    .mapToObj(u -> model.pattern.nodes().get(u).name())
                    .forEach(name ->
                            colours.put(name, List.of(key.bindingClasses().getOrDefault(name, -1))));
            Symmetry symmetry = new Symmetry(model.pattern, colours, key.tail()::get, work);
            ImageOrder order = symmetry.earlyOrder().equals(BigInteger.ONE)
                    ? null
                    : new ImageOrder(model.shape.size, u -> key.tail().get(u) ? Symmetry.NONE : symmetry.below(u));
            return new SymmetryBreaking(order, symmetry.earlyOrder(), symmetry.lateOrder());
        } catch (TooMuchWork | PatternException e) {
            if (key.isRequired()) {
                throw e;
            }
            return NONE;
        }
    }
}
