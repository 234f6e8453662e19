package dev.neo4jsip.solver.joins;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.solver.conditions.Comparison;
import dev.neo4jsip.solver.conditions.Comparison.Side;
import dev.neo4jsip.solver.conditions.Conditions.Across;
import dev.neo4jsip.solver.conditions.Difference;
import dev.neo4jsip.solver.conditions.Difference.Term;
import dev.neo4jsip.solver.conditions.Element;
import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.joins.ValueIndexes.Index;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import dev.neo4jsip.solver.search.BranchFilter;
import dev.neo4jsip.solver.search.Branches;
import dev.neo4jsip.solver.search.Search;
import dev.neo4jsip.solver.search.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps of a long branch the vertices that its most selective {@link Join} allows. It drops only what a condition would
 * reject without an error, and the conditions still check the rest. Valid under all rules, in any space.
 */
public final class Joins implements BranchFilter {
    /** Below this many values, testing each is as fast. */
    public static final int SHORTEST_BRANCH = 24;

    private final Model model;
    private final Assignment assignment;
    private final Branches branches;
    private final Meter meter;
    private final long shortestBranch;
    private final Decided decided;
    private final ValueIndexes indexes;
    private final List<Join> joins = new ArrayList<>();
    private int[] found = {};

    public Joins(Model model, Target target, Search search, long shortestBranch) {
        this.model = model;
        this.shortestBranch = shortestBranch;
        assignment = search.assignment;
        branches = search.branches;
        meter = search.meter;
        decided = new Decided(model, assignment, meter);
        indexes = new ValueIndexes(model, target, meter);
        Map<List<Element>, HashJoin> hashed = new LinkedHashMap<>();
        for (Across condition : model.conditions.across) {
            Comparison comparison = condition.comparison;
            if (comparison != null && comparison.kind() == Comparison.Kind.EQUAL) {
                addEquality(hashed, comparison.left(), comparison.right());
                addEquality(hashed, comparison.right(), comparison.left());
            }
        }
        Map<Term, RangeJoin> ranged = new LinkedHashMap<>();
        for (Difference difference : model.conditions.differences) {
            ranged.computeIfAbsent(difference.plus(), RangeJoin::new).add(difference);
            ranged.computeIfAbsent(difference.minus(), RangeJoin::new).add(difference);
        }
        joins.addAll(hashed.values());
        joins.addAll(ranged.values());
    }

    private static void addEquality(Map<List<Element>, HashJoin> hashed, Side own, Side other) {
        hashed.computeIfAbsent(
                        List.of(own.element(), other.element()), unused -> new HashJoin(own.element(), other.element()))
                .add(own, other);
    }

    @Override
    public void reset() {
        indexes.clear();
    }

    @Override
    public void filter(Space space, int depth) {
        int u = branches.node[depth];
        int length = branches.end[depth] - branches.first[depth];
        if (length < shortestBranch || !model.conditions.entangles(u)) {
            return;
        }
        meter.charge(joins.size());
        Hits best = null;
        for (int i = 0; i < joins.size(); i++) {
            Hits hits = joins.get(i).own.touches(u) ? look(i, u, length) : null;
            best = hits != null && (best == null || hits.count() < best.count()) ? hits : best;
        }
        // Finding a vertex in the branch costs a few tests.
        if (best != null && 4L * best.count() <= length + 3L) {
            keepOnly(best, space, depth);
        }
    }

    /** In an index: the places before {@code always}, and those from {@code from} up to {@code to}. */
    private record Hits(Index index, int always, int from, int to, long blame) {
        int count() {
            return always + to - from;
        }
    }

    private @Nullable Hits look(int number, int u, int length) {
        Join join = joins.get(number);
        int anchor = join.own.isNode() ? narrowestNeighbour(u) : join.own.otherEnd(u);
        if ((anchor >= 0 && assignment.isFree(anchor)) || !join.probe(decided)) {
            return null;
        }
        int hub = anchor < 0 ? ValueIndexes.NO_HUB : assignment.image[anchor];
        Index index = indexes.find(2 * number + (join.own.from() == u ? 0 : 1), u, join, hub, length);
        if (index == null) {
            return null;
        }
        meter.charge(48);
        int from = index.seek(join.least);
        int to = join.least <= join.most ? index.seek(Math.nextUp(join.most)) : from;
        long blame = join.blame | (anchor < 0 ? 0 : assignment.blame(anchor));
        return new Hits(index, index.seek(Math.nextUp(Join.ANY)), from, to, blame);
    }

    private int narrowestNeighbour(int u) {
        Adjacency adjacency = model.graphs.adjacency();
        int best = -1;
        for (int w : model.shape.neighbours[u]) {
            if (!assignment.isFree(w)
                    && (best < 0 || adjacency.degree(assignment.image[w]) < adjacency.degree(assignment.image[best]))) {
                best = w;
            }
        }
        return best;
    }

    private void keepOnly(Hits hits, Space space, int depth) {
        int count = hits.count();
        found = meter.fit(found, count);
        System.arraycopy(hits.index().vertices, 0, found, 0, hits.always());
        System.arraycopy(hits.index().vertices, hits.from(), found, hits.always(), hits.to() - hits.from());
        Arrays.sort(found, 0, count);
        int kept = 0;
        int at = branches.first[depth];
        int end = branches.end[depth];
        for (int i = 0; i < count; i++) {
            at = branches.firstAbove(space, at, end, found[i] - 1);
            if (at < end && space.vertexOf(branches.values[at]) == found[i]) {
                found[kept++] = branches.values[at++];
            }
        }
        meter.charge(24L * count);
        int start = space.roomFor(branches.first[depth], kept);
        System.arraycopy(found, 0, branches.values, start, kept);
        branches.open(depth, branches.node[depth], start, start + kept, branches.blame[depth] | hits.blame());
    }
}
