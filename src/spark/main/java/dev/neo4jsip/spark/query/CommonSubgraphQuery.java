package dev.neo4jsip.spark.query;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.createStructField;

import dev.neo4jsip.scan.CommonSubgraph;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.SimilarityScan;
import dev.neo4jsip.scan.TimedOutException;
import dev.neo4jsip.spark.pack.Block;
import dev.neo4jsip.spark.task.Cursors;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** Each graph's maximum common subgraph with the pattern, or those of the most similar graphs. */
final class CommonSubgraphQuery implements BlockQuery {
    static final int SIZE = 1;
    static final int SIMILARITY = 2;
    static final int OPTIMAL = 3;

    private static final List<StructField> SCORES = List.of(
            createStructField("size", LongType, false),
            createStructField("similarity", DoubleType, false),
            createStructField("optimal", BooleanType, false));

    private final PreparedPattern prepared;
    private final SearchConfig config;
    private final @Nullable SimilarityRanking ranking;

    CommonSubgraphQuery(PreparedPattern prepared) {
        this.prepared = prepared;
        MatchCells.requireSingleElements(prepared.pattern());
        config = prepared.config();
        ranking = config.topK == Options.NONE ? null : new SimilarityRanking(config.topK, Math.max(1, config.minSize));
    }

    @Override
    public List<StructField> cells() {
        return Stream.concat(SCORES.stream(), MatchCells.cells(prepared.layout(), false).stream())
                .toList();
    }

    @Override
    public List<Column> columns() {
        return Stream.concat(SCORES.stream().map(score -> col(score.name())), MatchCells.columns().stream())
                .toList();
    }

    @Override
    public Cursor<@Nullable Object[]> ask(Block block) {
        try {
            SimilarityScan scan = new SimilarityScan(
                    block.graphs,
                    prepared.pattern(),
                    config.optionsFor(block),
                    config.connected,
                    config.commonAlgorithm,
                    prepared.guard());
            Cursor<CommonSubgraph> found = ranking == null
                    ? scan.all(config.minSize)
                    : Cursors.of(scan.closest(config.topK, ranking.minSize, ranking.bar())
                            .iterator());
            return Cursors.map(found, common -> row(block, common));
        } catch (TimedOutException beforeTheSearch) {
            return Cursors.map(
                    Cursors.of(config.keysIn(block).iterator()),
                    key -> MatchCells.rowWithoutMatch(key, 0L, 0.0, false));
        }
    }

    @Override
    public @Nullable RowReducer reducer() {
        return ranking;
    }

    private Object[] row(Block block, CommonSubgraph common) {
        Object[] scores = {block.key(common.graph()), (long) common.size(), common.similarity(), common.optimal()};
        return common.size() == 0
                ? MatchCells.rowWithoutMatch(scores)
                : new MatchCells(prepared.layout(), common.pattern(), false).row(block, common.match(), scores);
    }
}
