package dev.neo4jsip.solver.formula;

import dev.neo4jsip.solver.formula.SparsePlan.Meet;
import dev.neo4jsip.solver.formula.SparsePlan.Product;
import dev.neo4jsip.solver.formula.SparsePlan.Pull;
import dev.neo4jsip.solver.formula.SparsePlan.Push;
import dev.neo4jsip.solver.formula.SparsePlan.Row;
import dev.neo4jsip.solver.formula.SparsePlan.Scaled;
import dev.neo4jsip.solver.formula.SparsePlan.Term;
import dev.neo4jsip.solver.model.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Runs a {@link SparsePlan} on one thread. */
final class SparseCounter implements CorePlan.Counter {
    // Searching a row for one vertex costs about as much as reading so many of its slots.
    private static final int SLOTS_PER_SEARCH = 16;

    /** A set that is filled when it is asked for after its last pin has moved. */
    private final class Lazy {
        final WeightedSet set = new WeightedSet(scratch, weights.graph.size());
        final int depth;
        final Consumer<WeightedSet> fill;
        long filledAt = -1;

        Lazy(int depth, Consumer<WeightedSet> fill) {
            this.depth = depth;
            this.fill = fill;
        }

        WeightedSet get() {
            if (filledAt != moves[depth]) {
                filledAt = moves[depth];
                fill.accept(set);
            }
            return set;
        }
    }

    private final Weights weights;
    private final Modulus modulus;
    private final Map<Object, Weights.@Nullable Table> tables;
    private final Scratch scratch;
    private final Meter meter;
    private final Map<Term, Lazy> sets = new HashMap<>();
    private final List<long[]> remembered = new ArrayList<>();
    private final long[][] rootWeights;
    private final LongSupplier[] parts;
    private final boolean isRootLast;
    private final int[] pinned = new int[Integer.SIZE];
    private final long[] moves = new long[Integer.SIZE];
    private int ceiling = Integer.MAX_VALUE;

    SparseCounter(SparsePlan plan, Weights weights, Map<Object, Weights.@Nullable Table> tables, Scratch scratch) {
        this.weights = weights;
        this.tables = tables;
        this.scratch = scratch;
        meter = scratch.meter;
        modulus = weights.modulus;
        isRootLast = plan.isRootLast;
        rootWeights =
                plan.roots.stream().map(this::valuesOf).filter(Objects::nonNull).toArray(long[][]::new);
        // An expression comes after its operands.
        plan.terms.forEach(term -> sets.put(term, new Lazy(term.depth(), filler(term))));
        parts = compile(plan.parts, null);
    }

    @Override
    public long countAt(int root) {
        long weight = 1;
        for (long[] table : rootWeights) {
            weight = modulus.times(weight, table[root]);
        }
        ceiling = isRootLast ? root : ceiling;
        return product(weight, 0, root, parts);
    }

    @Override
    public void close() {
        sets.values().forEach(lazy -> lazy.set.close());
        for (long[] known : remembered) {
            Arrays.fill(known, 0);
            scratch.giveBack(known);
        }
    }

    private long product(long weight, int depth, int vertex, LongSupplier[] factors) {
        pinned[depth] = vertex;
        moves[depth]++;
        meter.charge(8);
        long product = weight;
        for (int i = 0; i < factors.length && product != 0; i++) {
            product = modulus.times(product, factors[i].getAsLong());
        }
        return product;
    }

    private LongSupplier[] compile(List<SparsePlan.Sum> sums, @Nullable TwinPin outer) {
        return sums.stream().map(sum -> compile(sum, outer)).toArray(LongSupplier[]::new);
    }

