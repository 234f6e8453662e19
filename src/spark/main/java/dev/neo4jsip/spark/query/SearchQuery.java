package dev.neo4jsip.spark.query;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.createStructField;

import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Hit;
import dev.neo4jsip.spark.pack.Block;
import dev.neo4jsip.spark.task.Cursors;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** Which graphs contain the pattern. */
final class SearchQuery implements BlockQuery {
    private static final int FOUND = 1;

    private final PreparedPattern prepared;
    private final @Nullable RowReducer reducer;

    SearchQuery(PreparedPattern prepared) {
        this.prepared = prepared;
        reducer = RowLimit.ifSet(prepared.config().limit, row -> Boolean.TRUE.equals(row[FOUND]));
    }

    @Override
    public List<StructField> cells() {
        return List.of(createStructField("found", BooleanType, false));
    }

    @Override
    public List<Column> columns() {
        return List.of(when(col("found"), Hit.Status.FOUND.name())
                .otherwise(Hit.Status.UNKNOWN.name())
                .as("status"));
    }

    @Override
    public Cursor<@Nullable Object[]> ask(Block block) {
        return Cursors.map(prepared.scan(block).search(), hit ->
                new Object[] {block.key(hit.graph()), hit.status() == Hit.Status.FOUND});
    }

    @Override
    public @Nullable RowReducer reducer() {
        return reducer;
    }
}
