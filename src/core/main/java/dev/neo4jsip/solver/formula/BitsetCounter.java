package dev.neo4jsip.solver.formula;

import dev.neo4jsip.solver.domains.Bits;
import dev.neo4jsip.solver.model.Meter;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a {@link BitsetPlan} on one thread. Bits stand for the vertices of a <em>universe</em>, in ascending order. */
final class BitsetCounter implements CorePlan.Counter {
    /** A step with arrays in place of lists. */
    private final class Loop {
        final long @Nullable [] weights;
        final int register;
        final BitsetPlan.Narrowing[] narrowings;
        final Loop[] parts;
        final TwinPin pin;
        // Whether all that is left is to count one narrowed set, once for each part.
        final boolean isLast;
        final boolean countsPairs;

        Loop(BitsetPlan.Step step, @Nullable TwinPin outer, Map<Core.Node, Weights.@Nullable Table> tables) {
            weights = Weights.valuesOf(tables.get(step.node()));
            register = step.register();
            narrowings = step.narrowings().toArray(BitsetPlan.Narrowing[]::new);
            pin = new TwinPin(step.rank(), outer);
            parts = step.parts().stream()
                    .map(part -> new Loop(part, pin, tables))
                    .toArray(Loop[]::new);
            isLast = weights == null
                    && narrowings.length == 1
                    && Arrays.stream(parts).allMatch(part -> part.parts.length == 0 && part.weights == null);
            countsPairs = isLast && parts.length == 1 && step.rank() == TwinPin.FIRST;
        }
    }

    private final BitsetPlan plan;
    private final Modulus modulus;
    private final Meter meter;
    private final Relation[] relations;
    private final Relation[] reverses;
    private final int[] matrixNumbers;
    private final Relation[] aroundRoot;
    private final boolean isClique;
    private final Loop root;
    private final long[][] matrices;
    // By vertex: its bit plus one, or 0 outside the universe.
    private final int[] placeOf;
    private int[] universe = {};
    private int size;
    private int words;
    private long[] registers = {};

    BitsetCounter(BitsetPlan plan, Weights weights, Map<Core.Node, Weights.@Nullable Table> tables, Scratch scratch) {
        this.plan = plan;
        modulus = weights.modulus;
        meter = scratch.meter;
        RankedGraph graph = weights.graph;
        relations = plan.relations.values().stream().map(graph::relation).toArray(Relation[]::new);
        reverses = plan.relations.values().stream()
                .map(key -> graph.relation(key.reversed()))
                .toArray(Relation[]::new);
        matrixNumbers = plan.matrices.stream().toArray();
        matrices = new long[relations.length][0];
        isClique = plan.isClique();
        root = new Loop(plan.root, null, tables);
        aroundRoot = Arrays.stream(root.narrowings)
                .map(narrowing -> relations[narrowing.relation()])
                .distinct()
                .toArray(Relation[]::new);
        placeOf = meter.fit(new int[0], graph.size());
        if (!plan.isLocal) {
            universe = IntStream.range(0, graph.size()).toArray();
            size = graph.size();
            fillMatrices();
        }
    }

    @Override
    public long countAt(int vertex) {
        long product = root.weights == null ? 1 : root.weights[vertex];
        meter.charge(4);
        if (product == 0 || (plan.isLocal && !focusOn(vertex))) {
            return 0;
        }
        for (BitsetPlan.Narrowing narrowing : root.narrowings) {
            Relation relation = relations[narrowing.relation()];
            int at = narrowing.to() * words;
            Arrays.fill(registers, at, at + words, 0);
            int from = narrowing.keepsLater() ? relation.seek(vertex, vertex) : relation.start[vertex];
            for (int slot = from; slot < relation.start[vertex + 1]; slot++) {
                Bits.set(registers, at, placeOf[relation.ends[slot]] - 1);
            }
        }
        return product(product, root);
    }

    @Override
    public void close() {
        meter.reserve(-(long) Integer.BYTES * placeOf.length
                - Arrays.stream(matrices)
                        .mapToLong(matrix -> (long) Long.BYTES * matrix.length)
                        .sum());
    }

    /** Makes the root's neighbours the universe. False if they are too few for an edge. */
    private boolean focusOn(int vertex) {
        for (int i = 0; i < size; i++) {
            placeOf[universe[i]] = 0;
        }
        size = 0;
        for (Relation relation : aroundRoot) {
            int from = isClique ? relation.seek(vertex, vertex) : relation.start[vertex];
            int length = relation.start[vertex + 1] - from;
            if (length == 0) {
                size = 0;
                return false;
            }
            universe = meter.fit(universe, size + length);
            System.arraycopy(relation.ends, from, universe, size, length);
            size += length;
        }
        if (aroundRoot.length > 1) {
            Arrays.sort(universe, 0, size);
            int distinct = 0;
            for (int i = 0; i < size; i++) {
                universe[distinct] = universe[i];
                distinct += i + 1 < size && universe[i + 1] == universe[i] ? 0 : 1;
            }
            size = distinct;
        }
        if (size < 2) {
            return false;
        }
        fillMatrices();
        return true;
    }

