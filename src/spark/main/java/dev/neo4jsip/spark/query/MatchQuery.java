package dev.neo4jsip.spark.query;

import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.spark.pack.Block;
import dev.neo4jsip.spark.task.Cursors;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** Every match of the pattern. */
final class MatchQuery implements BlockQuery {
    private final PreparedPattern prepared;
    private final Map<Pattern, MatchCells> mappings = new HashMap<>();
    private final @Nullable RowReducer reducer;

    MatchQuery(PreparedPattern prepared) {
        this.prepared = prepared;
        MatchCells.requireSingleElements(prepared.pattern());
        reducer = RowLimit.ifSet(prepared.config().limit, row -> true);
    }

    @Override
    public List<StructField> cells() {
        return MatchCells.cells(prepared.layout(), showsAllChoices());
    }

    @Override
    public List<Column> columns() {
        return MatchCells.columns();
    }

    @Override
    public Cursor<@Nullable Object[]> ask(Block block) {
        return Cursors.map(
                prepared.scan(block).matches(),
                match -> mappings.computeIfAbsent(
                                match.pattern(), fixed -> new MatchCells(prepared.layout(), fixed, showsAllChoices()))
                        .row(block, match, block.key(match.graph())));
    }

    @Override
    public @Nullable RowReducer reducer() {
        return reducer;
    }

    private boolean showsAllChoices() {
        return prepared.config().parallel == Parallel.ALL;
    }
}
