package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.CurrentGuard;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sums a count over the ways to take a hop, for a whole batch. Until the hop's index has been paid for, it takes them one by one. */
public final class BulkHop implements BulkCounter {
    private static final int LONGEST_SCAN = 6;

    private final Hop hop;
    private final Edges back;
    private final boolean isRelationshipRead;
    private final boolean isOnlyCounted;

    private final BulkCounter weigh;
    private final Supplier<Counter> ofOne;
    private final Frame frame;
    private final Batch longer;
    private final int[] neighbours;
    private final int @Nullable [] relationships;
    private final long[] weights = new long[Batch.CAPACITY];
    private final int[] starts = new int[Batch.CAPACITY];
    private final int[] ends = new int[Batch.CAPACITY];
    private @Nullable BulkCounter oneByOne;
    private @Nullable Rows rows;
    private @Nullable Rows backRows;
    // By neighbour: its relationships in the row that is marked.
    private int[] marks = IntArrays.EMPTY_ARRAY;

    public BulkHop(
            Hop hop, Edges back, boolean isRelationshipRead, BulkCounter rest, Supplier<Counter> ofOne, Frame frame) {
        this.hop = hop;
        this.back = back;
        this.ofOne = ofOne;
        this.frame = frame;
        this.isRelationshipRead =
                isRelationshipRead || hop.checks().stream().anyMatch(check -> !((Check.Same) check).ofNodes());
        isOnlyCounted = rest.equals(ONE) && hop.checks().isEmpty();
        weigh = BulkCounter.times(rest, frame);
        longer = new Batch(frame);
        neighbours = longer.own(true, hop.to());
        relationships = this.isRelationshipRead ? longer.own(false, hop.relationship()) : null;
    }

    public static boolean suits(Hop hop) {
        return Batch.canApply(hop.checks()) && (!hop.isOnce() || hop.closes() || !hop.edges().hasParallels);
    }

    @Override
    public void count(Batch batch, long[] counts) {
        Rows all = rows != null ? rows : hop.edges().index(null).ifMade();
        rows = all;
        frame.spend(batch.size);
        if (all == null) {
            oneByOne = oneByOne == null ? BulkCounter.oneByOne(ofOne.get(), frame) : oneByOne;
            oneByOne.count(batch, counts);
        } else if (hop.closes() && !isRelationshipRead) {
            countBetween(batch, all, counts);
            batch.apply(hop.checks(), counts);
            weigh.count(batch, counts);
        } else {
            findRows(batch.column(true, hop.from()), batch.size, all);
            if (hop.closes()) {
                narrowTo(batch.column(true, hop.to()), batch.size, all.neighbour);
            }
            for (int i = 0; i < batch.size; i++) {
                counts[i] = isOnlyCounted ? ends[i] - starts[i] : 0;
            }
            if (!isOnlyCounted) {
                follow(batch, all, counts);
            }
        }
    }

    private void findRows(int[] vertices, int size, Rows all) {
        int[] start = all.start;
        int base = all.base;
        for (int i = 0; i < size; i++) {
            starts[i] = start[vertices[i] - base];
            ends[i] = start[vertices[i] - base + 1];
        }
    }

    private void narrowTo(int[] targets, int size, int[] ascending) {
        for (int i = 0; i < size; i++) {
            int at = Adjacency.seek(ascending, starts[i], ends[i], targets[i]);
            int end = at;
            while (end < ends[i] && ascending[end] == targets[i]) {
                end++;
            }
            starts[i] = at;
            ends[i] = end;
        }
    }

    private void follow(Batch batch, Rows all, long[] counts) {
        int[] parents = longer.parents;
        int size = 0;
        for (int i = 0; i < batch.size; i++) {
            for (int at = starts[i]; at < ends[i]; at++) {
                parents[size] = i;
                neighbours[size] = at;
                if (++size == Batch.CAPACITY) {
                    addUp(batch, all, size, counts);
                    size = 0;
                }
            }
        }
        addUp(batch, all, size, counts);
    }

    /** The column of neighbours holds their positions in the rows so far. */
    private void addUp(Batch batch, Rows all, int size, long[] counts) {
        for (int i = 0; relationships != null && i < size; i++) {
            relationships[i] = all.relationship[neighbours[i]];
        }
        int[] neighbour = all.neighbour;
        for (int i = 0; i < size; i++) {
            neighbours[i] = neighbour[neighbours[i]];
        }
        frame.spend(size);
        longer.extend(batch, size);
        Arrays.fill(weights, 0, size, 1);
        longer.apply(hop.checks(), weights);
        weigh.count(longer, weights);
        int[] parents = longer.parents;
        for (int i = 0; i < size; i++) {
            counts[parents[i]] = Math.addExact(counts[parents[i]], weights[i]);
        }
    }

    /** Looks from the end that stays the same for longer, so that one row serves many questions. */
    private void countBetween(Batch batch, Rows forwards, long[] counts) {
        int[] from = batch.column(true, hop.from());
        int[] to = batch.column(true, hop.to());
        Rows backwards = LONGEST_SCAN * runsIn(to, batch.size) > runsIn(from, batch.size)
                ? null
                : backRows != null ? backRows : back.index(null).pay(Long.SIZE * (long) batch.size);
        backRows = backwards == null ? backRows : backwards;
        if (backwards == null) {
            countBetween(from, to, batch.size, forwards, hop.edges().far, counts);
        } else {
            countBetween(to, from, batch.size, backwards, back.far, counts);
        }
        for (int i = 0; hop.isOnce() && i < batch.size; i++) {
            counts[i] = Math.min(1, counts[i]);
        }
    }

    private static int runsIn(int[] column, int size) {
        int runs = 1;
        for (int i = 1; i < size; i++) {
            runs += column[i] != column[i - 1] ? 1 : 0;
        }
        return runs;
    }

    private void countBetween(int[] near, int[] far, int size, Rows all, Kinds farKinds, long[] counts) {
        findRows(near, size, all);
        int[] neighbour = all.neighbour;
        for (int i = 0, next; i < size; i = next) {
            int start = starts[i];
            int end = ends[i];
            for (next = i + 1; next < size && near[next] == near[i]; ) {
                next++;
            }
            if (end - start > LONGEST_SCAN && Long.BYTES * (next - i) > end - start) {
                int[] marked = marks(farKinds);
                int base = farKinds.first;
                for (int at = start; at < end; at++) {
                    marked[neighbour[at] - base]++;
                }
                for (int j = i; j < next; j++) {
                    counts[j] = marked[far[j] - base];
                }
                for (int at = start; at < end; at++) {
                    marked[neighbour[at] - base] = 0;
                }
            } else {
                for (int j = i; j < next; j++) {
                    counts[j] = occurrences(neighbour, start, end, far[j]);
                }
            }
        }
    }

    private static int occurrences(int[] ascending, int start, int end, int wanted) {
        int count = 0;
        if (end - start <= LONGEST_SCAN) {
            for (int at = start; at < end; at++) {
                count += ascending[at] == wanted ? 1 : 0;
            }
        } else {
            for (int at = Adjacency.seek(ascending, start, end, wanted); at < end && ascending[at] == wanted; at++) {
                count++;
            }
        }
        return count;
    }

    private int[] marks(Kinds kinds) {
        if (marks.length < kinds.end - kinds.first) {
            CurrentGuard.get().reserve((long) Integer.BYTES * (kinds.end - kinds.first - marks.length));
            marks = new int[kinds.end - kinds.first];
        }
        return marks;
    }
}
