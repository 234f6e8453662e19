package dev.neo4jsip.solver.domains;

import dev.neo4jsip.solver.model.Link;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;

/** For each link, the values that it allows next to a given one. A value with a fitting loop is in its own row. */
public final class AdjacencyRows extends RowCache {
    /** The layer of all edges, whatever their types and directions. */
    public static final int ANY_EDGE = 0;

    private final Model model;

    public AdjacencyRows(Model model, CompactGraph graph, Meter meter) {
        super(graph, meter);
        this.model = model;
    }

    public void reset() {
        boolean onlyAnyEdge = true;
        for (Link link : model.links.distinct) {
            onlyAnyEdge &= link.acceptsAll;
        }
        resize(onlyAnyEdge ? 1 : 1 + model.links.distinct.size());
    }

    public static int layerOf(Link link) {
        return link.acceptsAll ? ANY_EDGE : 1 + link.number;
    }

    @Override
    protected void fill(int layer, int value, long[] into, int offset) {
        Link link = layer == ANY_EDGE ? null : model.links.distinct.get(layer - 1);
        for (int edge = graph.start[value]; edge < graph.start[value + 1]; edge++) {
            if (link == null || link.accepts(graph.slot[edge])) {
                Bits.set(into, offset, graph.neighbour[edge]);
            }
        }
        int loop = graph.loopSlot(value);
        if (loop >= 0 && (link == null || link.accepts(loop))) {
            Bits.set(into, offset, value);
        }
    }
}
