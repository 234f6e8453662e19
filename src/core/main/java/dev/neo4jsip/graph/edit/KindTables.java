package dev.neo4jsip.graph.edit;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.Bundle;
import dev.neo4jsip.graph.CopyPlan;
import dev.neo4jsip.graph.DictionaryColumn;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.Interner;
import dev.neo4jsip.graph.LabelGroups;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The kinds, types and bundles of a canonical set that is being made from others. Its numbers are provisional, since some
 * may turn out to be unused, but kinds and types already have their final order.
 */
final class KindTables {
    private final List<Set<String>> labelSets;
    private final Interner<Set<String>> kinds = new Interner<>();
    private final Interner<String> types = new Interner<>();
    private final Interner<Bundle> bundles = new Interner<>();

    record Lists(Adjacency adjacency, List<String> types) {}

    KindTables(List<GraphSet> sources, Collection<Set<String>> moreLabelSets, Collection<String> moreTypes) {
        Set<Set<String>> distinct = new LinkedHashSet<>();
        Set<String> names = new TreeSet<>(moreTypes);
        for (GraphSet source : sources) {
            for (int kind = 0; kind < source.groups().kindCount(); kind++) {
                distinct.add(source.groups().labels(kind));
            }
            names.addAll(source.types());
        }
        distinct.addAll(moreLabelSets);
        labelSets = new ArrayList<>(distinct);
        labelSets.sort(LabelGroups.KIND_ORDER);
        labelSets.forEach(kinds::intern);
        names.forEach(types::intern);
    }

    int kind(Set<String> labels) {
        return kinds.find(labels);
    }

    int type(String name) {
        return types.find(name);
    }

    int bundle(Bundle bundle) {
        return bundles.intern(bundle);
    }

    /** By a source's number, the number here. */
    int[] kindsOf(GraphSet source) {
        int[] table = new int[source.groups().kindCount()];
        Arrays.setAll(table, kind -> kind(source.groups().labels(kind)));
        return table;
    }

    /** By a source's number, the number here. The first source to ask keeps its numbers. */
    int[] edgeKindsOf(GraphSet source) {
        int[] typeTable = source.types().stream().mapToInt(this::type).toArray();
        int[] table = new int[source.adjacency().edgeKindCount()];
        for (int kind = 0; kind < table.length; kind += 2) {
            table[kind] = 2 * bundle(source.adjacency().bundle(kind).withTypes(typeTable));
            table[kind + 1] = table[kind] + 1;
        }
        return table;
    }

    LabelGroups groups(int[] firstGroup, int[] firstVertex, IntArrayList groupKind) {
        DictionaryColumn<Set<String>> used =
                DictionaryColumn.sorted(labelSets, groupKind, Comparator.comparingInt(this::kind));
        return new LabelGroups(firstGroup, firstVertex, Arrays.copyOf(used.numbers(), groupKind.size()), used.values());
    }

    /** Numbers the bundles as they first appear, as a build does, in {@code edgeKind} itself. */
    Lists lists(int[] start, int[] neighbour, int[] edgeKind, int[] firstRelationship, int relationships, Guard guard) {
        int[] table = new int[2 * bundles.size()];
        Arrays.fill(table, -1);
        List<Bundle> used = new ArrayList<>();
        boolean isSame = true;
        for (int slot = 0; used.size() < bundles.size(); ) {
            slot = nextUnseen(edgeKind, slot, table);
            if (slot == edgeKind.length) {
                break;
            }
            int bundle = edgeKind[slot] >>> 1;
            table[2 * bundle] = 2 * used.size();
            table[2 * bundle + 1] = 2 * used.size() + 1;
            isSame &= bundle == used.size();
            used.add(bundles.get(bundle));
        }
        if (!isSame) {
            CopyPlan.lookUp(edgeKind, 0, table, edgeKind, 0, edgeKind.length, guard);
        }
        int[] usedTypes = used.stream()
                .flatMapToInt(bundle -> IntStream.range(0, bundle.runCount()).map(bundle::type))
                .distinct()
                .sorted()
                .toArray();
        int[] typeTable = new int[types.size()];
        for (int type = 0; type < usedTypes.length; type++) {
            typeTable[usedTypes[type]] = type;
        }
        used.replaceAll(bundle -> bundle.withTypes(typeTable));
        return new Lists(
                new Adjacency(start, neighbour, edgeKind, firstRelationship, List.copyOf(used), relationships),
                Arrays.stream(usedTypes).mapToObj(types::get).toList());
    }

    private static int nextUnseen(int[] edgeKind, int from, int[] table) {
        int slot = from;
        while (slot < edgeKind.length && table[edgeKind[slot]] >= 0) {
            slot++;
        }
        return slot;
    }
}
