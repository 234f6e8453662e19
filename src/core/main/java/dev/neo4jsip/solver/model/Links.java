package dev.neo4jsip.solver.model;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Limits;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.solver.conditions.Conditions;
import dev.neo4jsip.solver.conditions.Evaluators;
import dev.neo4jsip.solver.model.Link.Heading;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The {@link Link} of every adjacent pair of pattern nodes, and of every node with loops. */
public final class Links {
    /** Parallel to {@link Shape#neighbours}. */
    public final Link[][] of;
    /** The distinct links, by number. */
    public final List<Link> distinct = new ArrayList<>();

    private final GraphSet graphs;
    private final Pattern pattern;
    private final Validity valid;
    private final @Nullable Link[] loops;
    private final @Nullable IntPredicate[] tests;
    private final Pair[] pairOf;

    private final Map<List<Wish>, Link> shared = new HashMap<>();

    private record Wish(
            Heading heading,
            LabelExpression types,
            @Nullable IntPredicate test) {}

    /** The pattern relationships between two nodes, ascending, and their link as seen from the first. */
    public record Pair(int first, int second, IntArrayList relationships, Link link) {}

    Links(GraphSet graphs, Pattern pattern, Shape shape, Validity valid, Conditions conditions, Guard guard) {
        tests = new IntPredicate[pattern.relationships().size()];
        pairOf = new Pair[tests.length];
        this.graphs = graphs;
        this.pattern = pattern;
        this.valid = valid;
        of = new Link[shape.size][];
        loops = new Link[shape.size];
        // The extra last entry of each row holds the node's loops.
        IntArrayList[][] between = new IntArrayList[shape.size][];
        for (int u = 0; u < shape.size; u++) {
            of[u] = new Link[shape.degree(u)];
            between[u] = new IntArrayList[shape.degree(u) + 1];
        }
        for (int r = 0; r < pattern.relationships().size(); r++) {
            Pattern.Relationship relationship = pattern.relationships().get(r);
            tests[r] =
                    conditions.testOf(relationship.name(), relationship.properties(), graphs.relationshipProperties());
            int u = Math.min(relationship.from(), relationship.to());
            int w = Math.max(relationship.from(), relationship.to());
            int position = u == w ? shape.degree(u) : shape.position(u, w);
            if (between[u][position] == null) {
                between[u][position] = new IntArrayList(1);
            }
            between[u][position].add(r);
            Limits.require(
                    between[u][position].size(), Limits.PARALLEL_RELATIONSHIPS, "relationships between two nodes");
        }
        for (int u = 0; u < shape.size; u++) {
            guard.check();
            for (int i = 0; i < between[u].length; i++) {
                if (between[u][i] == null) {
                    continue;
                }
                int w = i == shape.degree(u) ? u : shape.neighbours[u][i];
                Link link = link(u, between[u][i], guard);
                Pair pair = new Pair(u, w, between[u][i], link);

                pair.relationships().forEach(r -> pairOf[r] = pair);
                if (w == u) {
                    loops[u] = link;
                } else {
                    of[u][i] = link;
                    of[w][shape.position(w, u)] = link(w, between[u][i], guard);
                }
            }
        }
    }

    public Pair pairOf(int relationship) {
        return pairOf[relationship];
    }

    public @Nullable Link loop(int u) {
        return loops[u];
    }

    /** For a match's vertices: one stored relationship for each pattern relationship, or -1 where an end has none. */
    public int[] relationshipsOf(int[] image) {
        int[] stored = new int[pattern.relationships().size()];
        for (int r = 0; r < stored.length; r++) {
            stored[r] = image[pairOf[r].first()] < 0 || image[pairOf[r].second()] < 0 ? -1 : relationshipOf(image, r);
        }
        return stored;
    }

    /** What {@link #relationshipsOf} gives for one pattern relationship, whose ends both have a vertex. */
    public int relationshipOf(int[] image, int relationship) {
        Pair pair = pairOf[relationship];
        Adjacency adjacency = graphs.adjacency();
        int slot = adjacency.slot(image[pair.first()], image[pair.second()]);
        return pair.relationships().size() == 1
                ? pair.link().nextStored(0, slot, -1)
                : pair.link().choose(slot)[pair.relationships().indexOf(relationship)];
    }

    private Link link(int seenFrom, IntArrayList relationships, Guard guard) {
        List<Wish> wishes = new ArrayList<>(relationships.size());
        for (int i = 0; i < relationships.size(); i++) {
            Pattern.Relationship relationship = pattern.relationships().get(relationships.getInt(i));
            Heading heading = !relationship.directed()
                    ? Heading.EITHER
                    : relationship.from() == seenFrom ? Heading.AWAY : Heading.TOWARDS;
            wishes.add(new Wish(heading, relationship.types(), tests[relationships.getInt(i)]));
        }
        return shared.computeIfAbsent(wishes, unused -> compile(wishes, guard));
    }

    private Link compile(List<Wish> wishes, Guard guard) {
        guard.check();
        guard.reserve(graphs.adjacency().edgeKindCount()
                + (long) wishes.size() * graphs.types().size());
        List<Link.Demand> demands = new ArrayList<>();
        for (Wish wish : wishes) {
            demands.add(new Link.Demand(wish.heading(), Evaluators.acceptedTypes(graphs, wish.types()), wish.test()));
        }

        Link link = new Link(distinct.size(), demands, graphs.adjacency(), valid);
        distinct.add(link);
        return link;
    }
}
