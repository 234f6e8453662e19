package dev.neo4jsip.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** How a new array is made of ranges of old ones. Positions that no range covers are for new elements. */
public final class CopyPlan {
    private static final int BLOCK = 2048;

    private static final class Range {
        final int source;
        final int from;
        final int to;
        int length;

        Range(int source, int from, int to) {
            this.source = source;
            this.from = from;
            this.to = to;
        }
    }

    private final List<Range> ranges = new ArrayList<>();
    private int size;

    /** Appends the positions {@code from} up to {@code end} of a source. */
    public void take(int source, int from, int end) {
        if (from == end) {
            return;
        }
        Range last = ranges.isEmpty() ? null : ranges.get(ranges.size() - 1);
        if (last == null || last.source != source || last.from + last.length != from || last.to + last.length != size) {
            last = new Range(source, from, size);
            ranges.add(last);
        }
        last.length += end - from;
        size += end - from;
    }

    /** Goes through one source in order, leaving out some positions and making room for others. */
    public static final class Editor {
        private final CopyPlan moves = new CopyPlan();
        private final int[] dropped;
        private int nextDropped;
        private int position;

        public Editor(int[] dropped) {
            this.dropped = dropped;
            Arrays.sort(dropped);
        }

        /** Puts the old element {@code origin}, or a new one if that is -1, before an old position. Gives its place. */
        public int insert(int before, int origin) {
            keepUpTo(before);
            if (origin < 0) {
                moves.size++;
            } else {
                moves.take(0, origin, origin + 1);
            }
            return moves.size - 1;
        }

        /** Keeps all that is before {@code end} and not dropped. */
        public CopyPlan keepUpTo(int end) {
            for (; nextDropped < dropped.length && dropped[nextDropped] < end; nextDropped++) {
                moves.take(0, position, dropped[nextDropped]);
                position = dropped[nextDropped] + 1;
            }
            moves.take(0, position, end);
            position = end;
            return moves;
        }
    }

    public int size() {
        return size;
    }

    /** Whether the new array is the first source, which has {@code oldSize} elements. */
    boolean keepsAll(int oldSize) {
        return size == oldSize
                && (size == 0 || (ranges.size() == 1 && ranges.get(0).source == 0 && ranges.get(0).length == size));
    }

    /** Fills an array of any type. A source that is null stands for zeros. */
    public <A> A gather(IntFunction<@Nullable Object> sources, A target) {
        for (Range range : ranges) {
            Object source = sources.apply(range.source);
            if (source != null) {
                System.arraycopy(source, range.from, target, range.to, range.length);
            }
        }
        return target;
    }

    /** Gathers from one source, and replaces each value by its entry in a table. */
    public int[] gatherThrough(int[] source, int[] table, Guard guard) {
        int[] target = new int[size];
        for (Range range : ranges) {
            lookUp(source, range.from, table, target, range.to, range.length, guard);
        }
        return target;
    }

    /** From where the lists of one source start: a 0, and then the length of each gathered list. */
    public int[] gatherLengths(int[] start) {
        int[] lengths = new int[size + 1];
        for (Range range : ranges) {
            for (int done = 0; done < range.length; done += BLOCK) {
                subtract(start, range.from + done, lengths, range.to + done + 1, Math.min(BLOCK, range.length - done));
            }
        }
        return lengths;
    }

    private static void subtract(int[] start, int from, int[] lengths, int to, int length) {
        for (int i = 0; i < length; i++) {
            lengths[to + i] = start[from + i + 1] - start[from + i];
        }
    }

    /** In blocks, since the JIT compiles a small method that is called often sooner than one long loop. */
    public static void lookUp(int[] source, int from, int[] table, int[] target, int to, int length, Guard guard) {
        for (int done = 0; done < length; done += BLOCK) {
            guard.checkAtStep(done);
            lookUpBlock(source, from + done, table, target, to + done, Math.min(BLOCK, length - done));
        }
    }

    private static void lookUpBlock(int[] source, int from, int[] table, int[] target, int to, int length) {
        for (int i = 0; i < length; i++) {
            target[to + i] = table[source[from + i]];
        }
    }

    /** For each position of the only source, its new one or -1. */
    public int[] destinations(int oldSize) {
        int[] destinations = new int[oldSize];
        Arrays.fill(destinations, -1);
        for (Range range : ranges) {
            for (int done = 0; done < range.length; done += BLOCK) {
                count(destinations, range.from + done, range.to + done, Math.min(BLOCK, range.length - done));
            }
        }
        return destinations;
    }

    private static void count(int[] target, int at, int first, int length) {
        for (int i = 0; i < length; i++) {
            target[at + i] = first + i;
        }
    }
}
