package dev.neo4jsip.spark.pack;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Properties;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.LongStream;

/** Some whole graphs, in the order of their keys. A graph set's ids are numbers, so text ids are kept beside it. */
@DefaultSerializer(JavaSerializer.class) // Kryo cannot make records or immutable collections.
public final class Block implements Serializable {
    private static final long serialVersionUID = 1;

    public final GraphSet graphs;
    // Empty where the ids are integers. Otherwise, an id in the set is a position here.
    private final List<String> nodeIds;
    private final List<String> relationshipIds;

    public Block(GraphSet graphs, List<String> nodeIds, List<String> relationshipIds) {
        this.graphs = graphs;
        this.nodeIds = List.copyOf(nodeIds);
        this.relationshipIds = List.copyOf(relationshipIds);
    }

    public Object key(int graph) {
        return Objects.requireNonNull(graphs.key(graph));
    }

    public Object nodeId(int vertex) {
        return original(graphs.vertexId(vertex), nodeIds);
    }

    public Object relationshipId(int relationship) {
        return original(graphs.relationshipId(relationship), relationshipIds);
    }

    /** The ids that the set has for some of the node table's. */
    public List<Long> idsInSet(Set<Object> ids) {
        return nodeIds.isEmpty()
                ? ids.stream()
                        .filter(Long.class::isInstance)
                        .map(Long.class::cast)
                        .toList()
                : LongStream.range(0, nodeIds.size())
                        .filter(position -> ids.contains(nodeIds.get((int) position)))
                        .boxed()
                        .toList();
    }

    /** The parts of a {@code GraphBlocks.Size}, in a form that any of Spark's serializers takes. */
    public long[] size() {
        long bytes = graphs.bytes() + Properties.bytesOf(nodeIds) + Properties.bytesOf(relationshipIds);
        return new long[] {graphs.graphCount(), graphs.vertexCount(), graphs.relationshipCount(), bytes};
    }

    private static Object original(long id, List<String> texts) {
        return texts.isEmpty() ? Long.valueOf(id) : texts.get((int) id);
    }
}
