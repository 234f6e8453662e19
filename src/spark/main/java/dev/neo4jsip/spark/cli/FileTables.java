package dev.neo4jsip.spark.cli;

import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.ReadOptions;
import dev.neo4jsip.formats.graphs.GraphFile;
import dev.neo4jsip.spark.read.FileColumns;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** A graph file as tables, with the keys and properties that {@code ./sip import} stores. */
final class FileTables {
    private static final int ELEMENTS_PER_PART = 500_000;
    private static final StructType KEYS =
            new StructType().add("graph", LongType).add("graphName", StringType);

    private final Supplier<SparkSession> session;
    private final DriverParts<TravellingGraph> parts;
    private final FileColumns nodeColumns = new FileColumns();
    private final FileColumns relationshipColumns = new FileColumns();
    private long graphs;
    private boolean hasSeveralLabels;

    FileTables(Supplier<SparkSession> session) {
        this(session, ELEMENTS_PER_PART);
    }

    FileTables(Supplier<SparkSession> session, int elementsPerPart) {
        this.session = session;
        parts = new DriverParts<>(session, elementsPerPart);
    }

    Tables read(Path file, ReadOptions options, Consumer<String> summary) {
        try (GraphFile opened = GraphFile.open(file, options)) {
            for (FileGraph graph = opened.next(); graph != null; graph = opened.next()) {
                add(graph);
            }
            summary.accept(opened.summary());
        }
        return tables(parts.finish());
    }

    private void add(FileGraph graph) {
        TravellingGraph travelling = new TravellingGraph(graphs++, graph);
        travelling.vertexProperties.forEach(nodeColumns::admit);
        travelling.edgeProperties.forEach(relationshipColumns::admit);
        hasSeveralLabels |= travelling.hasSeveralLabels();
        parts.add(travelling, (long) graph.vertexCount() + graph.edgeCount());
    }

    private Tables tables(JavaRDD<TravellingGraph> all) {
        StructType nodes = KEYS.add("id", LongType)
                .add("labels", hasSeveralLabels ? DataTypes.createArrayType(StringType) : StringType)
                .add("vertex", LongType)
                .add("vertexName", StringType);
        StructType relationships =
                KEYS.add("source", LongType).add("target", LongType).add("type", StringType);
        // The tasks take these along, and not this object.
        FileColumns ofNodes = nodeColumns;
        FileColumns ofRelationships = relationshipColumns;
        boolean labelLists = hasSeveralLabels;
        return new Tables(
                session.get()
                        .createDataFrame(all.flatMap(graph -> graph.nodes(ofNodes, labelLists)), ofNodes.after(nodes)),
                session.get()
                        .createDataFrame(
                                all.flatMap(graph -> graph.relationships(ofRelationships)),
                                ofRelationships.after(relationships)));
    }
}
