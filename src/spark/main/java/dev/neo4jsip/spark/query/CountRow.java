package dev.neo4jsip.spark.query;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.createStructField;

import dev.neo4jsip.scan.Count;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** A count, and its cells. {@code graph} is null for a total. */
record CountRow(
        @Nullable Object graph,
        BigInteger matches,
        boolean complete,
        long searchNanos,
        long searchNodes,
        long failures) {
    static final List<StructField> CELLS = List.of(
            createStructField("count", LongType, true),
            createStructField("exactCount", StringType, false),
            createStructField("complete", BooleanType, false),
            createStructField("searchNanos", LongType, false),
            createStructField("searchNodes", LongType, false),
            createStructField("failures", LongType, false));

    static CountRow of(@Nullable Object graph, Count count) {
        return new CountRow(
                graph, count.matches(), count.complete(), count.nanos(), count.searchNodes(), count.failures());
    }

    static CountRow zero(@Nullable Object graph, boolean complete) {
        return new CountRow(graph, BigInteger.ZERO, complete, 0, 0, 0);
    }

    static CountRow read(@Nullable Object[] row) {
        return new CountRow(
                row[BlockQuery.GRAPH],
                new BigInteger(String.valueOf(row[2])),
                Boolean.TRUE.equals(row[3]),
                (Long) Objects.requireNonNull(row[4]),
                (Long) Objects.requireNonNull(row[5]),
                (Long) Objects.requireNonNull(row[6]));
    }

    static List<Column> columns() {
        Column stats = struct(col("searchNanos").divide(1e6).as("searchMs"), col("searchNodes"), col("failures"));
        return List.of(col("count"), col("exactCount"), col("complete"), stats.as("stats"));
    }

    @Nullable
    Object[] cells() {
        Long count = matches.bitLength() < Long.SIZE ? matches.longValue() : null;
        return new @Nullable Object[] {graph, count, matches.toString(), complete, searchNanos, searchNodes, failures};
    }

    CountRow plus(CountRow other) {
        return new CountRow(
                null,
                matches.add(other.matches),
                complete && other.complete,
                searchNanos + other.searchNanos,
                searchNodes + other.searchNodes,
                failures + other.failures);
    }

    CountRow cutTo(BigInteger fewer) {
        return new CountRow(graph, fewer, false, searchNanos, searchNodes, failures);
    }
}
