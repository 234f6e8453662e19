package dev.neo4jsip.solver.propagators;

import dev.neo4jsip.solver.domains.Bits;
import dev.neo4jsip.solver.domains.CompactGraph;
import dev.neo4jsip.solver.model.Meter;

/**
 * {@link DegreeSequences} on the supplemental graphs, which join two vertices if they have at least 1, 2, 3 or 4 common
 * neighbours. Valid for injective matching only: a locally injective mapping need not be so on these graphs.
 */
public final class SupplementalDegrees {
    private static final int LAYERS = 4;
    // A denser supplemental graph tells little and would be quadratic in the target, so it is skipped.
    private static final int MOST_EDGES = 1 << 21;

    private final CompactGraph graph;
    private final PathCounts paths;
    private final DegreeSequences sequences;
    private final Meter meter;
    private int[] start = {};
    private int[] neighbour = {};

    public SupplementalDegrees(CompactGraph graph, PathCounts paths, DegreeSequences sequences, Meter meter) {
        this.graph = graph;
        this.paths = paths;
        this.sequences = sequences;
        this.meter = meter;
    }

    /** Filters the root domains. False if one empties. */
    public boolean filter() {
        for (int layer = Math.min(LAYERS, paths.pattern.mostPaths) - 1; layer >= 0 && listLayer(layer); layer--) {
            if (!sequences.filter(layer, paths.pattern.partnersWithMoreThan(layer), graph.size(), start, neighbour)) {
                return false;
            }
        }
        return true;
    }

    private boolean listLayer(int layer) {
        start = meter.fit(start, graph.size() + 1L);
        int edges = 0;
        for (int value = 0; value < graph.size(); value++) {
            if (edges > MOST_EDGES) {
                return false;
            }
            start[value] = edges;
            neighbour = meter.fit(neighbour, (long) edges + graph.size());
            int row = paths.row(layer, value);
            for (int i = 0; i < graph.words(); i++) {
                for (long word = paths.words()[row + i]; word != 0; word &= word - 1) {
                    neighbour[edges++] = Bits.lowest(i, word);
                }
            }
            meter.charge((long) graph.words() + edges - start[value]);
        }
        start[graph.size()] = edges;
        return true;
    }
}
