package dev.neo4jsip.spark.cli;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A node and a relationship table, which are stored as Parquet in one folder. */
record Tables(Dataset<Row> nodes, Dataset<Row> relationships) {
    private static final String NODES = "/nodes";
    private static final String RELATIONSHIPS = "/relationships";

    static Tables read(SparkSession spark, String folder) {
        return new Tables(spark.read().parquet(folder + NODES), spark.read().parquet(folder + RELATIONSHIPS));
    }

    void write(String folder) {
        nodes.write().parquet(folder + NODES);
        relationships.write().parquet(folder + RELATIONSHIPS);
    }
}
