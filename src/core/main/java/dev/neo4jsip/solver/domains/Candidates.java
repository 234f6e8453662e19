package dev.neo4jsip.solver.domains;

import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import java.util.Arrays;

/** For each pattern node, the vertices of the current graph that no rule has excluded yet. One bit for each pair. */
public final class Candidates {
    private final Target target;
    private final Meter meter;
    private final int[] sizes;
    private long[] bits = {};
    private int words;
    private int first;

    public Candidates(Model model, Target target, Meter meter) {
        this.target = target;
        this.meter = meter;
        sizes = new int[model.shape.size];
    }

    /** Makes every set empty, and sized for the target's current graph. */
    public void clear() {
        first = target.first();
        words = Bits.words(target.end() - first);
        bits = meter.cleared(bits, (long) words * sizes.length);
        Arrays.fill(sizes, 0);
    }

    public int size(int u) {
        return sizes[u];
    }

    public boolean has(int u, int v) {
        return Bits.has(bits, u * words, v - first);
    }

    /** Adds a vertex that the set does not have yet. */
    public void add(int u, int v) {
        Bits.set(bits, u * words, v - first);
        sizes[u]++;
    }

    public void remove(int u, int v) {
        if (has(u, v)) {
            Bits.clear(bits, u * words, v - first);
            sizes[u]--;
        }
    }

    /** Writes the candidates of {@code u}, ascending, from {@code at} on; returns the position after them. */
    public int list(int u, int[] into, int at) {
        int next = at;
        int endWord = Bits.words(target.rangeEnd(u) - first);
        for (int i = (target.rangeStart(u) - first) >>> 6; i < endWord; i++) {
            for (long word = bits[u * words + i]; word != 0; word &= word - 1) {
                into[next++] = first + Bits.lowest(i, word);
            }
        }
        return next;
    }
}