    private LongSupplier compile(SparsePlan.Sum sum, @Nullable TwinPin outer) {
        TwinPin pin = new TwinPin(sum.rank(), outer);
        LongSupplier[] inner = compile(sum.parts(), pin);
        if (inner.length == 0
                && sum.set() instanceof Pull pull
                && pull.power() == 1
                && pull.set().equals(pull.far())
                && pull.edge().equals(pull.edge().reversed())) {
            return pairsWithin(lazy(pull.set()), pull.edge());
        }
        if (inner.length == 0 && sum.set() instanceof Product both && both.set().equals(both.other())) {
            Lazy squared = lazy(both.set());
            return () -> sumOfSquares(squared.get());
        }
        Lazy lazy = lazy(sum.set());
        if (inner.length == 0) {
            return () -> sumOfWeights(lazy.get());
        }
        IntToLongFunction below = v -> product(1, sum.depth(), v, inner);
        IntToLongFunction waysAt = sum.isClosed() ? remembering(below) : below;
        return () -> {
            WeightedSet set = lazy.get();
            int last = pin.bound(Integer.MAX_VALUE);
            long total = 0;
            for (int i = 0; i < set.size; i++) {
                int v = set.vertices[i];
                if (v <= last) {
                    long weight = modulus.times(set.weights[i], pin.moveTo(v));
                    total += modulus.times(weight, waysAt.applyAsLong(v));
                }
            }
            return modulus.reduce(total);
        };
    }

    private IntToLongFunction remembering(IntToLongFunction ofVertex) {
        // One more than each value, so that 0 means unknown.
        long[] known = scratch.borrow(weights.graph.size());
        remembered.add(known);
        return v -> {
            if (known[v] == 0) {
                known[v] = ofVertex.applyAsLong(v) + 1;
            }
            return known[v] - 1;
        };
    }

    private long sumOfWeights(WeightedSet set) {
        long total = 0;
        for (int i = 0; i < set.size; i++) {
            total += set.weights[i];
        }
        return modulus.reduce(total);
    }

    private long sumOfSquares(WeightedSet set) {
        long total = 0;
        for (int i = 0; i < set.size; i++) {
            total += modulus.times(set.weights[i], set.weights[i]);
        }
        return modulus.reduce(total);
    }

    /** Where both ends of a symmetric edge have the same set, each pair is read from its earlier end's later neighbours. */
    private LongSupplier pairsWithin(Lazy lazy, Core.Edge edge) {
        Relation relation = relationOf(edge);
        long[] ofSlot = valuesOf(edge);
        return () -> {
            WeightedSet set = lazy.get();
            long[] index = set.index();
            long total = 0;
            for (int i = 0; i < set.size; i++) {
                int v = set.vertices[i];
                int end = relation.start[v + 1];
                int from = end;
                while (from > relation.start[v] && relation.ends[from - 1] > v) {
                    from--;
                }
                total += modulus.times(set.weights[i], weights.sumOfRow(relation, from, end, ofSlot, index));
                meter.charge(8 + end - from);
            }
            return modulus.times(2, modulus.reduce(total));
        };
    }

    private Consumer<WeightedSet> filler(Term term) {
        if (term instanceof Product product) {
            Lazy first = lazy(product.set());
            Lazy second = lazy(product.other());
            return into -> {
                WeightedSet a = first.get();
                WeightedSet b = a.size == 0 ? a : second.get();
                boolean readsFirst = first.depth != second.depth ? first.depth > second.depth : a.size <= b.size;
                scale(into, readsFirst ? a : b, (readsFirst ? b : a).index());
            };
        }
        if (term instanceof Scaled scaled) {
            Lazy set = lazy(scaled.set());
            long[] table = Objects.requireNonNull(valuesOf(scaled.node()));
            return into -> scale(into, set.get(), table);
        }
        Core.Edge edge = Objects.requireNonNull(SparsePlan.edgeOf(term));
        Relation relation = relationOf(edge);
        long[] ofSlot = valuesOf(edge);
        if (term instanceof Meet meet) {
            Lazy set = lazy(meet.set());
            return into -> meet(into, set.get(), relation, ofSlot, pinned[meet.depth()], meet.keepsEarlier());
        }
        if (term instanceof Push push) {
            Lazy set = lazy(push.set());
            return into -> push(into, set.get(), relation, ofSlot);
        }
        if (term instanceof Pull pull) {
            Lazy set = lazy(pull.set());
            Lazy far = lazy(pull.far());
            return into -> pull(into, set.get(), relation, ofSlot, far, pull.power());
        }
        int depth = ((Row) term).depth();
        return into -> row(into, relation, ofSlot, pinned[depth]);
    }

