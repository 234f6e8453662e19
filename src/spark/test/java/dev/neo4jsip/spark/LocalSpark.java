package dev.neo4jsip.spark;

import static org.assertj.core.api.Assertions.catchThrowable;

import dev.neo4jsip.spark.read.ElementTable;
import dev.neo4jsip.spark.read.PackConfig;
import dev.neo4jsip.testing.PlainGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** A local session that tests share, and tables in it. */
public final class LocalSpark {
    private static final int SMALL_BLOCK = 60;

    private LocalSpark() {}

    public static SparkSession session() {
        return SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.sql.shuffle.partitions", 3)
                .getOrCreate();
    }

    static Dataset<Row> table(String columns, Row... rows) {
        return session().createDataFrame(Arrays.asList(rows), StructType.fromDDL(columns));
    }

    static Row row(Object... cells) {
        return RowFactory.create(cells);
    }

    static GraphBlocks pack(List<PlainGraph> graphs) {
        return pack(graphs, "long", position -> (long) position, 0);
    }

    /** In several partitions of several blocks, from rows in a random order. A key is made as an id is, from a position. */
    static GraphBlocks pack(List<PlainGraph> graphs, String idType, IntFunction<Object> id, long seed) {
        List<Row> nodes = new ArrayList<>();
        List<Row> relationships = new ArrayList<>();
        for (int g = 0; g < graphs.size(); g++) {
            PlainGraph graph = graphs.get(g);
            for (int v = 0; v < graph.vertices().size(); v++) {
                PlainGraph.Vertex vertex = graph.vertices().get(v);
                nodes.add(row(
                        id.apply(g),
                        id.apply(v),
                        vertex.labels().toArray(),
                        vertex.properties().get("x")));
            }
            for (int e = 0; e < graph.edges().size(); e++) {
                PlainGraph.Edge edge = graph.edges().get(e);
                relationships.add(row(
                        id.apply(g),
                        id.apply(e),
                        id.apply(edge.from()),
                        id.apply(edge.to()),
                        edge.type(),
                        edge.properties().get("x")));
            }
        }
        Collections.shuffle(nodes, new Random(seed));
        Collections.shuffle(relationships, new Random(seed));
        ElementTable elements = ElementTable.of(
                table("graph #, id #, labels array<string>, x long".replace("#", idType), nodes.toArray(Row[]::new)),
                table(
                        "graph #, id #, source #, target #, type string, x long".replace("#", idType),
                        relationships.toArray(Row[]::new)),
                PackConfig.read(Map.of("nodeProperties", "x", "relationshipProperties", "x", "partitions", 3)));
        return new GraphBlocks(elements, SMALL_BLOCK);
    }

    /** Each row as its cells with spaces between. */
    static List<String> lines(Dataset<Row> rows, String... columns) {
        return rows.selectExpr(columns).collectAsList().stream()
                .map(row -> row.mkString(" "))
                .toList();
    }

    /** The message of what made a call, or one of its tasks, fail. */
    static String failureOf(ThrowingCallable call) {
        Throwable failure = catchThrowable(call);
        while (failure != null
                && !(failure instanceof RuntimeException
                        && failure.getClass().getName().matches("java.*|dev.*"))) {
            failure = failure.getCause();
        }
        return failure == null ? "no failure of the job's own" : failure.getMessage();
    }
}
