package dev.neo4jsip.scan;

import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.scan.walk.Mapping;
import dev.neo4jsip.scan.walk.Walk;
import dev.neo4jsip.scan.walk.Walks;
import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.walk.moves.GrowingReservation;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lists the matches of a walk, the shortest first. It tries to find all lengths in one search and sort them. If they are many or
 * slow to come, it searches for one length after another, so that the first rows need not wait. The order is the same.
 */
final class WalkLister implements Walks.Taker<Match> {
    private static final int MOST_SORTED = 1 << 14;
    private static final long BYTES_PER_ELEMENT = 16;
    private static final long WORK_PER_SLOT = 64;
    private static final long LEAST_WORK = 4_000_000;
    private static final int ALL_LENGTHS = -1;

    /** Stands after the last match of a length, where the search for longer ones is still to come. */
    static final Match END_OF_A_LENGTH = new Match(PatternText.parse("()"), 0, new int[0], (vertices, r) -> -1);

    private record Found(int length, Match match) {}

    private final Subquery body;
    private final boolean showsAllChoices;
    private final long limit;
    private final Tuning tuning;
    private final int[] groups;
    private final boolean sorts;
    private final boolean marksLengths;
    private final GrowingReservation memory = new GrowingReservation();
    private final List<Found> found = new ArrayList<>();
    private int graph;
    private long given;
    private int length;
    private boolean sawLonger;
    private long giveUpAt;

    /** {@code comeInOrder} says that the walk has the shortest first by itself. */
    WalkLister(Pattern pattern, Options options, boolean comeInOrder, boolean marksLengths) {
        this.marksLengths = marksLengths;
        body = pattern.body().search;
        showsAllChoices = options.parallel == Parallel.ALL;
        limit = options.mostPerGraph();
        tuning = options.tuning;
        groups = IntStream.range(0, body.legs().size())
                .filter(leg ->
                        body.legs().get(leg).isGroup() && body.legs().get(leg).block() == 0)
                .toArray();
        sorts = hasSeveralLengths(pattern) && !comeInOrder;
    }

    static boolean hasSeveralLengths(Pattern pattern) {
        return pattern.body().search.legs().stream().anyMatch(leg -> leg.block() == 0 && leg.least() < leg.most());
    }

    @Override
    public void start(int next, Walk walk) {
        graph = next;
        given = 0;
        length = ALL_LENGTHS;
        found.clear();
        memory.empty();
        giveUpAt = walk.frame.work()
                + tuning.scaled(LEAST_WORK + WORK_PER_SLOT * walk.frame.graphs.adjacency().neighbour.length);
    }

    @Override
    public boolean take(Walk walk, List<Match> results) {
        int own = 0;
        for (int leg : sorts ? groups : IntArrays.EMPTY_ARRAY) {
            own += walk.frame.route(leg).length() / body.legs().get(leg).steps().size();
        }
        if (!sorts || own == length) {
            results.add(matchOf(walk));
            given++;
        } else if (length == ALL_LENGTHS) {
            Match match = matchOf(walk);
            memory.add(BYTES_PER_ELEMENT * (match.pattern().nodes().size() + Long.BYTES));
            found.add(new Found(own, match));
            if (found.size() > Math.min(limit, tuning.scaled(MOST_SORTED))) {
                deepen(walk);
            }
        } else {
            sawLonger |= own > length;
        }
        return given < limit;
    }

    private Match matchOf(Walk walk) {
        Mapping mapping = walk.mapping();
        int[] relationships = mapping.relationships;
        return new Match(
                mapping.expansion.pattern(),
                graph,
                mapping.vertices,
                (vertices, r) -> relationships[r],
                showsAllChoices ? walk.allChoices(mapping) : null);
    }

    @Override
    public boolean resumes(Walk walk, boolean isOver, List<Match> results) {
        if (sorts && length == ALL_LENGTHS && isOver) {
            found.sort(Comparator.comparingInt(Found::length));
            found.forEach(one -> results.add(one.match()));
            return false;
        }
        boolean goesDeeper = sorts
                && (length == ALL_LENGTHS
                        ? walk.frame.work() > giveUpAt
                        : isOver && (sawLonger || walk.frame.hasLongerRoutes));
        if (goesDeeper) {
            if (marksLengths && length != ALL_LENGTHS) {
                results.add(END_OF_A_LENGTH);
            }
            deepen(walk);
        }
        return goesDeeper;
    }

    private void deepen(Walk walk) {
        found.clear();
        memory.empty();
        sawLonger = false;
        length = length == ALL_LENGTHS
                ? IntStream.of(groups).map(leg -> body.legs().get(leg).least()).sum()
                : length + 1;
        walk.restart(length);
    }
}
