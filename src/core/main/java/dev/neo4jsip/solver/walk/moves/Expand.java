package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.conditions.Inequality;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.List;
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
    private final boolean isOnce;
    private final Filter filter;
    private final Gap[] lower;
    private final Gap[] upper;
    private final Rented<Rows> index;
    private final Rows own = new Rows(1);
    private @Nullable Rows whole;
    private long[] order = {};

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
        isOnce = hop.isOnce();
        filter = new Filter(hop.checks(), frame);
        Hop.Window window = hop.window();
        lower = gaps(window == null ? List.of() : window.lower());
        upper = gaps(window == null ? List.of() : window.upper());
        index = hop.edges().index(window == null ? null : window.column());
        whole = index.ifMade();
    }

    private Gap[] gaps(List<Inequality> inequalities) {
        Gap[] gaps = new Gap[inequalities.size()];
        Arrays.setAll(gaps, i -> new Gap(inequalities.get(i), frame));
        return gaps;
    }

    @Override
    public void start() {
        int vertex = nodes[from];
        Rows all = whole;
        lastNeighbour = -1;
        if (all == null) {
            gather(vertex);
        } else {
            rows = all;
            at = all.start[vertex - all.base];
            end = all.start[vertex - all.base + 1];
            if (hop.closes()) {
                narrowTo(all.neighbour, nodes[to]);
            } else if (all.keys != null && at < end) {
                narrowToTheWindow(all, all.keys);
            }
        }
        if (frame.pinnedLeg == hop.leg() && frame.pinnedStep == step && hop.closes()) {
            narrowTo(rows.relationship, frame.pinnedRelationship);
        }
        frame.spend(end - at + 2);
    }

    private void gather(int vertex) {
        int work = WORK_OF_A_LOOK_UP;
        if (hop.closes()) {
            own.reset(-1);
            hop.edges().gatherBetween(vertex, nodes[to], own);
        } else if (own.base != vertex) {
            own.reset(vertex);
            work = hop.edges().gather(vertex, own);
        } else if (hop.window() != null) {
            work = own.size;
        }
        rows = own;
        at = 0;
        end = own.size;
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

    private void narrowToTheWindow(Rows all, double[] keys) {
        double least = Double.NEGATIVE_INFINITY;
        double most = Double.POSITIVE_INFINITY;
        for (Gap gap : lower) {
            least = Math.max(least, gap.leastMinus());
        }
        for (Gap gap : upper) {
            most = Math.min(most, gap.greatestPlus());
        }
        at = least <= most ? firstFrom(keys, at, least) : end;
        end = firstFrom(keys, at, Math.nextUp(most));
        if ((hop.keepsOrder() || isOnce) && end - at > 1) {
            restoreOrder(all);
        }
    }

    private int firstFrom(double[] keys, int start, double least) {
        int position = start;
        for (int length = end - start; length > LONGEST_SCAN; ) {
            int half = length >>> 1;
            position += keys[position + half - 1] < least ? half : 0;
            length -= half;
        }
        while (position < end && keys[position] < least) {
            position++;
        }
        return position;
    }

    /** Sorts what passes the inequalities, which is often far less than the window. */
    private void restoreOrder(Rows all) {
        order = LongArrays.grow(order, end - at);
        int count = 0;
        for (int i = at; i < end; i++) {
            nodes[to] = all.neighbour[i];
            relationships[relationship] = all.relationship[i];
            if (filter.passesBounds()) {
                order[count++] = (long) all.neighbour[i] << Integer.SIZE | all.relationship[i];
            }
        }
        frame.spend(end - at);
        Arrays.sort(order, 0, count);
        own.reset(-1);
        for (int i = 0; i < count; i++) {
            own.add((int) (order[i] >>> Integer.SIZE), (int) order[i]);
        }
        rows = own;
        at = 0;
        end = count;
    }

    @Override
    public boolean next() {
        int[] neighbours = rows.neighbour;
        int[] stored = rows.relationship;
        for (int i = at; i < end; i++) {
            int neighbour = neighbours[i];
            nodes[to] = neighbour;
            relationships[relationship] = stored[i];
            if (neighbour != lastNeighbour && (filter.isEmpty || filter.passes())) {
                lastNeighbour = isOnce ? neighbour : -1;
                at = i + 1;
                return true;
            }
        }
        return false;
    }

    @Override
    long ways(long enough) {
        if (!filter.isEmpty || (isOnce && enough > 1 && hop.edges().hasParallels)) {
            return super.ways(enough);
        }
        start();
        return end - at;
    }
}
