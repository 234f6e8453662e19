package dev.neo4jsip.spark.pack;

import static org.apache.spark.sql.functions.col;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.spark.read.ElementTable;
import dev.neo4jsip.spark.read.PropertyColumn;
import dev.neo4jsip.spark.read.TableLayout;
import dev.neo4jsip.spark.task.Cursors;
import dev.neo4jsip.spark.task.TaskGuard;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Cuts a partition's rows, which come sorted by graph, into blocks. */
public final class Packer implements Cursor<Block> {
    /** Enough that compiling a pattern for a block costs little beside scanning it, and about 50 MB. */
    public static final int BLOCK_ELEMENTS = 2_000_000;

    private final Iterator<Row> rows;
    private final TableLayout layout;
    private final Supplier<BlockBuilder> builders;
    private final int blockElements;
    private final Guard guard = new TaskGuard();
    private @Nullable Row ahead;

    private Packer(Iterator<Row> rows, TableLayout layout, Supplier<BlockBuilder> builders, int blockElements) {
        this.rows = rows;
        this.layout = layout;
        this.builders = builders;
        this.blockElements = blockElements;
        ahead = rows.hasNext() ? rows.next() : null;
    }

    /** There is always a partition, since a total must come from somewhere. */
    public static JavaRDD<Block> pack(ElementTable table, int blockElements) {
        TableLayout layout = table.layout();
        List<PropertyColumn> ofNodes = table.nodeProperties();
        List<PropertyColumn> ofRelationships = table.relationshipProperties();
        Column graph = col(ElementTable.columnName(ElementTable.GRAPH));
        int partitions = layout.config().partitions();
        Dataset<Row> shuffled =
                partitions == 0 ? table.rows().repartition(graph) : table.rows().repartition(partitions, graph);
        JavaRDD<Row> rows = shuffled.sortWithinPartitions(graph).javaRDD();
        if (rows.getNumPartitions() == 0) {
            rows = JavaSparkContext.fromSparkContext(rows.context()).parallelize(List.of(), 1);
        }
        return rows.mapPartitions(partition -> Cursors.iterator(new Packer(
                        partition, layout, () -> new BlockBuilder(layout, ofNodes, ofRelationships), blockElements)))
                .setName("neo4j-sip blocks");
    }

    @Override
    public @Nullable Block next() {
        BlockBuilder builder = builders.get();
        for (Row first = ahead; first != null && builder.elements() < blockElements; first = ahead) {
            guard.check();
            GraphRows graph = new GraphRows(first, layout);
            do {
                ahead = rows.hasNext() ? rows.next() : null;
            } while (ahead != null && graph.accept(ahead));
            if (layout.config().scope().includesGraph(graph.key)) {
                builder.add(graph);
            }
        }
        return builder.elements() == 0 ? null : builder.build(guard);
    }

    @Override
    public void close() {}
}
