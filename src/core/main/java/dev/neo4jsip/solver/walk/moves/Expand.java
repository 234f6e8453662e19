package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.graph.Adjacency;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes a {@link Hop}. */
public final class Expand extends Move {
    private static final int WORK_OF_A_LOOK_UP = 12;
    private static final int LONGEST_SCAN = 8;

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
        Rows all = whole;
        lastNeighbour = -1;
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
            narrowToTheRange(all);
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
            ranges[i].keys = own.copyKeys(ranges[i].column, ownKeys[i]);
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

    private void narrowToTheRange(Rows all) {
        KeyRange range = ranges[0];
        at = firstFrom(range.keys, range.least);
        end = firstFrom(range.keys, Math.nextUp(range.most));
        if (hop.keepsOrder() && end - at > 1) {
            restoreOrder(all);
        }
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

    /** Sorts what lies in all ranges, which is often far less than what lies in the first. */
    private void restoreOrder(Rows all) {
        order = LongArrays.grow(order, end - at);
        int count = 0;
        for (int i = at; i < end; i++) {
            if (mayBeInRanges(i)) {
                order[count++] = (long) all.neighbour[i] << Integer.SIZE | all.relationship[i];
            }
        }
        frame.spend(end - at);
        if (count == 0) {
            end = at;
            return;
        }
        Arrays.sort(order, 0, count);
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