    private void row(WeightedSet into, Relation relation, long @Nullable [] ofSlot, int v) {
        int end = endOfRow(relation, v);
        into.clear(end - relation.start[v]);
        for (int slot = relation.start[v]; slot < end; slot++) {
            into.add(relation.ends[slot], ofSlot == null ? 1 : ofSlot[slot]);
        }
        meter.charge(8 + into.size);
    }

    private void meet(
            WeightedSet into,
            WeightedSet set,
            Relation relation,
            long @Nullable [] ofSlot,
            int v,
            boolean keepsEarlier) {
        into.clear(set.size);
        int end = keepsEarlier ? relation.seek(v, v) : endOfRow(relation, v);
        if (set.size < (end - relation.start[v]) / SLOTS_PER_SEARCH) {
            for (int i = 0; i < set.size; i++) {
                int slot = relation.seek(v, set.vertices[i]);
                if (slot < end && relation.ends[slot] == set.vertices[i]) {
                    into.add(
                            set.vertices[i],
                            ofSlot == null ? set.weights[i] : modulus.times(set.weights[i], ofSlot[slot]));
                }
            }
            meter.charge(8 + (long) SLOTS_PER_SEARCH * set.size);
            return;
        }
        long[] index = set.index();
        for (int slot = relation.start[v]; slot < end; slot++) {
            int other = relation.ends[slot];
            into.add(other, ofSlot == null ? index[other] : modulus.times(index[other], ofSlot[slot]));
        }
        meter.charge(8 + end - relation.start[v]);
    }

    private void push(WeightedSet into, WeightedSet set, Relation relation, long @Nullable [] ofSlot) {
        into.clear(0);
        long[] sums = into.zeros();
        int[] ends = relation.ends;
        int reached = 0;
        for (int i = 0; i < set.size; i++) {
            int v = set.vertices[i];
            int end = endOfRow(relation, v);
            into.ensure(reached + end - relation.start[v]);
            int[] list = into.vertices;
            long weight = set.weights[i];
            for (int slot = relation.start[v]; slot < end; slot++) {
                int other = ends[slot];
                long before = sums[other];
                sums[other] = before + (ofSlot == null ? weight : modulus.times(weight, ofSlot[slot]));
                list[reached] = other;
                reached += 1 - (int) ((before | -before) >>> 63);
            }
            meter.charge(8 + 2L * (end - relation.start[v]));
        }
        // A sum that came back to 0 has listed its vertex twice; the second time finds nothing.
        for (int i = 0; i < reached; i++) {
            int other = into.vertices[i];
            into.add(other, modulus.reduce(sums[other]));
            sums[other] = 0;
        }
    }

    private void pull(
            WeightedSet into, WeightedSet set, Relation relation, long @Nullable [] ofSlot, Lazy far, int power) {
        into.clear(set.size);
        if (set.size > 0 && far.get().size > 0) {
            long[] index = far.get().index();
            for (int i = 0; i < set.size; i++) {
                int v = set.vertices[i];
                int end = endOfRow(relation, v);
                long sum = weights.sumOfRow(relation, relation.start[v], end, ofSlot, index);
                into.add(v, modulus.times(set.weights[i], modulus.power(sum, power)));
                meter.charge(8 + end - relation.start[v]);
            }
        }
    }

    private void scale(WeightedSet into, WeightedSet set, long[] factors) {
        into.clear(set.size);
        for (int i = 0; i < set.size; i++) {
            into.add(set.vertices[i], modulus.times(set.weights[i], factors[set.vertices[i]]));
        }
        meter.charge(8 + set.size);
    }

    private int endOfRow(Relation relation, int v) {
        int end = relation.start[v + 1];
        return end == relation.start[v] || relation.ends[end - 1] < ceiling ? end : relation.seek(v, ceiling);
    }

    private Lazy lazy(Term term) {
        return Objects.requireNonNull(sets.get(term));
    }

    private Relation relationOf(Core.Edge edge) {
        return weights.graph.relation(edge.relation());
    }

    private long @Nullable [] valuesOf(Object nodeOrEdge) {
        return Weights.valuesOf(tables.get(nodeOrEdge));
    }
}
