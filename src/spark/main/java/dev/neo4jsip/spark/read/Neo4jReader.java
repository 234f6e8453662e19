package dev.neo4jsip.spark.read;

import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.createArrayType;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;

/**
 * Reads a database's graphs through the Neo4j connector. The connector's own partitions rerun a query with {@code SKIP} and
 * {@code LIMIT}, which is right only in a stable order and would sort everything for each. So each partition is a query of its
 * own, over a range of node ids.
 */
public final class Neo4jReader {
    private static final String CONNECTOR = "org.neo4j.spark.DataSource";
    private static final long IDS_PER_SLICE = 250_000;
    private static final int FEWEST_SLICES = 2;
    private static final int MOST_SLICES = 64;
    private static final List<String> OWN_OPTIONS = List.of("query", "labels", "relationship", "gds", "partitions");
    private static final DataType TEXTS = createArrayType(StringType);

    private final SparkSession spark;
    private final Map<String, String> connection;
    private final PackConfig config;
    private final ScopeCypher cypher;

    public Neo4jReader(SparkSession spark, Map<String, String> connection, PackConfig config) {
        for (String option : connection.keySet()) {
            if (OWN_OPTIONS.stream().anyMatch(option::equalsIgnoreCase)) {
                throw new IllegalArgumentException(
                        "The connector option '" + option + "' is set by the job. Say what to read in the config");
            }
        }
        this.spark = spark;
        this.connection = connection;
        this.config = config;
        cypher = new ScopeCypher(config);
    }

    public ElementTable read() {
        Row survey = load(
                        cypher.survey(),
                        new StructType().add("lastId", LongType).add("keyTypes", TEXTS))
                .collectAsList()
                .get(0);
        IdType keyType = keyType(survey.getList(1));
        long ids = survey.isNullAt(0) ? 0 : survey.getLong(0) + 1;
        StructType keyed = new StructType().add("graph", keyType.inSpark()).add("id", LongType);
        Dataset<Row> nodes = inSlices(
                ids,
                (from, to) -> cypher.nodes(from, to, keyType),
                withProperties(keyed.add("labels", TEXTS), config.nodeProperties()));
        Dataset<Row> relationships = inSlices(
                ids,
                (from, to) -> cypher.relationships(from, to, keyType),
                withProperties(
                        keyed.add("source", LongType).add("target", LongType).add("type", StringType),
                        config.relationshipProperties()));
        return ElementTable.ofNeo4j(nodes, relationships, config);
    }

    private IdType keyType(List<String> found) {
        List<String> types = found.stream()
                .map(type -> type.replace(" NOT NULL", ""))
                .sorted()
                .toList();
        if (types.equals(List.of("INTEGER"))) {
            return IdType.INTEGER;
        }
        if (types.equals(List.of("STRING")) || types.equals(List.of("DATE"))) {
            return IdType.TEXT;
        }
        throw new IllegalArgumentException(
                types.isEmpty()
                        ? "No node in scope is in a graph. Say what divides the database with 'graphProperty' (by default"
                                + " 'graph') or 'graphRelationship'"
                        : "The values of '" + config.graphProperty()
                                + "' must be all integers, all strings or all dates to serve as keys, but are "
                                + types);
    }

    private static StructType withProperties(StructType fixed, List<String> keys) {
        StructType schema = fixed;
        for (int i = 0; i < keys.size(); i++) {
            schema = schema.add(ScopeCypher.propertyColumn(i), TEXTS);
        }
        return schema;
    }

    private Dataset<Row> inSlices(long ids, BiFunction<Long, Long, String> query, StructType schema) {
        int slices = (int) Math.max(FEWEST_SLICES, Math.min(MOST_SLICES, ids / IDS_PER_SLICE));
        return IntStream.range(0, slices)
                .mapToObj(slice -> load(query.apply(ids * slice / slices, ids * (slice + 1) / slices - 1), schema))
                .reduce(Dataset::union)
                .orElseThrow();
    }

    private Dataset<Row> load(String query, StructType schema) {
        return spark.read()
                .format(CONNECTOR)
                .options(connection)
                .option("query", query)
                .schema(schema)
                .load();
    }
}
