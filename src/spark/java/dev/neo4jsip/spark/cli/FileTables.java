package dev.neo4jsip.spark.cli;

import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.Format;
import dev.neo4jsip.formats.GraphFile;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A graph file as tables, with the keys and properties that {@code ./sip import} stores. The driver holds the whole file. */
final class FileTables {
    private static final int ELEMENTS_PER_TASK = 500_000;
    private static final StructType KEYS =
            new StructType().add("graph", LongType).add("graphName", StringType);
    private static final StructType NODES = KEYS.add("id", LongType)
            .add("labels", StringType)
            .add("vertex", LongType)
            .add("vertexName", StringType);
    private static final StructType RELATIONSHIPS =
            KEYS.add("source", LongType).add("target", LongType).add("type", StringType);

    private FileTables() {}

    static Tables read(Path file, @Nullable Format format, Supplier<SparkSession> session) {
        List<Graph> graphs = new ArrayList<>();
        GraphFile.forEach(file, format, graph -> graphs.add(new Graph(graphs.size(), graph)));
        long elements = graphs.stream()
                .mapToLong(graph -> (long) graph.labels.length + graph.types.length)
                .sum();
        SparkSession spark = session.get();
        JavaRDD<Graph> spread = JavaSparkContext.fromSparkContext(spark.sparkContext())
                .parallelize(graphs, (int) (1 + elements / ELEMENTS_PER_TASK));
        return new Tables(
                spark.createDataFrame(spread.flatMap(Graph::nodes), NODES),
                spark.createDataFrame(spread.flatMap(Graph::relationships), RELATIONSHIPS));
    }

    /** A few arrays, which travel to a task for far less than rows would. */
    private static final class Graph implements Serializable {
        private static final long serialVersionUID = 1;

        private final long position;
        private final String name;
        private final @Nullable String[] labels;
        private final String[] vertexNames;
        private final int[] sources;
        private final int[] targets;
        private final String[] types;

        Graph(long position, FileGraph graph) {
            this.position = position;
            name = graph.name();
            labels = IntStream.range(0, graph.vertexCount())
                    .mapToObj(v -> graph.labels(v).isEmpty()
                            ? null
                            : graph.labels(v).get(0).intern())
                    .toArray(String[]::new);
            vertexNames = IntStream.range(0, graph.hasVertexNames() ? graph.vertexCount() : 0)
                    .mapToObj(graph::vertexName)
                    .toArray(String[]::new);
            sources = IntStream.range(0, graph.edgeCount()).map(graph::from).toArray();
            targets = IntStream.range(0, graph.edgeCount()).map(graph::to).toArray();
            types = IntStream.range(0, graph.edgeCount())
                    .mapToObj(e -> graph.style(e).type().intern())
                    .toArray(String[]::new);
        }

        Iterator<Row> nodes() {
            return IntStream.range(0, labels.length)
                    .mapToObj(v -> RowFactory.create(
                            position,
                            name,
                            (long) v,
                            labels[v],
                            (long) v,
                            vertexNames.length == 0 ? null : vertexNames[v]))
                    .iterator();
        }

        Iterator<Row> relationships() {
            return IntStream.range(0, types.length)
                    .mapToObj(e -> RowFactory.create(position, name, (long) sources[e], (long) targets[e], types[e]))
                    .iterator();
        }
    }
}
