package dev.neo4jsip.solver.clique;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.domains.Bits;
import dev.neo4jsip.solver.model.Meter;

/**
 * Bit-parallel branch and bound for the largest clique among some vertices of a graph. A greedy colouring bounds each
 * branch, since a clique takes at most one vertex of each colour. It can pause and go on.
 */
public final class CliqueSearch {
    private final Meter meter;
    private final CliqueLog log;
    private int[] members = {};
    private int[] positionOf = {};
    private long[] matrix = {};
    private int size;
    private int width;

    // By depth: the vertices that could extend the clique, and where its (vertex, colour) pairs end on the stack.
    private long[] open = {};
    private int[] stackEnd = {};
    private int[] stackStart = {};
    private int[] stack = {};
    private int[] chosen = {};
    private long[] uncoloured = {};
    private long[] colourable = {};
    private int depth;

    private int[] best = {};
    private int bestSize;
    private int enough;

    public CliqueSearch(Meter meter, CliqueLog log) {
        this.log = log;
        this.meter = meter;
    }

    /**
     * Starts on the first {@code count} of {@code vertices}, best given by descending degree, in a graph of ascending
     * lists. It looks only for cliques larger than {@code floor}, and stops at one of size {@code sufficient}.
     */
    public void start(Lists graph, int[] vertices, int count, int floor, int sufficient) {
        size = count;
        width = Bits.words(count);
        members = meter.fit(members, count);
        System.arraycopy(vertices, 0, members, 0, count);
        fillMatrix(graph);
        stackStart = meter.fit(stackStart, count + 1L);
        stackEnd = meter.fit(stackEnd, count + 1L);
        chosen = meter.fit(chosen, count);
        best = meter.fit(best, count);
        uncoloured = meter.fit(uncoloured, width);
        colourable = meter.fit(colourable, width);
        open = meter.cleared(open, width);
        for (int i = 0; i < count; i++) {
            Bits.set(open, 0, i);
        }
        bestSize = floor;
        enough = sufficient;
        depth = 0;
        stackStart[0] = 0;
        colour();
    }

    /** A range of vertices with their ascending lists of neighbours. A vertex in its own list is ignored. */
    public static final class Lists {
        final int[] start;
        final int[] neighbour;
        final int first;
        final int end;

        public Lists(int[] start, int[] neighbour, int first, int end) {
            this.start = start;
            this.neighbour = neighbour;
            this.first = first;
            this.end = end;
        }

        public int degree(int v) {
            return start[v + 1] - start[v];
        }

        /** Returns their number. */
        public int copyNeighbours(int v, int[] into) {
            System.arraycopy(neighbour, start[v], into, 0, degree(v));
            return degree(v);
        }
    }

    private void fillMatrix(Lists graph) {
        matrix = meter.cleared(matrix, (long) size * width);
        // A sparse set: an entry counts only if the member at that position is the vertex.
        positionOf = meter.fit(positionOf, graph.end - graph.first);
        for (int i = 0; i < size; i++) {
            positionOf[members[i] - graph.first] = i;
        }
        for (int i = 0; i < size; i++) {
            int from = graph.start[members[i]];
            int to = graph.start[members[i] + 1];
            if (to - from > 16 * size) {
                for (int j = 0; j < size; j++) {
                    int slot = Adjacency.seek(graph.neighbour, from, to, members[j]);
                    if (slot < to && graph.neighbour[slot] == members[j]) {
                        Bits.set(matrix, i * width, j);
                    }
                }
            } else {
                for (int slot = from; slot < to; slot++) {
                    int j = positionOf[graph.neighbour[slot] - graph.first];
                    if (j < size && members[j] == graph.neighbour[slot]) {
                        Bits.set(matrix, i * width, j);
                    }
                }
            }
            Bits.clear(matrix, i * width, i);
            meter.charge(Math.min(to - from, 16L * size));
        }
    }

    /** True when the search is over; false if it paused because the meter reached {@code pauseAt}. */
    public boolean advance(long pauseAt) {
        while (depth >= 0 && bestSize < enough) {
            if (meter.work() >= pauseAt) {
                return false;
            }
            int top = stackEnd[depth];
            if (top == stackStart[depth] || depth + stack[top - 1] <= bestSize) {
                log.refute();
                depth--;
            } else {
                stackEnd[depth] = top - 2;
                descend(stack[top - 2]);
            }
        }
        return true;
    }

    private void descend(int v) {
        chosen[depth] = v;
        log.choose(members[v]);
        Bits.clear(open, depth * width, v);
        open = meter.fit(open, (depth + 2L) * width);
        long any = 0;
        for (int i = 0; i < width; i++) {
            open[(depth + 1) * width + i] = open[depth * width + i] & matrix[v * width + i];
            any |= open[(depth + 1) * width + i];
        }
        if (depth + 1 > bestSize) {
            bestSize = depth + 1;
            for (int i = 0; i < bestSize; i++) {
                best[i] = members[chosen[i]];
            }
        }
        if (any != 0) {
            stackStart[depth + 1] = stackEnd[depth];
            depth++;
            colour();
        } else {
            log.refute();
        }
    }

    /** Stacks the open vertices by ascending colour, leaving out those whose colour is too low to improve on the best. */
    private void colour() {
        int top = stackStart[depth];
        stack = meter.fit(stack, top + 2L * size);
        System.arraycopy(open, depth * width, uncoloured, 0, width);
        int coloured = 0;
        int firstWord = 0;
        for (int colour = 1; ; colour++) {
            while (firstWord < width && uncoloured[firstWord] == 0) {
                firstWord++;
            }
            if (firstWord == width) {
                break;
            }
            System.arraycopy(uncoloured, 0, colourable, 0, width);
            for (int i = firstWord; i < width; i++) {
                for (long word = colourable[i]; word != 0; coloured++) {
                    int v = Bits.lowest(i, word);
                    uncoloured[i] &= ~(1L << v);
                    word &= (word - 1) & ~matrix[v * width + i];
                    for (int j = i + 1; j < width; j++) {
                        colourable[j] &= ~matrix[v * width + j];
                    }
                    stack[top] = v;
                    stack[top + 1] = colour;
                    top += depth + colour > bestSize ? 2 : 0;
                }
            }
        }
        stackEnd[depth] = top;
        meter.charge(8 + (long) coloured * (2 + width));
    }

    /** The size of the best clique, or the floor if none was larger. */
    public int bestSize() {
        return bestSize;
    }

    /** A vertex of the best clique, if that is larger than the floor. */
    public int bestVertex(int index) {
        return best[index];
    }
}
