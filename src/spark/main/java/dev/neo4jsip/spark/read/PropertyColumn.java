package dev.neo4jsip.spark.read;

import dev.neo4jsip.spark.values.CypherValues;
import java.io.Serializable;
import java.util.List;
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
public record PropertyColumn(String key, int position, Form form) implements Serializable {
    private static final List<DataType> OTHER_SCALARS = List.of(
            DataTypes.StringType,
            DataTypes.BooleanType,
            DataTypes.DateType,
            DataTypes.TimestampType,
            DataTypes.TimestampNTZType,
            DataTypes.BinaryType,
            DataTypes.NullType);

    public enum Form {
        SCALAR,
        ARRAY,
        TAGGED_TEXT;

        static Form of(InputTable table, StructField field) {
            if (field.metadata().contains(FileColumns.IS_TAGGED)) {
                return TAGGED_TEXT;
            }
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
    public @Nullable Object read(Row row) {
        if (row.isNullAt(position)) {
            return null;
        }
        return switch (form) {
            case SCALAR -> CypherValues.of(row.get(position));
            case ARRAY -> CypherValues.of(row.getList(position));
            case TAGGED_TEXT -> TaggedText.read(row.getList(position));
        };
    }

    private static boolean isScalar(DataType type) {
        return type instanceof NumericType
                || type instanceof DayTimeIntervalType
                || type instanceof YearMonthIntervalType
                || OTHER_SCALARS.contains(type);
    }
}
