package dev.neo4jsip.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.RandomCases;
import dev.neo4jsip.testing.Shapes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class CliqueTest {
    @Property(tries = 200, seed = "4", shrinking = ShrinkingMode.OFF)
    void theLargestCliqueIsFound(@ForAll long seed) {
        RandomCases cases = new RandomCases(seed);
        List<PlainGraph> graphs = new ArrayList<>();
        graphs.add(cases.graph(cases.random.nextInt(16), cases.random.nextDouble()));
        graphs.add(cases.graph(cases.chance(0.05) ? 200 : 30, 0.45));
        graphs.add(cases.graph(cases.random.nextInt(4), 0.3));
        GraphSet set = PlainGraph.toSet(graphs);
        List<Clique> cliques =
                Clique.largest(set, new Options(), Guard.NONE).stream().toList();
        assertThat(cliques).extracting(Clique::graph).containsExactly(0, 1, 2);
        for (Clique clique : cliques) {
            List<BitSet> neighbours = neighboursOf(graphs.get(clique.graph()));
            BitSet members = new BitSet();
            clique.vertices().forEach(v -> members.set((int) set.vertexId(v)));
            BitSet all = new BitSet();
            all.set(0, neighbours.size());
            assertThat(clique.optimal()).isTrue();
            assertThat(largest(members, neighbours))
                    .isEqualTo(clique.vertices().size())
                    .isEqualTo(largest(all, neighbours));
        }
    }

    @Test
    void aCliquePatternIsDecidedAtTheCliqueNumber() {
        GraphSet graph = PlainGraph.toSet(List.of(Shapes.random(90, 0.8, 1)));
        int size = Clique.largest(graph, new Options(), Guard.NONE)
                .next()
                .vertices()
                .size();
        for (Algorithm algorithm : List.of(Algorithm.AUTO, Algorithm.GLASGOW)) {
            for (int asked : List.of(size, size + 1)) {
                Scan scan = new Scan(
                        graph,
                        PatternText.parse(Shapes.textOf(PlainGraph.complete(asked))),
                        new Options().algorithm(algorithm));
                assertThat(scan.search().stream()).hasSize(asked == size ? 1 : 0);
            }
        }
    }

    @Test
    void aCutOffGivesTheBestSoFar() {
        GraphSet graph = PlainGraph.toSet(List.of(Shapes.random(600, 0.9, 1)));
        Clique clique = Clique.largest(graph, new Options().graphTimeout(Duration.ofMillis(500)), Guard.NONE)
                .next();
        assertThat(clique.optimal()).isFalse();
        assertThat(clique.vertices()).isNotEmpty();
    }

    private static List<BitSet> neighboursOf(PlainGraph graph) {
        List<BitSet> neighbours =
                graph.vertices().stream().map(vertex -> new BitSet()).toList();
        for (PlainGraph.Edge edge : graph.edges()) {
            neighbours.get(edge.from()).set(edge.to());
            neighbours.get(edge.to()).set(edge.from());
        }
        return neighbours;
    }

    private static int largest(BitSet open, List<BitSet> neighbours) {
        int best = 0;
        for (int v = open.nextSetBit(0); v >= 0; v = open.nextSetBit(v + 1)) {
            BitSet rest = (BitSet) open.clone();
            rest.and(neighbours.get(v));
            rest.clear(0, v + 1);
            best = Math.max(best, 1 + largest(rest, neighbours));
        }
        return best;
    }
}
