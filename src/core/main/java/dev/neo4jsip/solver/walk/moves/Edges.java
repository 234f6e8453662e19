package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.Bundle;
import dev.neo4jsip.graph.CurrentGuard;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.LayeredGraph;
import dev.neo4jsip.graph.OrderKeys;
import dev.neo4jsip.pattern.LabelExpression;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The relationships of some types and one direction that lead from some vertices to some others. Safe to share. */
public final class Edges {
    private static final int SAMPLES = 1024;
    // Gathering one row at a time is slower by about this much than gathering all.
    private static final int DISCOUNT = 2;

    public final Kinds near;
    public final Kinds far;

    /** Whether one of them can be a loop. */
    public final boolean hasLoops;

    /** Whether two of them can join the same vertices. */
    public final boolean hasParallels;

    final LayeredGraph.Wanted wanted;
    private final Adjacency adjacency;
    private final Key key;
    // By edge kind: how many of a bundle's relationships are taken.
    private final int[] taken;
    private final Rented<Rows> plain;
    private final Map<String, Rented<Rows>> sorted;
    // Null if what is wanted has all the types that fit, and no others.
    private final @Nullable LabelExpression types;
    private volatile @Nullable Sample sample;

    /** As seen from the near vertex. */
    public enum Direction {
        OUT,
        IN,
        ANY;

        public Direction reversed() {
            return this == ANY ? ANY : this == OUT ? IN : OUT;
        }
    }

    /**
     * What a sample says of them.
     *
     * @param skew how much longer the row that one of them is in is than rows of equal chances would be
     */
    public record Sample(double count, double skew) {}

    private record Key(BitSet types, Direction direction, Kinds near, Kinds far) {}

    private Edges(GraphSet graphs, Key key, LabelExpression test) {
        this.key = key;
        wanted = wanted(test, key.direction());
        types = isTold(test, wanted) ? null : test;
        sorted = new ConcurrentHashMap<>(0);
        adjacency = graphs.adjacency();
        near = key.near();
        far = key.far();
        taken = new int[adjacency.edgeKindCount()];
        boolean loops = false;
        boolean parallels = false;
        for (int kind = 0; kind < taken.length; kind++) {
            Bundle bundle = adjacency.bundle(kind);
            for (int run = 0; run < bundle.runCount(); run++) {
                taken[kind] += takes(bundle, run, kind) ? bundle.count(run) : 0;
            }
            loops |= taken[kind] > 0 && bundle.isLoop();
            parallels |= taken[kind] > 1;
        }
        hasLoops = loops;
        hasParallels = parallels;
        plain = new Rented<>(price(), this::gatherAll);
    }

    /** For a graph over the set, which may have any labels, types, loops and parallel relationships. It shares the indexes. */
    private Edges(Edges ofTheSet, LabelExpression test, Kinds near, Kinds far) {
        key = ofTheSet.key;
        adjacency = ofTheSet.adjacency;
        taken = ofTheSet.taken;
        plain = ofTheSet.plain;
        sorted = ofTheSet.sorted;
        sample = ofTheSet.sample();
        this.near = near;
        this.far = far;
        hasLoops = true;
        hasParallels = true;
        wanted = wanted(test, key.direction());
        types = isTold(test, wanted) ? null : test;
    }

    /** If they are for a graph that {@code isLive}, it lies over the set. */
    public static Edges of(
            GraphSet graphs, LabelExpression types, Direction direction, Kinds near, Kinds far, boolean isLive) {
        IndexStore store = IndexStore.of(graphs);
        if (isLive) {
            return store.get(
                    List.of(types, direction, near.labels, far.labels),
                    Edges.class,
                    () -> new Edges(of(graphs, types, direction, near, far, false), types, near, far));
        }
        Key key = new Key(typesIn(graphs, types), direction, near, far);
        return store.get(key, Edges.class, () -> new Edges(graphs, key, types));
    }

    /** The numbers of a set's types that a test accepts. */
    public static BitSet typesIn(GraphSet graphs, LabelExpression test) {
        BitSet accepted = new BitSet();
        for (int type = 0; type < graphs.types().size(); type++) {
            accepted.set(type, test.accepts(Set.of(graphs.types().get(type))));
        }
        return accepted;
    }

    public static LayeredGraph.Wanted wanted(LabelExpression types, Direction direction) {
        return new LayeredGraph.Wanted(
                types.cover()
                        .map(names -> names.stream()
                                .filter(name -> types.accepts(Set.of(name)))
                                .collect(Collectors.toSet()))
                        .orElse(null),
                direction != Direction.IN,
                direction != Direction.OUT);
    }

    private static boolean isTold(LabelExpression types, LayeredGraph.Wanted wanted) {
        return wanted.types() != null || types.equals(LabelExpression.any());
    }

