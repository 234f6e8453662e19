package dev.neo4jsip.spark.query;

import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.spark.pack.Block;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** What one task asks of each of its blocks for one pattern. A row is an array of cells, with the graph's key first. */
interface BlockQuery {
    int GRAPH = 0;

    /** The cells after the key. */
    List<StructField> cells();

    /** The result's columns after {@code graph}, made from the cells. */
    List<Column> columns();

    /** In the order of the graphs. */
    Cursor<@Nullable Object[]> ask(Block block);

    /** Null if a row depends on no other graph's. */
    @Nullable
    RowReducer reducer();
}
