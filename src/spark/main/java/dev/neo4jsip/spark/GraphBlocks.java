package dev.neo4jsip.spark;

import dev.neo4jsip.spark.pack.Block;
import dev.neo4jsip.spark.pack.Packer;
import dev.neo4jsip.spark.query.Procedure;
import dev.neo4jsip.spark.query.SearchRequest;
import dev.neo4jsip.spark.query.StagePlanner;
import dev.neo4jsip.spark.read.ElementTable;
import dev.neo4jsip.spark.read.Neo4jReader;
import dev.neo4jsip.spark.read.PackConfig;
import dev.neo4jsip.spark.read.TableLayout;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;

/**
 * A collection of graphs, packed into blocks of adjacency arrays across a cluster.
 *
 * <pre>{@code
 * GraphBlocks molecules = GraphBlocks.pack(atoms, bonds, Map.of("graphProperty", "molecule")).cache();
 * molecules.search("(:O)--(c:C)--(:O), (c)--(:N)").show();
 * }</pre>
 *
 * Packing shuffles every row once, and costs as much as hundreds of searches, so cache the blocks for more than one. A
 * pattern is text or a map, and a config is a procedure's. Both are checked at the call, and the search runs when its
 * DataFrame is read. The methods ending in {@code Each} take patterns by name, run them in one pass, and add the column
 * {@code pattern}.
 */
public final class GraphBlocks {
    private final SparkSession spark;
    private final TableLayout layout;
    private final JavaRDD<Block> blocks;

    /** {@code bytes} is roughly the heap that the blocks take when cached. */
    public record Size(long graphs, long nodeCount, long relationshipCount, long bytes) {}

    GraphBlocks(ElementTable table, int blockElements) {
        spark = table.rows().sparkSession();
        layout = table.layout();
        blocks = Packer.pack(table, blockElements);
    }

    public static GraphBlocks pack(Dataset<Row> nodes, Dataset<Row> relationships) {
        return pack(nodes, relationships, Map.of());
    }

    /**
     * Packs two tables. A fault in their columns is reported here, and a bad row when the blocks are first used.
     *
     * @param nodes with the columns {@code graph}, {@code id} and, optionally, {@code labels}
     * @param relationships with {@code graph}, {@code source}, {@code target} and, optionally, {@code type} and {@code id}
     * @param config the keys of {@code sip.snapshot.create} that say what to keep, and {@code partitions}
     */
    public static GraphBlocks pack(Dataset<Row> nodes, Dataset<Row> relationships, Map<String, ?> config) {
        return new GraphBlocks(ElementTable.of(nodes, relationships, PackConfig.read(config)), Packer.BLOCK_ELEMENTS);
    }

    /**
     * Packs a database, which needs no plugin. The Neo4j connector for Spark must be on the class path.
     *
     * @param connection the connector's options, such as {@code url} and {@code database}
     */
    public static GraphBlocks fromNeo4j(SparkSession spark, Map<String, String> connection, Map<String, ?> config) {
        return new GraphBlocks(
                new Neo4jReader(spark, connection, PackConfig.read(config)).read(), Packer.BLOCK_ELEMENTS);
    }

    /** Keeps the blocks from their first use on: in memory, and on disk where that runs out. */
    public GraphBlocks cache() {
        return persist(StorageLevel.MEMORY_AND_DISK());
    }

    public GraphBlocks persist(StorageLevel level) {
        blocks.persist(level);
        return this;
    }

    public void unpersist() {
        blocks.unpersist();
    }

    /** Visits every block, so it also checks all rows and fills the cache. */
    public Size size() {
        long[] total = blocks.map(Block::size).fold(new long[4], (a, b) -> {
            return new long[] {a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]};
        });
        return new Size(total[0], total[1], total[2], total[3]);
    }

    public Dataset<Row> search(Object pattern) {
        return search(pattern, Map.of());
    }

    /** As {@code sip.search}: {@code graph} and {@code status}. */
    public Dataset<Row> search(Object pattern, Map<String, ?> config) {
        return ask(Procedure.SEARCH, pattern, config);
    }

    public Dataset<Row> searchEach(Map<String, ?> patterns, Map<String, ?> config) {
        return askEach(Procedure.SEARCH, patterns, config);
    }

    public Dataset<Row> matches(Object pattern) {
        return matches(pattern, Map.of());
    }

    /** As {@code sip.match}: {@code graph}, and the maps {@code nodes} and {@code relationships}. */
    public Dataset<Row> matches(Object pattern, Map<String, ?> config) {
        return ask(Procedure.MATCH, pattern, config);
    }

    public Dataset<Row> matchesEach(Map<String, ?> patterns, Map<String, ?> config) {
        return askEach(Procedure.MATCH, patterns, config);
    }

    public Dataset<Row> count(Object pattern) {
        return count(pattern, Map.of());
    }

    /** As {@code sip.count}: {@code graph}, {@code count}, {@code exactCount}, {@code complete} and {@code stats}. */
    public Dataset<Row> count(Object pattern, Map<String, ?> config) {
        return ask(Procedure.COUNT, pattern, config);
    }

    public Dataset<Row> countEach(Map<String, ?> patterns, Map<String, ?> config) {
        return askEach(Procedure.COUNT, patterns, config);
    }

    public Dataset<Row> mcs(Object pattern) {
        return mcs(pattern, Map.of());
    }

    /** As {@code sip.mcs}: {@code graph}, {@code size}, {@code similarity}, {@code optimal}, and the maps of a match. */
    public Dataset<Row> mcs(Object pattern, Map<String, ?> config) {
        return ask(Procedure.MCS, pattern, config);
    }

    public Dataset<Row> mcsEach(Map<String, ?> patterns, Map<String, ?> config) {
        return askEach(Procedure.MCS, patterns, config);
    }

    private Dataset<Row> ask(Procedure procedure, Object pattern, Map<String, ?> config) {
        return StagePlanner.plan(spark, blocks, SearchRequest.of(procedure, layout, pattern, config));
    }

    private Dataset<Row> askEach(Procedure procedure, Map<String, ?> patterns, Map<String, ?> config) {
        return StagePlanner.plan(spark, blocks, SearchRequest.ofEach(procedure, layout, patterns, config));
    }
}
