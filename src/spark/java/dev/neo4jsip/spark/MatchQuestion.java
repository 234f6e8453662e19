package dev.neo4jsip.spark;

import dev.neo4jsip.scan.Cursor;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** Every match of the pattern. */
final class MatchQuestion implements Question {
    private final Query query;
    private final MatchCells mapping;
    private final @Nullable Sieve sieve;

    MatchQuestion(Query query) {
        this.query = query;
        mapping = new MatchCells(query.layout(), query.pattern());
        sieve = RowLimit.ifSet(query.config().limit, row -> true);
    }

    @Override
    public List<StructField> cells() {
        return MatchCells.cells(query.layout());
    }

    @Override
    public List<Column> columns() {
        return MatchCells.columns();
    }

    @Override
    public Cursor<@Nullable Object[]> ask(Block block) {
        return Cursors.map(query.scan(block).matches(), match -> mapping.row(block, match, block.key(match.graph())));
    }

    @Override
    public @Nullable Sieve sieve() {
        return sieve;
    }
}
