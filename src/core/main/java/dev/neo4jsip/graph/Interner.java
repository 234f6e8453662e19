package dev.neo4jsip.graph;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/** Numbers distinct values from 0, in order of first appearance. */
public final class Interner<T> {
    private final Object2IntOpenHashMap<T> numbers = new Object2IntOpenHashMap<>();
    private final List<T> values = new ArrayList<>();

    public Interner() {
        numbers.defaultReturnValue(-1);
    }

    public int intern(T value) {
        int number = numbers.getInt(value);
        if (number < 0) {
            number = values.size();
            numbers.put(value, number);
            values.add(value);
        }
        return number;
    }

    /** The number of a value, or -1 if it was never interned. */
    public int find(T value) {
        return numbers.getInt(value);
    }

    public T get(int number) {
        return values.get(number);
    }

    public int size() {
        return values.size();
    }

    public List<T> values() {
        return List.copyOf(values);
    }
}
