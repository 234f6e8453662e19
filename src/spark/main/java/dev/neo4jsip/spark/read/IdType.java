package dev.neo4jsip.spark.read;

import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** What a graph's key, or an element's id, may be. */
public enum IdType {
    INTEGER,
    TEXT;

    public DataType inSpark() {
        return this == INTEGER ? DataTypes.LongType : DataTypes.StringType;
    }

    public int compare(Object a, Object b) {
        return this == INTEGER ? Long.compare((Long) a, (Long) b) : ((String) a).compareTo((String) b);
    }
}
