package dev.neo4jsip.spark;

import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** What a graph's key, or an element's id, may be. */
enum IdType {
    INTEGER,
    TEXT;

    DataType inSpark() {
        return this == INTEGER ? DataTypes.LongType : DataTypes.StringType;
    }

    int compare(Object a, Object b) {
        return this == INTEGER ? Long.compare((Long) a, (Long) b) : ((String) a).compareTo((String) b);
    }
}
