package dev.neo4jsip.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.scan.Count;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.testing.PlainGraph;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A count that finds no room for the leaves jumps back as a listing would. */
class BlockedTailTest {
    @Test
    void twoLeavesWithOneVertexBetweenThemEndTheSearchAtOnce() {
        PlainGraph graph = PlainGraph.complete(12);
        for (String label : List.of("G", "H", "A", "A")) {
            graph.vertices().add(new PlainGraph.Vertex(Set.of(label), Map.of()));
        }
        graph.join(12, 13);
        graph.join(12, 14);
        graph.join(13, 14);
        for (int v = 0; v < 12; v++) {
            graph.join(12, v);
        }
        String pattern = "(:A)--(:H)--(g:G)--(:A), (g)--(:!A)" + "--(:!A)".repeat(6);

        Count count = new Scan(PlainGraph.toSet(List.of(graph)), PatternText.parse(pattern), new Options()).count();

        assertThat(count.matches()).isZero();
        assertThat(count.complete()).isTrue();
        assertThat(count.searchNodes()).isLessThan(100);
    }
}
