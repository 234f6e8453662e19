package dev.neo4jsip.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neo4jsip.pattern.values.Values;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GraphSetTest {
    private final GraphSetBuilder builder = new GraphSetBuilder();
    private final int plain = builder.labelSet(List.of());

    @Test
    void idsBeyond32BitsComeBackWhole() {
        int graph = builder.addGraph(null);
        int a = builder.addVertex(graph, plain, 3_000_000_000L);
        int b = builder.addVertex(graph, plain, 1L << 40);
        builder.addRelationship(a, b, builder.type("R"), 4_000_000_000L);
        GraphSet set = builder.build();
        assertThat(List.of(set.vertexId(0), set.vertexId(1), set.relationshipId(0)))
                .containsExactly(3_000_000_000L, 1L << 40, 4_000_000_000L);
    }

    @Test
    void graphsAreSortedByKeyAndMayBeEmpty() {
        builder.addVertex(builder.addGraph(10), plain, 7);
        builder.addGraph(2.5);
        builder.addVertex(builder.addGraph("z"), plain, 8);
        GraphSet set = builder.build(Values::sortOrder, Guard.NONE);
        assertThat(IntStream.range(0, 3).mapToObj(set::key)).containsExactly("z", 2.5, 10);
        assertThat(IntStream.range(0, 4).map(set::firstVertex)).containsExactly(0, 1, 1, 2);
        assertThat(set.vertexId(0)).isEqualTo(8);
    }

    @Test
    void aRelationshipCannotJoinTwoGraphs() {
        int a = builder.addVertex(builder.addGraph(1), plain, 0);
        int b = builder.addVertex(builder.addGraph(2), plain, 1);
        assertThatThrownBy(() -> builder.addRelationship(a, b, builder.type("R"), 9))
                .hasMessage("Relationship 9 joins vertices of different graphs");
    }
}
