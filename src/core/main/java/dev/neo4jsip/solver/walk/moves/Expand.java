package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.LayeredGraph.Link;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes a {@link Hop}. */
public final class Expand extends Move {
    private static final int WORK_OF_A_LOOK_UP = 12;
    private static final int LONGEST_SCAN = 8;
    private static final int WORK_OF_A_LINK = 8;

    /** Which step of its leg it is taking. */
    int step;

    private final Hop hop;
    private final Frame frame;
    private final int[] nodes;
    private final int[] relationships;
    private final int from;
    private final int to;
    private final int relationship;
    private final boolean closes;
    private final boolean isOnce;
    private final boolean isSorted;
    private final boolean isLive;
    private final Filter filter;
    private final KeyRange[] ranges;
    private @Nullable Filter exactRanges;
    private final Rented<Rows> index;
    private final Rows own = new Rows(1);
    private final double[][] ownKeys;
    private @Nullable Rows whole;
    private long[] order = LongArrays.EMPTY_ARRAY;

    private Rows rows = own;
    private int at;
    private int end;
    private int lastNeighbour;

    public Expand(Hop hop, Frame frame) {
        this.hop = hop;
        this.frame = frame;
        nodes = frame.nodes;
        relationships = frame.relationships;
        from = hop.from();
        to = hop.to();
        relationship = hop.relationship();
        closes = hop.closes();
        isOnce = hop.isOnce();
        isSorted = hop.sortedBy() != null;
        isLive = frame.shared.elements.isLive;
        filter = new Filter(hop.windows().others(), frame);
        ranges = new KeyRange[hop.windows().all().size()];
        ownKeys = new double[ranges.length][0];
        Arrays.setAll(ranges, i -> new KeyRange(hop.windows().all().get(i), frame));
        index = hop.edges().index(hop.sortedBy());
        whole = index.ifMade();
    }

    @Override
    public void start() {
        int vertex = nodes[from];
        lastNeighbour = -1;
        if (isLive && (vertex >= frame.graphs.vertexCount() || !frame.layered.keepsItsList(vertex))) {
            startInAChangedList(vertex);
        } else {
            startInTheArrays(vertex, hop.keepsOrder());
        }
    }

    private void startInAChangedList(int vertex) {
        boolean mayPass = true;
        for (KeyRange range : ranges) {
            mayPass &= range.update();
        }
        at = 0;
        end = 0;
        if (!mayPass) {
            return;
        }
        if (vertex < frame.graphs.vertexCount()) {
            startInTheArrays(vertex, false);
        }
        List<Link> links = frame.layered.ownLinks(vertex, closes ? nodes[to] : -1, hop.edges().wanted);
        int count = gatherInRanges(links.size());
        boolean isPinned = closes && frame.pinnedLeg == hop.leg() && frame.pinnedStep == step;
        for (int i = 0; i < links.size(); i++) {
            Link link = links.get(i);
            int neighbour = link.otherEnd(vertex);
            if ((!closes || neighbour == nodes[to])
                    && hop.edges().takes(link, vertex)
                    && (!isPinned || link.number() == frame.pinnedRelationship)
                    && (closes || frame.fits(hop.edges().far, neighbour))) {
                order[count++] = (long) neighbour << Integer.SIZE | link.number();
            }
        }
        frame.spend(WORK_OF_A_LINK * links.size() + 2);
        readInOrder(count, hop.keepsOrder() || isOnce);
    }

    private void startInTheArrays(int vertex, boolean keepsOrder) {
        Rows all = whole;
        if (all == null) {
            gather(vertex);
        } else {
            if (rows != all) {
                read(all);
            }
            at = all.start[vertex - all.base];
            end = all.start[vertex - all.base + 1];
            if (closes) {
                narrowTo(all.neighbour, nodes[to]);
            }
        }
        if (closes && frame.pinnedLeg == hop.leg() && frame.pinnedStep == step) {
            narrowTo(rows.relationship, frame.pinnedRelationship);
        }
        for (int i = 0; i < ranges.length && at < end; i++) {
            end = ranges[i].update() ? end : at;
        }
        if (isSorted && all != null && at < end) {
            narrowToTheRange();
            if (keepsOrder && end - at > 1) {
                readInOrder(gatherInRanges(0), true);
            }
        }
        frame.spend(end - at + 2);
    }

