package dev.neo4jsip.spark.read;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The columns for a file's properties. Numbers, strings or booleans of one kind get Spark's type. Any other column is
 * {@link TaggedText}, which keeps mixed types, time zones and nanoseconds.
 */
public final class FileColumns implements Serializable {
    // Keys in a column's metadata.
    static final String IS_TAGGED = "sip.tagged";

    static final String IS_RENAMED = "sip.renamed";

    /** Goes before the key of a property whose own name would give the column another meaning. */
    static final String PREFIX = "property_";

    private static final long serialVersionUID = 1;
    private static final Set<String> RESERVED =
            Set.of("graph", "graphname", "vertex", "vertexname", "id", "labels", "source", "target", "type");
    private static final Map<Class<?>, DataType> PLAIN = Map.of(
            Long.class, DataTypes.LongType,
            Double.class, DataTypes.DoubleType,
            String.class, DataTypes.StringType,
            Boolean.class, DataTypes.BooleanType);

    private final LinkedHashMap<String, Class<?>> kinds = new LinkedHashMap<>();

    /** Widens the key's column so that it can hold these values. */
    public void admit(String key, @Nullable Object[] values) {
        for (Object value : values) {
            if (value != null) {
                kinds.merge(key, value.getClass(), (a, b) -> a.equals(b) ? a : Object.class);
            }
        }
    }

    public StructType after(StructType fixed) {
        StructType all = fixed;
        for (Map.Entry<String, Class<?>> column : kinds.entrySet()) {
            String name = column.getKey();
            MetadataBuilder metadata = new MetadataBuilder();
            if (RESERVED.contains(name.toLowerCase(Locale.ROOT))) {
                name = PREFIX + name;
                metadata.putBoolean(IS_RENAMED, true);
            }
            DataType type = PLAIN.get(column.getValue());
            if (type == null) {
                type = DataTypes.createArrayType(DataTypes.StringType);
                metadata.putBoolean(IS_TAGGED, true);
            }
            all = all.add(name, type, true, metadata.build());
        }
        return all;
    }

    /** The fixed cells, and then the element's properties. */
    public Row row(Map<String, @Nullable Object[]> properties, int element, @Nullable Object... fixed) {
        @Nullable Object[] cells = Arrays.copyOf(fixed, fixed.length + kinds.size());
        int at = fixed.length;
        for (Map.Entry<String, Class<?>> column : kinds.entrySet()) {
            @Nullable Object[] values = properties.get(column.getKey());
            Object value = values == null ? null : values[element];
            cells[at++] = (value == null || PLAIN.containsKey(column.getValue())) ? value : TaggedText.write(value);
        }
        return RowFactory.create(cells);
    }
}
