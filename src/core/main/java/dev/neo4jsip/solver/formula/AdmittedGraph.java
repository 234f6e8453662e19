package dev.neo4jsip.solver.formula;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.model.Link;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** The vertices of one graph that a pattern admits, and the relations among them. */
final class AdmittedGraph implements RankedGraph {
    private static final int MOST_RANKS = 1 << 16;

    // With more labels, relations are sparse and short already.
    private static final int MOST_CLASSES_FOR_PEELING = 2;

    private final int size;

    /** By number: the sorts that admit it. */
    private final long[] sorts;

    private final Model model;
    private final Adjacency adjacency;
    private final Target target;
    private final int[] vertex;
    private final int[] numberOf;
    private final Map<Relation.Key, Relation> relations = new HashMap<>();

    AdmittedGraph(Model model, Target target, Formula formula, Meter meter) {
        this.model = model;
        this.target = target;
        adjacency = model.graphs.adjacency();
        int first = target.first();
        int vertices = target.end() - first;
        meter.reserve(32L * vertices);
        long[] admitted = new long[vertices];
        int[] listed = new int[vertices];
        if (model.admitsByOneLabelTest() && formula.innerSorts == 0 && target.hasOnly(0)) {
            // Leaving out the vertices of low degree would cost more than they do.
            Arrays.fill(admitted, formula.sortsOf[0]);
        } else {
            for (int u = 0; u < formula.sortsOf.length; u++) {
                for (int i = target.listAdmitted(u, listed, 0) - 1; i >= 0; i--) {
                    admitted[listed[i] - first] |= formula.sortsOf[u];
                }
                meter.charge(target.mostCandidates(u));
            }
        }
        if (formula.innerSorts != 0 && model.classes.count <= MOST_CLASSES_FOR_PEELING) {
            peel(admitted, formula.innerSorts, listed, meter);
        }
        int[] next = new int[Math.min(MOST_RANKS, vertices) + 2];
        for (int v = 0; v < vertices; v++) {
            if (admitted[v] != 0) {
                next[Math.min(next.length - 2, adjacency.degree(first + v)) + 1]++;
            }
        }
        Relation.accumulate(next);
        size = next[next.length - 1];
        vertex = new int[size];
        sorts = new long[size];
        numberOf = listed;
        for (int v = 0; v < vertices; v++) {
            numberOf[v] = admitted[v] == 0 ? -1 : next[Math.min(next.length - 2, adjacency.degree(first + v))]++;
            if (admitted[v] != 0) {
                vertex[numberOf[v]] = first + v;
                sorts[numberOf[v]] = admitted[v];
            }
        }
        meter.charge(2L * vertices);
    }

    /** Takes some sorts from the vertices that are not in the 2-core of those that have them. */
    private void peel(long[] admitted, long inner, int[] pending, Meter meter) {
        int first = target.first();
        int[] degree = new int[admitted.length];
        int count = 0;
        for (int v = 0; v < admitted.length; v++) {
            if ((admitted[v] & inner) != 0) {
                for (int slot = adjacency.start[first + v]; slot < adjacency.start[first + v + 1]; slot++) {
                    degree[v] += (admitted[adjacency.neighbour[slot] - first] & inner) != 0 ? 1 : 0;
                }
                if (degree[v] < 2) {
                    pending[count++] = v;
                }
                meter.charge(4 + adjacency.degree(first + v));
            }
        }
        while (count > 0) {
            int v = pending[--count];
            admitted[v] &= ~inner;
            for (int slot = adjacency.start[first + v]; slot < adjacency.start[first + v + 1]; slot++) {
                int other = adjacency.neighbour[slot] - first;
                if (--degree[other] == 1) {
                    pending[count++] = other;
                }
            }
            meter.charge(4 + adjacency.degree(first + v));
        }
    }

    @Override
    public int size() {
        return size;
    }

    /** The number of a vertex of the graph, from its first, or -1 if no node admits it. */
    int numberOf(int local) {
        return numberOf[local];
    }

    @Override
    public boolean has(int number, long wanted) {
        return (sorts[number] & wanted) == wanted;
    }