    private void read(Rows all) {
        rows = all;
        for (KeyRange range : ranges) {
            range.keys = all.keysOf(range.column);
        }
    }

    private void readOwn() {
        rows = own;
        at = 0;
        end = own.size;
        for (int i = 0; i < ranges.length; i++) {
            ownKeys[i] = ownKeys[i].length < own.size ? new double[own.neighbour.length] : ownKeys[i];
            ranges[i].keys = ownKeys[i];
            for (int position = 0; position < own.size; position++) {
                ownKeys[i][position] = frame.shared.elements.keyOf(false, own.relationship[position], ranges[i].column);
            }
        }
    }

    private void gather(int vertex) {
        int work = WORK_OF_A_LOOK_UP;
        if (closes) {
            own.reset(-1);
            hop.edges().gatherBetween(vertex, nodes[to], own);
        } else if (own.base != vertex) {
            own.reset(vertex);
            work = hop.edges().gather(vertex, own);
        } else if (isSorted) {
            work = own.size;
        }
        readOwn();
        frame.spend(work);
        whole = index.pay(work);
    }

    private void narrowTo(int[] ascending, int wanted) {
        at = Adjacency.seek(ascending, at, end, wanted);
        int last = at;
        while (last < end && ascending[last] == wanted) {
            last++;
        }
        end = last;
    }

    private void narrowToTheRange() {
        KeyRange range = ranges[0];
        at = firstFrom(range.keys, range.least);
        end = firstFrom(range.keys, Math.nextUp(range.most));
    }

    private int firstFrom(double[] keys, double least) {
        int position = at;
        for (int length = end - at; length > LONGEST_SCAN; ) {
            int half = length >>> 1;
            position += keys[position + half - 1] < least ? half : 0;
            length -= half;
        }
        while (position < end && keys[position] < least) {
            position++;
        }
        return position;
    }

    /** Takes what lies in all ranges, which is often far less than what lies in the first, and leaves room for some more. */
    private int gatherInRanges(int room) {
        order = LongArrays.grow(order, end - at + room);
        int count = 0;
        for (int i = at; i < end; i++) {
            if (mayBeInRanges(i) && !frame.layered.isGone(false, rows.relationship[i])) {
                order[count++] = (long) rows.neighbour[i] << Integer.SIZE | rows.relationship[i];
            }
        }
        frame.spend(end - at);
        return count;
    }

    private void readInOrder(int count, boolean sorts) {
        if (count == 0) {
            end = at;
            return;
        }
        if (sorts) {
            Arrays.sort(order, 0, count);
        }
        own.reset(-1);
        for (int i = 0; i < count; i++) {
            own.add((int) (order[i] >>> Integer.SIZE), (int) order[i]);
        }
        readOwn();
    }

    @SuppressWarnings("ShortCircuitBoolean")
    private boolean mayBeInRanges(int position) {
        boolean isInside = true;
        // Without branches, since each comparison may be a coin toss.
        for (KeyRange range : ranges) {
            isInside &= range.keys[position] >= range.least & range.keys[position] <= range.most;
        }
        return isInside;
    }

    /** With the relationship in the frame. */
    private boolean isInRanges(int position) {
        for (KeyRange range : ranges) {
            if (range.keys[position] < range.surelyLeast || range.keys[position] > range.surelyMost) {
                exactRanges = exactRanges == null ? new Filter(hop.windows().covered(), frame) : exactRanges;
                return exactRanges.passes();
            }
        }
        return true;
    }

    @Override
    public boolean next() {
        int[] neighbours = rows.neighbour;
        int[] stored = rows.relationship;
        for (int i = at; i < end; i++) {
            if (mayBeInRanges(i) && neighbours[i] != lastNeighbour) {
                nodes[to] = neighbours[i];
                relationships[relationship] = stored[i];
                if (isInRanges(i) && (filter.isEmpty || filter.passes())) {
                    lastNeighbour = isOnce ? neighbours[i] : -1;
                    at = i + 1;
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    long ways(long enough) {
        if (!filter.isEmpty || ranges.length > 0 || (isOnce && enough > 1 && hop.edges().hasParallels)) {
            return super.ways(enough);
        }
        start();
        return (long) end - at;
    }
}
