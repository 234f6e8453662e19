package dev.neo4jsip.solver.walk;

import dev.neo4jsip.graph.LayeredGraph.Spreads;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.solver.conditions.ElementReader;
import dev.neo4jsip.solver.walk.moves.Chain;
import dev.neo4jsip.solver.walk.moves.Check;
import dev.neo4jsip.solver.walk.moves.Filter;
import dev.neo4jsip.solver.walk.moves.Frame;
import dev.neo4jsip.solver.walk.moves.IndexStore;
import dev.neo4jsip.solver.walk.moves.Move;
import dev.neo4jsip.solver.walk.moves.Slots;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The moves for one {@link Request}. Immutable, and kept with the graphs for later queries. */
public final class Plan {
    public final Slots slots;

    /** The node whose vertices a search of a whole graph goes through first, each once; or -1. */
    public final int root;

    /** The estimated work. */
    public final double cost;

    public final Set<Rewrite> rewrites;

    /** The legs of which it lists every choice of relationships. */
    public final List<Integer> listedLegs;

    /** Whether a mapping of nodes can have more than one choice of relationships. */
    public final boolean hasChoices;

    private final List<Function<Frame, Move>> moves;
    private final List<List<Check>> conditions;

    /** Bodies are large, so they are told apart by their identity. */
    private record Key(
            Subquery body, Request request, @Nullable Spreads live) {
        @Override
        @SuppressWarnings("ReferenceEquality")
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key
                    && body == key.body
                    && request.equals(key.request)
                    && Objects.equals(live, key.live);
        }

        @Override
        public int hashCode() {
            return 31 * System.identityHashCode(body) + request.hashCode();
        }
    }

    Plan(Factors factors, int root, Listing listing) {
        slots = factors.slots;
        this.root = root;
        cost = listing.cost();
        rewrites = listing.rewrites();
        moves = listing.moves();
        listedLegs = listing.listedLegs();
        conditions = factors.conditionsByBlock();
        hasChoices = factors.body.steps().anyMatch(step -> factors.edges(step, false).hasParallels);
    }

    public static Plan of(ElementReader elements, Subquery body, Request request) {
        Spreads live = elements.isLive ? elements.layered.spreads() : null;
        // A plan outlives the call, so it gets nothing of the call's.
        return IndexStore.of(elements.graphs, Plan.class)
                .get(
                        new Key(body, request, live),
                        Plan.class,
                        () -> new Planner(new Factors(
                                        new ElementReader(elements.graphs, elements.byId), live, body, request))
                                .plan());
    }

    /** A cursor over the matches, for one thread. */
    public Chain open(Frame frame) {
        return Chain.of(moves, frame);
    }

    /** With every element in a frame: tests all that was written again, so that the frame has any failure. */
    public Runnable recheck(Frame frame) {
        List<Filter> byBlock =
                conditions.stream().map(checks -> new Filter(checks, frame)).toList();
        return () -> {
            frame.failure = null;
            for (int block = 0; block < byBlock.size(); block++) {
                if (frame.present[block]) {
                    byBlock.get(block).passes();
                }
            }
        };
    }
}
