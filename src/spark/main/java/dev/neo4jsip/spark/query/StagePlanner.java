package dev.neo4jsip.spark.query;

import static org.apache.spark.sql.functions.col;

import dev.neo4jsip.spark.pack.Block;
import dev.neo4jsip.spark.read.TableLayout;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;

/** Lays a request out as Spark stages: a pass over the blocks, and a second where results span graphs. */
public final class StagePlanner {
    private static final String GRAPH = "graph";
    private static final String PATTERN = "pattern";
    private static final String SEQUENCE = "sequence";

    private StagePlanner() {}

    public static Dataset<Row> plan(SparkSession spark, JavaRDD<Block> blocks, SearchRequest.Checked checked) {
        SearchRequest request = checked.request;
        SearchConfig config = request.config();
        BlockQuery query = checked.first;
        JavaRDD<Row> found = blocks.mapPartitions(partition -> new PartitionScan(request).scan(partition));
        if (config.hasTimeout()) {
            // The clock is running, so the search cannot wait until its rows are read.
            found.persist(StorageLevel.MEMORY_AND_DISK()).count();
        }
        StructType schema = schema(request.layout(), query);
        Dataset<Row> rows = spark.createDataFrame(found, schema);
        if (query.reducer() != null) {
            rows = rows.repartition(col(PATTERN))
                    .sortWithinPartitions(PATTERN, GRAPH, SEQUENCE)
                    .mapPartitions(
                            (MapPartitionsFunction<Row, Row>) gathered -> new PartitionScan(request).merge(gathered),
                            Encoders.row(schema));
        }
        return rows.select(columns(request, query));
    }

    /** A query's row, followed by the two cells that {@link PartitionScan} adds. */
    private static StructType schema(TableLayout layout, BlockQuery query) {
        StructType schema = new StructType().add(GRAPH, layout.keyType().inSpark());
        for (StructField cell : query.cells()) {
            schema = schema.add(cell);
        }
        return schema.add(PATTERN, DataTypes.IntegerType, false).add(SEQUENCE, DataTypes.LongType, false);
    }

    private static Column[] columns(SearchRequest request, BlockQuery query) {
        List<Column> columns = new ArrayList<>();
        List<String> names = request.names();
        if (names != null) {
            columns.add(functions
                    .lit(names.toArray(String[]::new))
                    .apply(col(PATTERN))
                    .as(PATTERN));
        }
        columns.add(col(GRAPH));
        columns.addAll(query.columns());
        return columns.toArray(Column[]::new);
    }
}