    /** Whether a relationship has a type and, seen from a vertex, a direction that fit. */
    public boolean takes(LayeredGraph.Link link, int vertex) {
        return wanted.takes(link, vertex) && (types == null || types.accepts(Set.of(link.type())));
    }

    private long price() {
        return ((long) slotsOf(near) + near.end - near.first) / DISCOUNT;
    }

    private int slotsOf(Kinds kinds) {
        return adjacency.start[kinds.end] - adjacency.start[kinds.first];
    }

    private boolean takes(Bundle bundle, int run, int edgeKind) {
        return key.types().get(bundle.type(run))
                && (key.direction() == Direction.ANY
                        || bundle.leaves(run, edgeKind ^ (key.direction() == Direction.IN ? 1 : 0)));
    }

    /** The rows of all near vertices, sorted by a column if one is given. */
    Rented<Rows> index(@Nullable OrderKeys column) {
        return column == null
                ? plain
                : sorted.computeIfAbsent(
                        column.name,
                        unused -> new Rented<>(DISCOUNT * price(), () -> {
                            Rows rows = gatherAll();
                            rows.sortBy(column, CurrentGuard.get());
                            return rows;
                        }));
    }

    private Rows gatherAll() {
        Guard guard = CurrentGuard.get();
        guard.reserve((long) Integer.BYTES * (near.end - near.first));
        Rows rows = new Rows(near.end - near.first);
        rows.base = near.first;
        for (int v = near.first; v < near.end; v++) {
            guard.checkAtStep(v);
            if (near.accepts(v)) {
                gather(v, rows);
            }
            rows.start[v - near.first + 1] = rows.size;
        }
        rows.resize(rows.size);
        return rows;
    }

    /** Adds a vertex's row. Gives the work that it took. */
    int gather(int vertex, Rows into) {
        int end = adjacency.start[vertex + 1];
        int first = Adjacency.seek(adjacency.neighbour, adjacency.start[vertex], end, far.first);
        int slot = first;
        for (; slot < end && adjacency.neighbour[slot] < far.end; slot++) {
            if (taken[adjacency.edgeKind[slot]] > 0 && far.accepts(adjacency.neighbour[slot])) {
                gatherSlot(slot, into);
            }
        }
        return slot - first + 8;
    }

    /** Adds those between two vertices that have the kinds. */
    void gatherBetween(int vertex, int other, Rows into) {
        int slot = adjacency.slot(vertex, other);
        if (slot >= 0) {
            gatherSlot(slot, into);
        }
    }

    private void gatherSlot(int slot, Rows into) {
        int edgeKind = adjacency.edgeKind[slot];
        Bundle bundle = adjacency.bundle(edgeKind);
        int first = adjacency.firstRelationship[slot];
        for (int run = 0; run < bundle.runCount(); first += bundle.count(run++)) {
            for (int i = takes(bundle, run, edgeKind) ? 0 : bundle.count(run); i < bundle.count(run); i++) {
                into.add(adjacency.neighbour[slot], first + i);
            }
        }
    }

    public Sample sample() {
        Sample known = sample;
        if (known == null) {
            known = takeSample();
            sample = known;
        }
        return known;
    }

    /** From evenly spaced slots, on the side that has fewer. */
    private Sample takeSample() {
        boolean fromNear = slotsOf(near) <= slotsOf(far);
        Kinds own = fromNear ? near : far;
        Kinds other = fromNear ? far : near;
        int slots = slotsOf(own);
        int samples = Math.min(SAMPLES, slots);
        // Two in the sample share their near end as often as long rows make them.
        Int2IntOpenHashMap byNearEnd = new Int2IntOpenHashMap();
        double found = 0;
        double pairs = 0;
        for (int i = 0; i < samples; i++) {
            int slot = adjacency.start[own.first] + position(i, samples, slots);
            int count = taken[adjacency.edgeKind[slot] ^ (fromNear ? 0 : 1)];
            int owner = count > 0 && other.accepts(adjacency.neighbour[slot])
                    ? Adjacency.seek(adjacency.start, own.first, own.end + 1, slot + 1) - 1
                    : -1;
            if (own.accepts(owner)) {
                found += count;
                pairs += 2.0 * count * byNearEnd.addTo(fromNear ? owner : adjacency.neighbour[slot], count);
            }
        }
        double scale = (double) Math.max(1, slots) / Math.max(1, samples);
        double count = Math.max(found, 0.3) * scale;
        double rowOfOne = 1 + pairs / Math.max(1, found) * scale;
        return new Sample(count, Math.max(1, rowOfOne / (1 + count / Math.max(1, near.population))));
    }

    /** One of some positions below {@code size}. They are not quite evenly spaced, since generated data may repeat. */
    public static int position(int number, int samples, int size) {
        return samples == size ? number : (int) ((number + number * 0.618 % 1) * size / samples);
    }
}
