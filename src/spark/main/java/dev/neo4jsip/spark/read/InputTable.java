package dev.neo4jsip.spark.read;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/** A user's node or relationship table, with errors that name it and the column. */
final class InputTable {
    private static final List<DataType> INTEGERS =
            List.of(DataTypes.LongType, DataTypes.IntegerType, DataTypes.ShortType, DataTypes.ByteType);

    final Dataset<Row> rows;
    private final String name;

    InputTable(String name, Dataset<Row> rows) {
        this.name = name;
        this.rows = rows;
    }

    /** The column with the first of the names that there is. As in Spark, case matters only to tell two apart. */
    Optional<StructField> find(String... names) {
        List<StructField> fields = Arrays.asList(rows.schema().fields());
        return Arrays.stream(names)
                .flatMap(wanted -> Stream.concat(
                        fields.stream().filter(field -> field.name().equals(wanted)),
                        fields.stream().filter(field -> field.name().equalsIgnoreCase(wanted))))
                .findFirst();
    }

    StructField require(String... names) {
        return find(names)
                .orElseThrow(() -> new IllegalArgumentException("The " + name + " table has no column '" + names[0]
                        + "'. Its columns are " + Arrays.toString(rows.columns())));
    }

    Column column(StructField field) {
        return rows.col("`" + field.name().replace("`", "``") + "`");
    }

    IdType idType(StructField field) {
        if (INTEGERS.contains(field.dataType())) {
            return IdType.INTEGER;
        }
        if (field.dataType().equals(DataTypes.StringType)) {
            return IdType.TEXT;
        }
        throw wrongType(field, "integers or strings");
    }

    /** A column of keys or ids that refers to one in the node table. */
    Column reference(IdType type, String... names) {
        StructField field = require(names);
        if (idType(field) != type) {
            throw wrongType(field, (type == IdType.INTEGER ? "integers" : "strings") + ", as in the node table");
        }
        return column(field).cast(type.inSpark());
    }

    IllegalArgumentException wrongType(StructField field, String expected) {
        return new IllegalArgumentException("The column '" + field.name() + "' of the " + name + " table must hold "
                + expected + ", but is " + field.dataType().simpleString() + ". Cast it");
    }
}
