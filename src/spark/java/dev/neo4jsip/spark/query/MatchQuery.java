package dev.neo4jsip.spark.query;

import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.spark.pack.Block;
import dev.neo4jsip.spark.task.Cursors;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** Every match of the pattern. */
final class MatchQuery implements BlockQuery {
    private final PreparedPattern prepared;
    private final MatchCells mapping;
    private final @Nullable RowReducer reducer;

    MatchQuery(PreparedPattern prepared) {
        this.prepared = prepared;
        mapping = new MatchCells(prepared.layout(), prepared.pattern());
        reducer = RowLimit.ifSet(prepared.config().limit, row -> true);
    }

    @Override
    public List<StructField> cells() {
        return MatchCells.cells(prepared.layout());
    }

    @Override
    public List<Column> columns() {
        return MatchCells.columns();
    }

    @Override
    public Cursor<@Nullable Object[]> ask(Block block) {
        return Cursors.map(
                prepared.scan(block).matches(), match -> mapping.row(block, match, block.key(match.graph())));
    }

    @Override
    public @Nullable RowReducer reducer() {
        return reducer;
    }
}
