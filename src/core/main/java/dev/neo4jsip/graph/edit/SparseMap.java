package dev.neo4jsip.graph.edit;

import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** An immutable map from numbers, as a trie on their lowest digits. A change copies one short path, and shares the rest. */
final class SparseMap<V> {
    private static final int DIGIT = 4;
    private static final int WIDTH = 1 << DIGIT;

    private record Leaf(long key, Object value) {}

    // Null, a leaf, or an array of those three.
    private final @Nullable Object root;

    SparseMap() {
        this(null);
    }

    private SparseMap(@Nullable Object root) {
        this.root = root;
    }

    @SuppressWarnings("unchecked") // Only with() makes leaves.
    @Nullable
    V get(long key) {
        Object node = root;
        for (int shift = 0; node instanceof Object[] branch; shift += DIGIT) {
            node = branch[digit(key, shift)];
        }
        return node instanceof Leaf leaf && leaf.key() == key ? (V) leaf.value() : null;
    }

    SparseMap<V> with(long key, V value) {
        return new SparseMap<>(put(root, new Leaf(key, value), 0));
    }

    private static Object put(@Nullable Object node, Leaf added, int shift) {
        if (node == null || (node instanceof Leaf leaf && leaf.key() == added.key())) {
            return added;
        }
        @Nullable Object[] branch = node instanceof Object[] old ? old.clone() : new Object[WIDTH];
        if (node instanceof Leaf leaf) {
            branch[digit(leaf.key(), shift)] = leaf;
        }
        int at = digit(added.key(), shift);
        branch[at] = put(branch[at], added, shift + DIGIT);
        return branch;
    }

    private static int digit(long key, int shift) {
        return (int) (key >>> shift) & (WIDTH - 1);
    }

    void forEach(ObjLongConsumer<V> action) {
        forEach(root, action);
    }

    @SuppressWarnings("unchecked") // Only with() makes leaves.
    private void forEach(@Nullable Object node, ObjLongConsumer<V> action) {
        if (node instanceof Leaf leaf) {
            action.accept((V) leaf.value(), leaf.key());
        } else if (node instanceof Object[] branch) {
            for (Object child : branch) {
                forEach(child, action);
            }
        }
    }
}
