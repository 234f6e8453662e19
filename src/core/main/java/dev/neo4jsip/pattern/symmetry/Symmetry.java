package dev.neo4jsip.pattern.symmetry;

import dev.neo4jsip.pattern.Pattern;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;

/**
 * Constraints "this node's image is below that one's" that exactly one of each family of symmetric injective matches
 * satisfies. They come from a stabiliser chain, so the group is never listed, and they form a forest.
 *
 * <p>Conditions count as symmetric if they are written alike, up to the order of the operands of {@code =}, {@code AND},
 * {@code OR} and {@code XOR}.
 */
public final class Symmetry {
    public static final int NONE = -1;

    private final int[] below;
    private BigInteger earlyOrder = BigInteger.ONE;
    private BigInteger lateOrder = BigInteger.ONE;

    /**
     * @param bindings by node name; two nodes are alike only if theirs are equal
     * @param isLate nodes whose constraints can be left out; automorphisms must map them onto each other
     * @param work is told of the work done, and may throw to end it
     */
    public Symmetry(Pattern pattern, Map<String, ?> bindings, IntPredicate isLate, LongConsumer work) {
        below = new int[pattern.nodes().size()];
        Arrays.fill(below, NONE);
        PatternEncoding encoding = new PatternEncoding(pattern, bindings);
        // Twins are put in order directly. What is left permutes whole sets of twins, known by their first members.
        List<Integer> bases = new ArrayList<>();
        for (List<Integer> twins : encoding.twins()) {
            bases.add(twins.get(0));
            for (int rank = 1; rank < twins.size(); rank++) {
                below[twins.get(rank)] = twins.get(rank - 1);
                encoding.graph.mark(twins.get(rank), rank);
                multiply(isLate.test(twins.get(0)), rank + 1);
            }
        }
        bases.sort(Comparator.<Integer, Boolean>comparing(isLate::test).thenComparing(u -> -encoding.graph.degree(u)));
        Automorphisms chain = new Automorphisms(encoding.graph, below.length, work);
        for (int base : bases) {
            IntArrayList orbit = chain.orbitAndFix(base);
            // Orbits nest, so the constraint from the latest base implies those from earlier ones.
            orbit.forEach(node -> below[node] = base);
            multiply(isLate.test(base), orbit.size() + 1);
        }
    }

    /** The node whose image must be below this one's, or {@link #NONE}. */
    public int below(int node) {
        return below[node];
    }

    /** The number of ways in which automorphisms permute the nodes that are not late. */
    public BigInteger earlyOrder() {
        return earlyOrder;
    }

    /** The number of automorphisms that move only late nodes. */
    public BigInteger lateOrder() {
        return lateOrder;
    }

    private void multiply(boolean late, int factor) {
        if (late) {
            lateOrder = lateOrder.multiply(BigInteger.valueOf(factor));
        } else {
            earlyOrder = earlyOrder.multiply(BigInteger.valueOf(factor));
        }
    }
}
