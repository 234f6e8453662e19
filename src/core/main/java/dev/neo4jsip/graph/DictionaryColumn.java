package dev.neo4jsip.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Distinct values, and for each element the number of its value. {@code numbers} may have spare room at its end. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record DictionaryColumn<T>(List<T> values, int[] numbers) {
    static <T> DictionaryColumn<T> asGiven(List<T> values, IntArrayList numbers) {
        return new DictionaryColumn<>(values, numbers.elements());
    }

    /** Numbers anew, in the given order, the values that some element has. */
    public static <T> DictionaryColumn<T> sorted(List<T> values, IntArrayList numbers, Comparator<T> order) {
        int[] old = numbers.elements();
        boolean[] isUsed = new boolean[values.size()];
        for (int i = 0; i < numbers.size(); i++) {
            isUsed[old[i]] = true;
        }
        int[] sorted = CountingSort.identity(values.size());
        IntArrays.quickSort(sorted, (a, b) -> order.compare(values.get(a), values.get(b)));
        List<T> used = new ArrayList<>();
        int[] rank = new int[sorted.length];
        boolean isSame = true;
        for (int value : sorted) {
            if (isUsed[value]) {
                rank[value] = used.size();
                isSame &= value == used.size();
                used.add(values.get(value));
            }
        }
        int[] renumbered = isSame ? old : new int[numbers.size()];
        for (int i = 0; !isSame && i < renumbered.length; i++) {
            renumbered[i] = rank[old[i]];
        }
        return new DictionaryColumn<>(List.copyOf(used), renumbered);
    }
}
