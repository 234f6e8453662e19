package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.graph.LayeredGraph.Link;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Takes a {@link Hop} along each relationship of a list, which gives both its ends their vertices. It reads no row. */
public final class Seeds extends Move {
    private final Hop hop;
    private final Vertices.Source source;
    private final Frame frame;
    private final Filter filter;
    private final IntArrayList listed = new IntArrayList(2);
    // Twice the position in the list, plus one for the way from the relationship's end.
    private int way;

    /** If the hop closes, its ends are one node. */
    public Seeds(Hop hop, Vertices.Source source, Frame frame) {
        this.hop = hop;
        this.source = source;
        this.frame = frame;
        filter = new Filter(hop.checks(), frame);
    }

    @Override
    public void start() {
        listed.clear();
        source.list(0, Integer.MAX_VALUE, listed);
        way = 0;
    }

    @Override
    public boolean next() {
        while (way < 2 * listed.size()) {
            int position = way / 2;
            boolean isForwards = way++ % 2 == 0;
            frame.spend(Integer.SIZE);
            if ((position == 0 || listed.getInt(position - 1) != listed.getInt(position))
                    && takes(frame.layered.linkOf(listed.getInt(position)), isForwards)) {
                return true;
            }
        }
        return false;
    }

    private boolean takes(Link link, boolean isForwards) {
        int from = isForwards ? link.start() : link.end();
        int to = link.otherEnd(from);
        frame.nodes[hop.from()] = from;
        frame.nodes[hop.to()] = to;
        frame.relationships[hop.relationship()] = link.number();
        return (from == to ? isForwards : !hop.closes())
                && from >= frame.firstVertex
                && from < frame.endVertex
                && hop.edges().takes(link, from)
                && frame.fits(hop.edges().near, from)
                && frame.fits(hop.edges().far, to)
                && filter.passes();
    }
}
