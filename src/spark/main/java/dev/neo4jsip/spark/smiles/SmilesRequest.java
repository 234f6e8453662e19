package dev.neo4jsip.spark.smiles;

import dev.neo4jsip.chem.query.Query;
import dev.neo4jsip.config.ConfigKeys;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.spark.values.CypherValues;
import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * A call as it travels to the tasks, each of which reads the queries and the config for itself.
 *
 * @param texts the queries, in the order of their names
 */
public record SmilesRequest(
        ConfigKeys procedure,
        SmilesColumn column,
        Map<String, String> texts,
        Map<String, @Nullable Object> settings,
        Instant calledAt)
        implements Serializable {
    private static final String ORDER = "_sip_order";

    public static SmilesRequest search(SmilesColumn column, String query, Map<String, ?> config) {
        return of(ConfigKeys.CHEM_SEARCH, column, Map.of("", query), config);
    }

    public static SmilesRequest screen(SmilesColumn column, Map<String, String> queries, Map<String, ?> config) {
        return of(ConfigKeys.CHEM_SCREEN, column, queries, config);
    }

    public static SmilesRequest invalid(SmilesColumn column, Map<String, ?> config) {
        return of(ConfigKeys.CHEM_INVALID, column, Map.of(), config);
    }

    private static SmilesRequest of(
            ConfigKeys procedure, SmilesColumn column, Map<String, String> texts, Map<String, ?> config) {
        return new SmilesRequest(procedure, column, new TreeMap<>(texts), CypherValues.of(config), Instant.now());
    }

    public Dataset<Row> run(Dataset<Row> table) {
        SmilesConfig config = config();
        // A mistake is reported at the call, and not by a failing task.
        queries(config);
        StructType schema = schemaAfter(table.schema());
        JavaRDD<Row> found = table.javaRDD().mapPartitions(rows -> new SmilesScan(this).scan(rows));
        if (config.hasTimeout()) {
            // The clock is running, so the search cannot wait until its rows are read.
            found.persist(StorageLevel.MEMORY_AND_DISK()).count();
        }
        Dataset<Row> rows = table.sparkSession().createDataFrame(found, schema);
        return config.limit == Options.NONE ? rows : first(rows, config.limit);
    }

    /** Spark's own limit would take those of whichever partitions finish first. */
    private static Dataset<Row> first(Dataset<Row> rows, long limit) {
        if (limit > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("On Spark, 'limit' can be at most " + Integer.MAX_VALUE);
        }
        return rows.withColumn(ORDER, functions.monotonically_increasing_id())
                .orderBy(ORDER)
                .limit((int) limit)
                .drop(ORDER);
    }

    private StructType schemaAfter(StructType table) {
        return switch (procedure) {
            case CHEM_SCREEN -> adding(table, "names", DataTypes.createArrayType(DataTypes.StringType, false));
            case CHEM_INVALID -> adding(table, "error", DataTypes.StringType);
            default -> table;
        };
    }

    private static StructType adding(StructType table, String name, DataType type) {
        if (Stream.of(table.fieldNames()).anyMatch(name::equalsIgnoreCase)) {
            throw new IllegalArgumentException(
                    "The result adds the column '" + name + "', which the table has already. Rename that one");
        }
        return table.add(name, type, false);
    }

    SmilesConfig config() {
        return new SmilesConfig(procedure, settings, calledAt);
    }

    List<Query> queries(SmilesConfig config) {
        return texts.entrySet().stream()
                .map(named -> query(named.getKey(), named.getValue(), config))
                .toList();
    }

    private Query query(String name, @Nullable String text, SmilesConfig config) {
        if (text == null) {
            throw new IllegalArgumentException("The query '" + name + "' must be a string, but is null");
        }
        try {
            return config.query(text);
        } catch (IllegalArgumentException e) {
            throw procedure == ConfigKeys.CHEM_SCREEN
                    ? new IllegalArgumentException("The query '" + name + "' is refused. " + e.getMessage())
                    : e;
        }
    }
}
