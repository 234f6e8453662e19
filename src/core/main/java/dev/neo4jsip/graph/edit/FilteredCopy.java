package dev.neo4jsip.graph.edit;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.Bundle;
import dev.neo4jsip.graph.CountingSort;
import dev.neo4jsip.graph.DictionaryColumn;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.Ids;
import dev.neo4jsip.graph.Interner;
import dev.neo4jsip.graph.LabelCounts;
import dev.neo4jsip.graph.LabelGroups;
import dev.neo4jsip.graph.NeighbourLabels;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A canonical set without some vertices, labels and types, exactly as {@link GraphSetBuilder#buildCanonical} would make it.
 * It works on pairs and bundles, so no relationship is sorted. Not a stable part of the interface.
 */
public final class FilteredCopy {
    private static final long BYTES_PER_VERTEX = 96;
    private static final long BYTES_PER_RELATIONSHIP = 64;

    private final GraphSet source;
    private final Adjacency old;
    private final Guard guard;
    private final boolean[] keepsKind;
    private final boolean[] keepsType;
    // By old bundle: its relationships of kept types, and whether it joins kept vertices.
    private final int[] keptOfBundle;
    private final boolean[] isUsed;

    // The kept vertices, in their old order.
    private final IntArrayList vertices = new IntArrayList();
    private final IntArrayList graphOf = new IntArrayList();
    private final IntArrayList kindOf = new IntArrayList();
    private final IntArrayList neighbourCounts = new IntArrayList();
    private final IntArrayList degrees = new IntArrayList();
    private final Interner<Set<String>> labelSets = new Interner<>();
    private final Interner<Bundle> bundles = new Interner<>();
    private long ends;

    private FilteredCopy(GraphSet source, Predicate<String> isKeptType, Guard guard) {
        this.source = source;
        this.guard = guard;
        old = source.adjacency();
        keepsKind = new boolean[source.groups().kindCount()];
        keepsType = new boolean[source.types().size()];
        for (int type = 0; type < keepsType.length; type++) {
            keepsType[type] = isKeptType.test(source.types().get(type));
        }
        keptOfBundle = new int[old.edgeKindCount() / 2];
        isUsed = new boolean[keptOfBundle.length];
        Arrays.setAll(
                keptOfBundle,
                bundle ->
                        keptRuns(2 * bundle).map(old.bundle(2 * bundle)::count).sum());
    }

    /**
     * Keeps every graph and every property. The bytes of the result stay reserved with the guard.
     *
     * @param keptLabels gives the labels that a vertex keeps, or null to drop it
     */
    public static GraphSet of(
            GraphSet canonical,
            Function<Set<String>, @Nullable Set<String>> keptLabels,
            Predicate<String> isKeptType,
            Guard guard) {
        FilteredCopy restriction = new FilteredCopy(canonical, isKeptType, guard);
        long reserved = restriction.collect(keptLabels);
        GraphSet restricted = restriction.build();
        guard.reserve(restricted.bytes() - reserved);
        return restricted;
    }

    /** Finds the kept vertices and their degrees. Returns the bytes that it reserved for building. */
    private long collect(Function<Set<String>, @Nullable Set<String>> keptLabels) {
        LabelGroups groups = source.groups();
        int[] newKind = new int[keepsKind.length];
        long forVertices = 4L * source.vertexCount();
        for (int kind = 0; kind < newKind.length; kind++) {
            Set<String> labels = keptLabels.apply(groups.labels(kind));
            if (labels != null) {
                keepsKind[kind] = true;
                newKind[kind] = labelSets.intern(Set.copyOf(labels));
                forVertices +=
                        (BYTES_PER_VERTEX + 4L * source.vertexProperties().columnCount()) * groups.population(kind);
            }
        }
        guard.reserve(forVertices);
        for (int graph = 0; graph < source.graphCount(); graph++) {
            for (int group = groups.firstGroup[graph]; group < groups.firstGroup[graph + 1]; group++) {
                int kind = groups.groupKind[group];
                for (int v = groups.firstVertex[group]; keepsKind[kind] && v < groups.firstVertex[group + 1]; v++) {
                    guard.checkAtStep(v);
                    vertices.add(v);
                    graphOf.add(graph);
                    kindOf.add(newKind[kind]);
                    measure(v);
                }
            }
        }
        long forRelationships =
                (BYTES_PER_RELATIONSHIP + 4L * source.relationshipProperties().columnCount()) * ends / 2;
        guard.reserve(forRelationships);
        return forVertices + forRelationships;
    }

    private void measure(int vertex) {
        int[] vertexKind = source.groups().vertexKind;
        int neighbours = 0;
        int degree = 0;
        for (int slot = old.start[vertex], end = old.start[vertex + 1]; slot < end; slot++) {
            int bundle = old.edgeKind[slot] >>> 1;
            if (keptOfBundle[bundle] > 0 && keepsKind[vertexKind[old.neighbour[slot]]]) {
                isUsed[bundle] = true;
                neighbours++;
                degree += keptOfBundle[bundle] * (old.neighbour[slot] == vertex ? 2 : 1);
            }
        }
        neighbourCounts.add(neighbours);
        degrees.add(degree);
        ends += degree;
    }

    private GraphSet build() {
        DictionaryColumn<Set<String>> kinds =
                DictionaryColumn.sorted(labelSets.values(), kindOf, LabelGroups.KIND_ORDER);
        LongArrayList vertexIds = ids(vertices.toIntArray(), source::vertexId);
        int[] ranks = new int[vertices.size()];
        Arrays.setAll(ranks, v -> Math.max(0, GraphSetBuilder.TOP_DEGREE - degrees.getInt(v)));
        int[] order = CountingSort.sort(Ids.ascending(vertexIds, guard), ranks, GraphSetBuilder.TOP_DEGREE + 1, guard);
        order = CountingSort.sort(order, kinds.numbers(), kinds.values().size(), guard);
        order = CountingSort.sort(order, graphOf.elements(), source.graphCount(), guard);
        LabelGroups groups =
                new LabelGroups(source.graphCount(), order, graphOf.elements(), kinds.numbers(), kinds.values());

        int[] usedTypes = IntStream.range(0, isUsed.length)
                .filter(bundle -> isUsed[bundle])
                .flatMap(bundle -> keptRuns(2 * bundle).map(old.bundle(2 * bundle)::type))
                .distinct()
                .sorted()
                .toArray();
        int[] oldVertices = Arrays.stream(order).map(vertices::getInt).toArray();
        int[] start = new int[order.length + 1];
        for (int v = 0; v < order.length; v++) {
            start[v + 1] = start[v] + neighbourCounts.getInt(order[v]);
        }
        int[] oldRelationships = new int[(int) (ends / 2)];
        Adjacency adjacency = join(oldVertices, start, usedTypes, oldRelationships);
        @Nullable Object[] keys = new Object[source.graphCount()];
        Arrays.setAll(keys, source::key);
        List<String> types =
                Arrays.stream(usedTypes).mapToObj(source.types()::get).toList();
        return new GraphSet(
                keys,
                groups,
                adjacency,
                new NeighbourLabels(groups, adjacency, guard),
                new LabelCounts(groups, guard),
                types,
                new GraphSet.Elements(
                        new Ids(vertexIds, order), source.vertexProperties().picked(oldVertices, guard)),
                new GraphSet.Elements(
                        new Ids(
                                ids(oldRelationships, source::relationshipId),
                                CountingSort.identity(oldRelationships.length)),
                        source.relationshipProperties().picked(oldRelationships, guard)));
    }

    /** Makes the lists, and fills in the old number of each relationship. */
    private Adjacency join(int[] oldVertices, int[] start, int[] usedTypes, int[] oldRelationships) {
        int[] renumbered = new int[source.vertexCount()];
        Arrays.fill(renumbered, Integer.MAX_VALUE);
        for (int v = 0; v < oldVertices.length; v++) {
            renumbered[oldVertices[v]] = v;
        }
        int[] neighbour = new int[start[oldVertices.length]];
        int[] edgeKind = new int[neighbour.length];
        int[] firstRelationship = new int[neighbour.length];
        // Each list fills from its end with its higher neighbours, which still have their old kinds and numbers.
        int[] firstHigher = Arrays.copyOfRange(start, 1, start.length);
        for (int higher = oldVertices.length - 1; higher >= 0; higher--) {
            guard.checkAtStep(higher);
            for (int from = old.start[oldVertices[higher]], end = old.start[oldVertices[higher] + 1];
                    from < end;
                    from++) {
                int lower = renumbered[old.neighbour[from]];
                if (lower <= higher && keptOfBundle[old.edgeKind[from] >>> 1] > 0) {
                    int slot = --firstHigher[lower];
                    neighbour[slot] = higher;
                    edgeKind[slot] = old.edgeKind[from] ^ 1;
                    firstRelationship[slot] = old.firstRelationship[from];
                }
            }
        }
        int[] newKinds = new int[old.edgeKindCount()];
        int[][] offsets = new int[newKinds.length][];
        int[] next = start.clone();
        int relationships = 0;
        for (int lower = 0; lower < oldVertices.length; lower++) {
            guard.checkAtStep(lower);
            for (int slot = firstHigher[lower]; slot < start[lower + 1]; slot++) {
                int oldKind = edgeKind[slot];
                if (offsets[oldKind] == null) {
                    offsets[oldKind] = new int[keptOfBundle[oldKind >>> 1]];
                    newKinds[oldKind] = 2 * bundles.intern(restrict(oldKind, usedTypes, offsets[oldKind]));
                }
                int first = relationships;
                for (int offset : offsets[oldKind]) {
                    oldRelationships[relationships++] = firstRelationship[slot] + offset;
                }
                edgeKind[slot] = newKinds[oldKind];
                firstRelationship[slot] = first;
                if (neighbour[slot] != lower) {
                    int mirror = next[neighbour[slot]]++;
                    neighbour[mirror] = lower;
                    edgeKind[mirror] = newKinds[oldKind] + 1;
                    firstRelationship[mirror] = first;
                }
            }
        }
        return new Adjacency(start, neighbour, edgeKind, firstRelationship, bundles.values(), relationships);
    }

    /** What is kept of an edge kind, seen from the same end. Fills in where each relationship was in the old bundle. */
    private Bundle restrict(int oldKind, int[] usedTypes, int[] offsets) {
        Bundle bundle = old.bundle(oldKind);
        int[] firstOfRun = new int[bundle.runCount()];
        Arrays.setAll(firstOfRun, run -> run == 0 ? 0 : firstOfRun[run - 1] + bundle.count(run - 1));
        long[] byCode = keptRuns(oldKind)
                .mapToLong(run -> {
                    int direction = (bundle.leaves(run, oldKind) ? Bundle.OUTGOING : 0)
                            | (bundle.leaves(run, oldKind ^ 1) ? Bundle.INCOMING : 0);
                    return (long) Bundle.code(Arrays.binarySearch(usedTypes, bundle.type(run)), direction) << 32 | run;
                })
                .sorted()
                .toArray();
        IntArrayList runs = new IntArrayList();
        int filled = 0;
        for (long entry : byCode) {
            int run = (int) entry;
            runs.add((int) (entry >>> 32));
            runs.add(bundle.count(run));
            for (int i = 0; i < bundle.count(run); i++) {
                offsets[filled++] = firstOfRun[run] + i;
            }
        }
        return new Bundle(runs.toIntArray());
    }

    private IntStream keptRuns(int oldKind) {
        Bundle bundle = old.bundle(oldKind);
        return IntStream.range(0, bundle.runCount()).filter(run -> keepsType[bundle.type(run)]);
    }

    private static LongArrayList ids(int[] elements, IntToLongFunction idOf) {
        long[] ids = new long[elements.length];
        Arrays.setAll(ids, i -> idOf.applyAsLong(elements[i]));
        return LongArrayList.wrap(ids);
    }
}
