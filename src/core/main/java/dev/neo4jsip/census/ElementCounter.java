package dev.neo4jsip.census;

import dev.neo4jsip.census.VertexCounts.OfVertex;
import dev.neo4jsip.pattern.Body;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.Subquery.Sort;
import dev.neo4jsip.scan.walk.Mapping;
import dev.neo4jsip.scan.walk.Walk;
import dev.neo4jsip.scan.walk.Walks;
import dev.neo4jsip.solver.walk.Request;
import dev.neo4jsip.solver.walk.moves.Counter;
import dev.neo4jsip.solver.walk.moves.Frame;
import dev.neo4jsip.solver.walk.moves.GrowingReservation;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Counts the matches of a walk by vertex or by relationship. A match that has an element twice counts once for it. */
final class ElementCounter implements Walks.Taker<OfVertex> {
    private static final int BYTES_PER_ELEMENT = 96;

    private final Subquery body;
    private final boolean isOfNodes;
    // -1 for every node.
    private final int slot;
    private final boolean takesEachChoice;
    private final GrowingReservation memory = new GrowingReservation();
    private Int2LongOpenHashMap small = new Int2LongOpenHashMap();
    private final Map<Integer, BigInteger> large = new HashMap<>();
    private int graph;
    private int @Nullable [] sorted;
    private int given;

    /** {@code element} is a variable of the body, or null for every node. */
    ElementCounter(Body body, @Nullable String element, Parallel parallel) {
        this.body = body.search;
        isOfNodes = element == null || Sort.of(element) == Sort.NODE;
        slot = element == null ? -1 : (isOfNodes ? Sort.NODE : Sort.RELATIONSHIP).numberOf(element);
        takesEachChoice = parallel == Parallel.EACH;
    }

    static Request.Need needFor(Body body, @Nullable String element, Parallel parallel) {
        boolean isEnough = element != null
                && (Sort.of(element) == Sort.NODE || (parallel == Parallel.EACH && !body.isInAList(element)));
        return new Request.Need(
                isEnough ? Request.Listed.NOTHING : Request.Listed.EVERYTHING,
                element != null ? Set.of(element) : Set.of(),
                Counter.EXACTLY,
                false);
    }

    @Override
    public void start(int next, Walk walk) {
        graph = next;
        small = new Int2LongOpenHashMap();
        large.clear();
        memory.empty();
        sorted = null;
        given = 0;
    }

    @Override
    public boolean take(Walk walk, List<OfVertex> results) {
        Frame frame = walk.frame;
        int leg = isOfNodes ? -1 : legOfSlot();
        if (slot >= 0 && (isOfNodes || (takesEachChoice && !body.legs().get(leg).repeats()))) {
            add(frame.elements(isOfNodes)[slot], frame);
            return true;
        }
        Mapping mapping = walk.mapping();
        (isOfNodes ? IntStream.of(mapping.vertices) : relationshipsIn(mapping, leg, walk))
                .distinct()
                .forEach(element -> add(element, frame));
        return true;
    }

    private int legOfSlot() {
        int leg = 0;
        while (offsetIn(leg) < 0) {
            leg++;
        }
        return leg;
    }

    private int offsetIn(int leg) {
        List<Subquery.Step> steps = body.legs().get(leg).steps();
        int offset = steps.isEmpty() ? -1 : slot - steps.get(0).relationship();
        return offset < steps.size() ? offset : -1;
    }

    /** Where a mapping of nodes counts once, it counts for every relationship that could take the part. */
    private IntStream relationshipsIn(Mapping mapping, int leg, Walk walk) {
        int[][] all = takesEachChoice ? null : walk.allChoices(mapping);
        return IntStream.range(0, mapping.relationships.length)
                .filter(r -> mapping.legOf(r) == leg
                        && mapping.stepOf(r) % body.legs().get(leg).steps().size() == offsetIn(leg))
                .flatMap(r -> all == null ? IntStream.of(mapping.relationships[r]) : IntStream.of(all[r]));
    }

    private void add(int element, Frame frame) {
        if (element < 0) {
            return;
        }
        int size = small.size();
        long before = small.addTo(element, frame.weight);
        memory.add((long) BYTES_PER_ELEMENT * (small.size() - size));
        if ((frame.weight | (before + frame.weight)) < 0) {
            small.put(element, before);
            large.merge(element, frame.exactWeight(), BigInteger::add);
        }
    }

    @Override
    public boolean finish(boolean wasCutOff, List<OfVertex> results) {
        if (sorted == null) {
            sorted = small.keySet().toIntArray();
            Arrays.sort(sorted);
            if (wasCutOff && sorted.length == 0) {
                results.add(new OfVertex(graph, VertexCounts.NO_VERTEX, BigInteger.ZERO, false));
            }
        }
        if (given < sorted.length) {
            int element = sorted[given++];
            results.add(new OfVertex(
                    graph,
                    element,
                    large.getOrDefault(element, BigInteger.ZERO).add(BigInteger.valueOf(small.get(element))),
                    !wasCutOff));
        }
        return given == sorted.length;
    }
}
