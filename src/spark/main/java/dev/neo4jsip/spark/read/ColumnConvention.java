package dev.neo4jsip.spark.read;

import org.apache.spark.sql.types.StructField;

/** Where a pair of tables keeps the graph's key and the properties. */
interface ColumnConvention {
    String keyColumn();

    /** {@code position} is that of the key among the table's packed properties. */
    String propertyColumn(String key, int position);

    PropertyColumn.Form formOf(InputTable table, StructField property);

    /** A user's tables: a column has the name and the type of what it holds. */
    record Named(String keyColumn) implements ColumnConvention {
        @Override
        public String propertyColumn(String key, int position) {
            return key;
        }

        @Override
        public PropertyColumn.Form formOf(InputTable table, StructField property) {
            return PropertyColumn.Form.of(table, property);
        }
    }

    /** The tables that {@link ScopeCypher} gives: properties are numbered, and are {@link TaggedText}. */
    record Numbered() implements ColumnConvention {
        @Override
        public String keyColumn() {
            return "graph";
        }

        @Override
        public String propertyColumn(String key, int position) {
            return ScopeCypher.propertyColumn(position);
        }

        @Override
        public PropertyColumn.Form formOf(InputTable table, StructField property) {
            return PropertyColumn.Form.TAGGED_TEXT;
        }
    }
}
