package dev.neo4jsip.solver.formula;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The weights of a {@link Core}'s nodes and edges, in one pass. Asking for one plans the stages that work it out, once. */
final class Weights {
    /** By vertex or by slot. Its values are there once the stages planned so far have run. */
    static final class Table {
        long[] values = {};
    }

    private record EarOn(Relation.Key base, Core.Ear ear) {}

    final RankedGraph graph;
    final Modulus modulus;
    final List<Stage> stages = new ArrayList<>();
    /** An estimate for those stages. */
    double work;
    /** For the tables, which whoever runs the stages must reserve. */
    long bytes;

    private final Map<Object, Table> tables = new HashMap<>();
    private final Map<Relation.Key, int[]> mirrors = new HashMap<>();

    Weights(RankedGraph graph, Modulus modulus) {
        this.graph = graph;
        this.modulus = modulus;
    }

    /** Null for a node without leaves. The weight of a vertex that the node does not admit is 0. */
    @Nullable
    Table of(Core.Node node) {
        return product(node, node.leaves(), this::ofLeaf, graph.size());
    }

    /** Null for an edge without ears. */
    @Nullable
    Table of(Core.Edge edge) {
        return product(
                edge,
                edge.ears(),
                ear -> ofEar(new EarOn(edge.relation(), ear)),
                graph.relation(edge.relation()).slots());
    }

    /** Zeros, by vertex. */
    Table newTable() {
        return allocate(new Object(), graph.size());
    }

    static long @Nullable [] valuesOf(@Nullable Table table) {
        return table == null ? null : table.values;
    }

    private <T> @Nullable Table product(Object whole, Map<T, Integer> parts, Function<T, Table> tableOf, int length) {
        Table known = tables.get(whole);
        if (known != null || parts.isEmpty()) {
            return known;
        }
        List<Table> factors = new ArrayList<>();
        parts.forEach((part, copies) -> factors.addAll(Collections.nCopies(copies, tableOf.apply(part))));
        if (factors.size() == 1) {
            tables.put(whole, factors.get(0));
            return factors.get(0);
        }
        Table product = allocate(whole, length);
        work += (double) length * factors.size();
        stages.add(Stage.serial(meter -> {
            System.arraycopy(factors.get(0).values, 0, product.values, 0, length);
            for (Table factor : factors.subList(1, factors.size())) {
                multiply(product.values, factor.values);
                meter.charge(length);
            }
        }));
        return product;
    }

    private void multiply(long[] values, long[] factors) {
        for (int i = 0; i < values.length; i++) {
            values[i] = modulus.times(values[i], factors[i]);
        }
    }

    private Table ofLeaf(Core.Leaf leaf) {
        Table known = tables.get(leaf);
        if (known != null) {
            return known;
        }
        Relation relation = graph.relation(leaf.edge().relation());
        Table ofEdge = of(leaf.edge());
        Table ofEnd = of(leaf.node());
        Table sums = allocate(leaf, graph.size());
        work += graph.size() + (ofEdge == null && ofEnd == null ? 0 : relation.slots());
        stages.add(Stage.of(graph.size(), scratch -> {
            long[] slots = valuesOf(ofEdge);
            long[] ends = valuesOf(ofEnd);
            return v -> {
                sums.values[v] = sumOfRow(relation, relation.start[v], relation.start[v + 1], slots, ends);
                scratch.meter.charge(slots == null && ends == null ? 1 : 1 + relation.length(v));
            };
        }));
        return sums;
    }

    /** Over some slots, their weight times that of their end. Null stands for ones. */
    long sumOfRow(Relation relation, int from, int to, long @Nullable [] ofSlot, long @Nullable [] ofEnd) {
        int[] ends = relation.ends;
        long sum = 0;
        if (ofSlot == null && ofEnd == null) {
            sum = (long) to - from;
        } else if (ofSlot == null && ofEnd != null) {
            for (int slot = from; slot < to; slot++) {
                sum += ofEnd[ends[slot]];
            }
        } else if (ofSlot != null) {
            for (int slot = from; slot < to; slot++) {
                sum += ofEnd == null ? ofSlot[slot] : modulus.times(ofSlot[slot], ofEnd[ends[slot]]);
            }
        }
        return modulus.reduce(sum);
    }

    /** Each pair is done at its later vertex, whose tips are marked, by reading the shorter row of the earlier one. */
    private Table ofEar(EarOn forward) {
        Table known = tables.get(forward);
        if (known != null) {
            return known;
        }
        EarOn backward = new EarOn(forward.base().reversed(), forward.ear().reversed());
        int slots = graph.relation(forward.base()).slots();
        Table there = allocate(forward, slots);
        Table back = backward.equals(forward) ? there : allocate(backward, slots);
        planEar(forward, there, back);
        if (!backward.equals(forward)) {
            planEar(backward, back, there);
        }
        return there;
    }

    private void planEar(EarOn on, Table there, Table back) {
        Relation base = graph.relation(on.base());
        Relation near = graph.relation(on.ear().fromNear().relation());
        Relation far = graph.relation(on.ear().fromFar().relation());
        Table ofNear = of(on.ear().fromNear());
        Table ofFar = of(on.ear().fromFar());
        Table ofTip = of(on.ear().tip());
        work += 2.0 * near.slots() + base.slots() * (4 + far.lighterLength / 2);
        stages.add(Stage.serial(meter ->
                mirrors.computeIfAbsent(on.base(), key -> base.mirror(graph.relation(key.reversed()), meter))));
        stages.add(Stage.of(graph.size(), scratch -> new Stage.Part() {
            private final long[] tips = scratch.borrow(graph.size());
            private final int[] mirror = Objects.requireNonNull(mirrors.get(on.base()));

            @Override
            public void run(int v) {
                int end = base.seek(v, v);
                if (end == base.start[v]) {
                    return;
                }
                for (int slot = near.start[v]; slot < near.start[v + 1]; slot++) {
                    int tip = near.ends[slot];
                    tips[tip] = modulus.times(
                            ofNear == null ? 1 : ofNear.values[slot], ofTip == null ? 1 : ofTip.values[tip]);
                }
                for (int slot = base.start[v]; slot < end; slot++) {
                    int other = base.ends[slot];
                    long ways = sumOfRow(far, far.start[other], far.start[other + 1], valuesOf(ofFar), tips);
                    there.values[slot] = ways;
                    back.values[mirror[slot]] = ways;
                    scratch.meter.charge(8 + far.length(other));
                }
                for (int slot = near.start[v]; slot < near.start[v + 1]; slot++) {
                    tips[near.ends[slot]] = 0;
                }
                scratch.meter.charge(2L * near.length(v));
            }

            @Override
            public void close() {
                scratch.giveBack(tips);
            }
        }));
    }

    private Table allocate(Object key, int length) {
        Table table = new Table();
        tables.put(key, table);
        bytes += (long) Long.BYTES * length;
        stages.add(Stage.serial(meter -> table.values = new long[length]));
        return table;
    }
}