    /** The sum of each vertex's degree to a power. No tree with that many edges has more homomorphisms (Sidorenko, 1994). */
    double stars(int leaves) {
        double sum = 0;
        for (int number = 0, degree = -1, same = 0; number <= size; number++, same++) {
            int own = number == size ? -1 : adjacency.degree(vertex[number]);
            if (own != degree) {
                sum += same == 0 ? 0 : same * Math.pow(degree, leaves);
                degree = own;
                same = 0;
            }
        }
        return sum;
    }

    @Override
    public Relation relation(Relation.Key key) {
        return Objects.requireNonNull(relations.get(key));
    }

    @Override
    public void build(Relation.Key key, Meter meter) {
        if (!relations.containsKey(key)) {
            Relation backward = isWholeAdjacency(key)
                    ? renumbered(meter)
                    : gather(key, meter).transposed(meter);
            Relation forward = key.equals(key.reversed()) ? backward : backward.transposed(meter);
            relations.put(key, forward);
            relations.put(key.reversed(), backward);
        }
    }

    private boolean isWholeAdjacency(Relation.Key key) {
        long wanted = key.from() | key.to();
        return (key.links() | key.reverseLinks()) == SmallGraph.EDGE
                && size == numberOf.length
                && !adjacency.hasLoops()
                && allHave(wanted);
    }

    private boolean allHave(long wanted) {
        long common = wanted;
        for (long own : sorts) {
            common &= own;
        }
        return common == wanted;
    }

    /** The rows' lengths are known, so one pass fills them in order. */
    private Relation renumbered(Meter meter) {
        int first = target.first();
        int[] start = new int[size + 1];
        int[] next = new int[size];
        for (int number = 0; number < size; number++) {
            next[vertex[number] - first] = start[number];
            start[number + 1] = start[number] + adjacency.degree(vertex[number]);
        }
        meter.reserve(4L * start[size] + 8L * size);
        int[] ends = new int[start[size]];
        int[] neighbour = adjacency.neighbour;
        for (int number = 0; number < size; number++) {
            for (int slot = adjacency.start[vertex[number]], end = adjacency.start[vertex[number] + 1];
                    slot < end;
                    slot++) {
                ends[next[neighbour[slot] - first]++] = number;
            }
            meter.charge(2 + 2L * (start[number + 1] - start[number]));
        }
        return new Relation(start, ends);
    }

    /** Its rows are in no order. */
    private Relation gather(Relation.Key key, Meter meter) {
        Link[] links = model.links.distinct.stream()
                .filter(link -> (key.links() & 2L << link.number) != 0)
                .toArray(Link[]::new);
        int sort = Long.numberOfTrailingZeros(key.to());
        int from = target.rangeStart(sort);
        int to = target.rangeEnd(sort);
        int first = target.first();
        boolean takesAll = allHave(key.to());
        meter.reserve(4L * size);
        int[] start = new int[size + 1];
        int[] ends = {};
        int[] neighbour = adjacency.neighbour;
        int count = 0;
        for (int number = 0; number < size; number++) {
            if (has(number, key.from())) {
                int end = adjacency.start[vertex[number] + 1];
                int slot = from == first
                        ? adjacency.start[vertex[number]]
                        : Adjacency.seek(neighbour, adjacency.start[vertex[number]], end, from);
                if (ends.length < count + end - slot) {
                    ends = meter.fit(
                            ends,
                            Math.max(
                                    2L * (count + end - slot),
                                    takesAll ? adjacency.start[target.end()] - adjacency.start[first] : size));
                }
                int before = slot;
                for (; slot < end && neighbour[slot] < to; slot++) {
                    int other = numberOf[neighbour[slot] - first];
                    if (other >= 0 && other != number && (takesAll || has(other, key.to())) && acceptAll(links, slot)) {
                        ends[count++] = other;
                    }
                }
                meter.charge(8 + 2L * (slot - before));
            }
            start[number + 1] = count;
        }
        return new Relation(start, ends);
    }

    private static boolean acceptAll(Link[] links, int slot) {
        for (Link link : links) {
            if (!link.accepts(slot)) {
                return false;
            }
        }
        return true;
    }
}
