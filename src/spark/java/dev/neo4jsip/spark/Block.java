package dev.neo4jsip.spark;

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
final class Block implements Serializable {
    private static final long serialVersionUID = 1;

    final GraphSet graphs;
    // Empty where the ids are integers. Otherwise, an id in the set is a position here.
    private final List<String> nodeIds;
    private final List<String> relationshipIds;

    Block(GraphSet graphs, List<String> nodeIds, List<String> relationshipIds) {
        this.graphs = graphs;
        this.nodeIds = List.copyOf(nodeIds);
        this.relationshipIds = List.copyOf(relationshipIds);
    }

    Object key(int graph) {
        return Objects.requireNonNull(graphs.key(graph));
    }

    Object nodeId(int vertex) {
        return original(graphs.vertexId(vertex), nodeIds);
    }

    Object relationshipId(int relationship) {
        return original(graphs.relationshipId(relationship), relationshipIds);
    }

    /** The ids that the set has for some of the node table's. */
    List<Long> idsInSet(Set<Object> ids) {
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

    /** The parts of a {@link GraphBlocks.Size}, in a form that any of Spark's serializers takes. */
    long[] size() {
        long bytes = graphs.bytes() + Properties.bytesOf(nodeIds) + Properties.bytesOf(relationshipIds);
        return new long[] {graphs.graphCount(), graphs.vertexCount(), graphs.relationshipCount(), bytes};
    }

    private static Object original(long id, List<String> texts) {
        return texts.isEmpty() ? Long.valueOf(id) : texts.get((int) id);
    }
}