    /** Each pair is found from its earlier vertex, which has few later neighbours. */
    private void fillMatrices() {
        words = Bits.words(size);
        registers = meter.fit(registers, (long) plan.registers * words);
        Arrays.fill(registers, 0, words, -1L);
        for (int i = 0; i < size; i++) {
            placeOf[universe[i]] = i + 1;
        }
        for (int number : matrixNumbers) {
            long[] matrix = meter.cleared(matrices[number], (long) size * words);
            matrices[number] = matrix;
            boolean isSymmetric = relations[number] == reverses[number];
            addLater(relations[number], matrix, true, isSymmetric && !isClique);
            if (!isSymmetric) {
                addLater(reverses[number], matrix, false, true);
            }
        }
    }

    private void addLater(Relation relation, long[] matrix, boolean inOwnRow, boolean inOthers) {
        int[] ends = relation.ends;
        long read = 0;
        for (int i = 0; i < size - 1; i++) {
            int v = universe[i];
            int slot = relation.start[v + 1] - 1;
            for (int first = relation.start[v]; slot >= first && ends[slot] > v; slot--) {
                int place = placeOf[ends[slot]] - 1;
                if (!inOthers) {
                    // Without a branch: a vertex outside the universe sets no bit, in the row's first word.
                    matrix[i * words + (Math.max(place, 0) >>> 6)] |= (long) (~place >>> 31) << place;
                } else if (place >= 0) {
                    Bits.set(matrix, place * words, i);
                    if (inOwnRow) {
                        Bits.set(matrix, i * words, place);
                    }
                }
            }
            read += 4 + relation.start[v + 1] - slot;
        }
        meter.charge(read);
    }

    private long product(long weight, Loop loop) {
        long product = weight;
        for (int i = 0; i < loop.parts.length && product != 0; i++) {
            product = modulus.times(product, sum(loop.parts[i]));
        }
        return product;
    }

    private long sum(Loop loop) {
        int at = loop.register * words;
        long total = 0;
        if (loop.parts.length == 0 && loop.weights == null) {
            for (int i = 0; i < words; i++) {
                total += Long.bitCount(registers[at + i]);
            }
            return total;
        }
        if (loop.countsPairs) {
            return countPairs(at, loop.narrowings[0]);
        }
        int first = loop.pin.bound(0);
        long wanted = -1L << first;
        for (int i = first >>> 6; i < words; i++, wanted = -1L) {
            for (long word = registers[at + i] & wanted; word != 0; word &= word - 1) {
                int place = Bits.lowest(i, word);
                long orders = loop.pin.moveTo(place);
                total += modulus.times(orders, loop.isLast ? countLeaves(loop, place) : countBelow(loop, place));
            }
        }
        return modulus.reduce(total);
    }

    private long countBelow(Loop loop, int place) {
        long weight = loop.weights == null ? 1 : loop.weights[universe[place]];
        return weight != 0 && narrow(loop, place) ? product(weight, loop) : 0;
    }

    private long countLeaves(Loop loop, int place) {
        long[] matrix = matrices[loop.narrowings[0].relation()];
        int from = loop.narrowings[0].from() * words;
        long each = 0;
        for (int k = 0; k < words; k++) {
            each += Long.bitCount(registers[from + k] & matrix[place * words + k]);
        }
        meter.charge(2 + words);
        return modulus.power(each, loop.parts.length);
    }

    private long countPairs(int at, BitsetPlan.Narrowing last) {
        long[] matrix = matrices[last.relation()];
        int from = last.from() * words;
        long total = 0;
        int rows = 0;
        for (int i = 0; i < words; i++) {
            for (long word = registers[at + i]; word != 0; word &= word - 1, rows++) {
                int place = Bits.lowest(i, word);
                int row = place * words;
                int k = 0;
                if (last.keepsLater()) {
                    total += Long.bitCount(registers[from + i] & matrix[row + i] & -2L << place);
                    k = i + 1;
                }
                for (; k < words; k++) {
                    total += Long.bitCount(registers[from + k] & matrix[row + k]);
                }
            }
        }
        meter.charge(4 + (long) rows * (2 + words));
        return modulus.reduce(total);
    }

    /** False if a set is left empty. */
    private boolean narrow(Loop loop, int place) {
        meter.charge(4 + (long) words * loop.narrowings.length);
        for (BitsetPlan.Narrowing narrowing : loop.narrowings) {
            long[] matrix = matrices[narrowing.relation()];
            int from = narrowing.from() * words;
            int to = narrowing.to() * words;
            int own = narrowing.keepsLater() ? place >>> 6 : -1;
            long any = 0;
            for (int k = 0; k < words; k++) {
                long word =
                        registers[from + k] & matrix[place * words + k] & (k > own ? -1L : k == own ? -2L << place : 0);
                registers[to + k] = word;
                any |= word;
            }
            if (any == 0) {
                return false;
            }
        }
        return true;
    }
}
