package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.graph.CurrentGuard;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.LayeredGraph;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.Subquery.Sort;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Failure;
import dev.neo4jsip.pattern.values.StoredEntity;
import dev.neo4jsip.solver.conditions.Evaluators;
import dev.neo4jsip.solver.conditions.Evaluators.Evaluator;
import java.math.BigInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a body's variables stand for at one point of one thread's search. An element that is negative is null. */
public final class Frame implements Evaluators.Scope {
    private static final int WORK_BETWEEN_CHECKS = 1 << 14;

    public final Slots slots;
    public final Shared shared;
    public final GraphSet graphs;
    /** The same, with whatever lies over them. */
    public final LayeredGraph layered;

    public final int[] nodes;
    public final int[] relationships;
    public final @Nullable Object[] values;

    /** By block: whether it has been found. */
    public final boolean[] present;

    public final Counts counts = new Counts();

    /** For how many matches the present one stands; {@link Counts#LARGE} if only {@link #exactWeight} can say. */
    public long weight = 1;

    /** The first condition that had no value. It counted as false, or as true if the frame {@link #isLenient}. */
    public @Nullable Failure failure;

    public boolean isLenient;

    /** By leg: the vertices that it has to pass, for a plan that is given them. */
    public final int[][] givenRoutes;

    /** The leg, and the step of it, that has to take {@link #pinnedRelationship}. */
    public int pinnedLeg = -1;

    public int pinnedStep;
    public int pinnedRelationship;

    /** The most repetitions that any one route of the required part may have in this search. */
    public int mostRepetitions = Integer.MAX_VALUE;

    /** Set when {@link #mostRepetitions} has held a route back. */
    public boolean hasLongerRoutes;

    /** The part of the root's candidates that is searched: number {@code share} of {@code shares}. */
    public int share;

    public int shares = 1;

    BigInteger largeWeight = BigInteger.ONE;
    int firstVertex;
    int endVertex;

    /** How many it has begun. */
    int searches;

    /** By leg: the move that last found where it leads. */
    final @Nullable Reach[] reaches;

    private final @Nullable Route[] routes;
    private final Evaluators evaluators;
    private long work;
    private long nextCheck = WORK_BETWEEN_CHECKS;

    public Frame(Slots slots, Shared shared) {
        this.slots = slots;
        this.shared = shared;
        graphs = shared.elements.graphs;
        layered = shared.elements.layered;
        endVertex = shared.elements.isLive ? Integer.MAX_VALUE : 0;
        nodes = new int[slots.nodes];
        relationships = new int[slots.relationships];
        values = new Object[slots.values];
        present = new boolean[slots.body.conditions().size()];
        present[0] = true;
        int legs = slots.body.legs().size();
        routes = new Route[legs];
        reaches = new Reach[legs];
        givenRoutes = new int[legs][];
        evaluators = new Evaluators(shared.elements, this, shared.subqueries);
    }

    /** Turns to the graph that has a vertex, and forgets where the last search stood. */
    public void enter(int anyVertex) {
        if ((anyVertex < firstVertex || anyVertex >= endVertex) && graphs.vertexCount() > 0) {
            int graph = graphs.graphOf(anyVertex);
            firstVertex = graphs.firstVertex(graph);
            endVertex = graphs.firstVertex(graph + 1);
        }
        nodes[slots.anyVertex] = anyVertex;
        searches++;
        weight = 1;
        failure = null;
        counts.clear();
    }

    public int firstVertex() {
        return firstVertex;
    }

    public int endVertex() {
        return endVertex;
    }

    /** The vertex of the present graph that a value is, or -1. A node from a parameter is found by its id. */
    public int vertexOf(@Nullable Object value) {
        if (!(value instanceof StoredEntity entity) || !entity.isNode()) {
            return -1;
        }
        if (entity.position() >= firstVertex && entity.position() < endVertex) {
            return entity.position();
        }
        for (int vertex : shared.elements.byId ? layered.withId(true, entity.id()) : new int[0]) {
            if (vertex >= firstVertex && vertex < endVertex) {
                return vertex;
            }
        }
        return -1;
    }

    boolean fits(Kinds kinds, int vertex) {
        return kinds.accepts(vertex, layered);
    }

    public int[] elements(boolean ofNodes) {
        return ofNodes ? nodes : relationships;
    }

    public Route route(int leg) {
        Route route = routes[leg];
        if (route == null) {
            route = new Route();
            routes[leg] = route;
        }
        return route;
    }

    public BigInteger exactWeight() {
        return weight == Counts.LARGE ? largeWeight : BigInteger.valueOf(weight);
    }

    /** Counts work, in units of about an array element, and now and then polls the thread's guard. */
    public void spend(int units) {
        work += units;
        if (work >= nextCheck) {
            shared.elements.spend(work - nextCheck + WORK_BETWEEN_CHECKS);
            nextCheck = work + WORK_BETWEEN_CHECKS;
            CurrentGuard.get().check();
        }
    }

    public long work() {
        return work;
    }

    public Supplier<@Nullable Object> compile(Expression expression) {
        Evaluator evaluator = evaluators.compile(expression);
        return () -> evaluator.on(nodes, relationships, -1);
    }

    @Override
    public Evaluators.@Nullable Variable element(String name) {
        return slots.element(name);
    }

    @Override
    public Evaluator value(String name) {
        if (Sort.of(name) == Sort.SERIES) {
            Subquery.Series series = slots.body.series().get(Sort.SERIES.numberOf(name));
            return (image, stored, self) -> present[series.block()] ? PathValues.of(series, this) : null;
        }
        int place = slots.value(name);
        return (image, stored, self) -> values[place];
    }

    @Override
    public Expression nodeNear(Expression expression) {
        return Sort.NODE.entity(slots.anyVertex);
    }
}
