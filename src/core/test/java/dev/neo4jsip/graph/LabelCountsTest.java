package dev.neo4jsip.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.pattern.LabelExpression;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LabelCountsTest {
    @Test
    void smallCountsOfCommonLabelsAreComparedExactly() {
        GraphSet set = setOf(List.of(
                List.of(Set.of("A"), Set.of("A", "B")), List.of(Set.of("A"), Set.of("B"), Set.of()), List.of()));
        assertThat(withRoomFor(set, List.of(Set.of("A"), Set.of("A")), true)).containsExactly(0);
        assertThat(withRoomFor(set, List.of(Set.of("A"), Set.of("A")), false)).containsExactly(0, 1);
        assertThat(withRoomFor(set, Collections.nCopies(3, Set.of()), true)).containsExactly(1);
    }

    @Test
    void aGraphNeedsOneOfTheKindsThatANodeAccepts() {
        GraphSet set = setOf(List.of(List.of(Set.of("F")), List.of(Set.of("C")), List.of(Set.of("Cl"))));
        BitSet halogens = set.groups().index().kindsWith("F");
        halogens.or(set.groups().index().kindsWith("Cl"));
        assertThat(set.labelCounts().graphsWithRoomFor(List.of(Set.of()), true, List.of(halogens)))
                .containsExactly(0, 2);
    }

    /** With counts that fill their bytes, and more labels than there are bits. */
    @Test
    void aGraphAlwaysHasRoomForPartOfItself() {
        Random random = new Random(1);
        List<List<Set<String>>> graphs = new ArrayList<>();
        while (graphs.size() < 200) {
            int labels = 1 + random.nextInt(graphs.size() % 2 == 0 ? 4 : 100);
            graphs.add(IntStream.range(0, random.nextInt(700))
                    .mapToObj(v -> Set.copyOf(List.of("L" + random.nextInt(labels), "L" + random.nextInt(labels))))
                    .toList());
        }
        GraphSet set = setOf(graphs);
        for (int graph = 0; graph < graphs.size(); graph++) {
            List<Set<String>> part = graphs.get(graph)
                    .subList(0, random.nextInt(graphs.get(graph).size() + 1));
            assertThat(withRoomFor(set, part, true)).contains(graph);
            assertThat(withRoomFor(set, graphs.get(graph), true)).contains(graph);
        }
    }

    private static int[] withRoomFor(GraphSet set, List<Set<String>> wanted, boolean distinct) {
        List<BitSet> kinds = wanted.stream()
                .map(labels ->
                        LabelExpression.allOf(labels).kindsIn(set.groups().index()))
                .toList();
        return set.labelCounts().graphsWithRoomFor(wanted, distinct, kinds);
    }

    private static GraphSet setOf(List<List<Set<String>>> graphs) {
        GraphSetBuilder builder = new GraphSetBuilder();
        for (List<Set<String>> vertices : graphs) {
            int graph = builder.addGraph(null);
            vertices.forEach(labels -> builder.addVertex(graph, builder.labelSet(labels), 0));
        }
        return builder.build();
    }
}
