package dev.neo4jsip.spark;

import dev.neo4jsip.pattern.values.Values;
import java.io.Serializable;
import java.sql.Date;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.YearMonthIntervalType;
import org.jspecify.annotations.Nullable;

/** A column of the {@link ElementTable} that holds a property, read as the values that Cypher would see. */
record PropertyColumn(String key, int position, Form form) implements Serializable {
    private static final List<DataType> OTHER_SCALARS = List.of(
            DataTypes.StringType,
            DataTypes.BooleanType,
            DataTypes.DateType,
            DataTypes.TimestampType,
            DataTypes.TimestampNTZType,
            DataTypes.BinaryType,
            DataTypes.NullType);

    enum Form {
        SCALAR,
        ARRAY,
        TAGGED_TEXT;

        static Form of(InputTable table, StructField field) {
            if (isScalar(field.dataType())) {
                return SCALAR;
            }
            if (field.dataType() instanceof ArrayType array && isScalar(array.elementType())) {
                return ARRAY;
            }
            throw table.wrongType(
                    field, "numbers, strings, booleans, dates, timestamps, intervals, or arrays of those");
        }
    }

    /** Null where the element lacks the property. */
    @Nullable
    Object read(Row row) {
        if (row.isNullAt(position)) {
            return null;
        }
        return switch (form) {
            case SCALAR -> toCypher(row.get(position));
            case ARRAY -> toCypher(row.getList(position));
            case TAGGED_TEXT -> TaggedText.read(row.getList(position));
        };
    }

    /** The normal form of a value as Spark gives it. A timestamp has no zone of its own, and becomes a date-time in UTC. */
    static @Nullable Object toCypher(@Nullable Object value) {
        if (value instanceof Date date) {
            return date.toLocalDate();
        }
        if (value instanceof Timestamp timestamp) {
            return timestamp.toInstant().atZone(ZoneOffset.UTC);
        }
        if (value instanceof Instant instant) {
            return instant.atZone(ZoneOffset.UTC);
        }
        if (Values.asList(value) instanceof List<?> list) {
            List<@Nullable Object> items = new ArrayList<>(list.size());
            list.forEach(item -> items.add(toCypher(item)));
            return items;
        }
        if (value instanceof Map<?, ?> map) {
            return toCypher(map);
        }
        return Values.normalise(value);
    }

    static Map<String, @Nullable Object> toCypher(Map<?, ?> map) {
        Map<String, @Nullable Object> entries = new TreeMap<>();
        map.forEach((name, item) -> entries.put(String.valueOf(name), toCypher(item)));
        return entries;
    }

    private static boolean isScalar(DataType type) {
        return type instanceof NumericType
                || type instanceof DayTimeIntervalType
                || type instanceof YearMonthIntervalType
                || OTHER_SCALARS.contains(type);
    }
}
