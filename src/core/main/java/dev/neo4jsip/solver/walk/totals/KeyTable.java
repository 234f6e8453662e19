package dev.neo4jsip.solver.walk.totals;

import dev.neo4jsip.pattern.values.StoredEntity;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.solver.walk.moves.GrowingReservation;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Numbers the distinct keys of a {@link KeyReader} from 0. Of values that Cypher takes for the same, such as 1 and 1.0, it keeps the least. */
final class KeyTable {
    private static final int BYTES_PER_CODE = 48;
    private static final int BYTES_PER_VALUE = 64;
    private static final int MOST_SCANNED = 8;

    private final GrowingReservation memory;
    private long[] codes = LongArrays.EMPTY_ARRAY;
    // Null while the codes are few enough to scan.
    private @Nullable Long2IntOpenHashMap byCode;
    private @Nullable Object2IntOpenHashMap<@Nullable Object> byValue;
    private @Nullable Object[] values = ObjectArrays.EMPTY_ARRAY;
    private int size;

    KeyTable(GrowingReservation memory) {
        this.memory = memory;
    }

    int size() {
        return size;
    }

    /** Null for a code whose value was never set. */
    @Nullable
    Object value(int number) {
        return number < values.length ? values[number] : null;
    }

    void setValue(int number, @Nullable Object value) {
        values = ObjectArrays.grow(values, number + 1);
        values[number] = value;
    }

    int numberOf(KeyReader key) {
        return key.isCoded ? numberOfCode(key.code()) : numberOfValue(key.value());
    }

    /** The number here of one of another table's keys. */
    int numberOf(KeyTable other, int number) {
        if (other.byValue != null) {
            return numberOfValue(other.value(number));
        }
        int own = numberOfCode(other.codes[number]);
        if (other.value(number) != null) {
            setValue(own, other.value(number));
        }
        return own;
    }

    private int numberOfCode(long code) {
        if (size > 0 && codes[size - 1] == code) {
            return size - 1;
        }
        if (byCode == null) {
            for (int i = size - 1; i >= 0; i--) {
                if (codes[i] == code) {
                    return i;
                }
            }
        } else {
            int known = byCode.putIfAbsent(code, size);
            if (known >= 0) {
                return known;
            }
        }
        memory.add(BYTES_PER_CODE);
        codes = size < codes.length ? codes : Arrays.copyOf(codes, Math.max(4, 2 * size));
        codes[size++] = code;
        if (byCode == null && size > MOST_SCANNED) {
            byCode = new Long2IntOpenHashMap(4 * size);
            byCode.defaultReturnValue(-1);
            for (int i = 0; i < size; i++) {
                byCode.put(codes[i], i);
            }
        }
        return size - 1;
    }

    int numberOfValue(@Nullable Object value) {
        if (byValue == null) {
            byValue = new Object2IntOpenHashMap<>(2);
            byValue.defaultReturnValue(-1);
        }
        Object key = value instanceof Long || value instanceof String || value instanceof StoredEntity
                ? value
                : Values.groupingKey(value);
        int known = byValue.putIfAbsent(key, size);
        if (known < 0) {
            memory.add(BYTES_PER_VALUE + 2 * Values.bytes(value));
            setValue(size, value);
            return size++;
        }
        if (!Objects.equals(value, values[known]) && Values.strictOrder(value, values[known]) < 0) {
            values[known] = value;
        }
        return known;
    }
}
