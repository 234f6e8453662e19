package dev.neo4jsip.solver.conditions;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.Bundle;
import dev.neo4jsip.graph.CurrentGuard;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.condition.Callee;
import dev.neo4jsip.pattern.condition.Failure;
import dev.neo4jsip.pattern.function.Access;
import dev.neo4jsip.pattern.values.StoredEntity;
import dev.neo4jsip.pattern.values.Values;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes values of a graph's nodes and relationships, and reads from such values. */
public final class ElementReader {
    public final GraphSet graphs;
    public final boolean byId;
    private volatile int @Nullable [] ends;

    /** Ids are used only where they matter, since a graph from a file or a table may repeat them. */
    public ElementReader(GraphSet graphs, boolean byId) {
        this.graphs = graphs;
        this.byId = byId;
    }

    public StoredEntity valueOf(boolean isNode, int element) {
        long id = !byId ? element : isNode ? graphs.vertexId(element) : graphs.relationshipId(element);
        return new StoredEntity(isNode, id, element);
    }

    /** Applies a {@code Key}, {@code Labels} or {@code OfElement}. */
    @Nullable
    Object read(Callee callee, @Nullable Object value) {
        if (value == null || value instanceof Failure) {
            return value;
        }
        if (!(value instanceof StoredEntity entity)) {
            return callee instanceof Callee.Key key
                    ? Access.key(value, key.key())
                    : new Failure(Values.describe(value) + " is not a node or a relationship");
        }
        int element = entity.position();
        if (element < 0) {
            return new Failure(entity + " is from a parameter, so only $name.key can read it; pass its values instead");
        }
        if (callee instanceof Callee.Key key) {
            return (entity.isNode() ? graphs.vertexProperties() : graphs.relationshipProperties())
                    .column(key.key())
                    .get(element);
        }
        if (callee instanceof Callee.Labels test) {
            return test.labels().accepts(entity.isNode() ? labelsOf(element) : Set.of(typeOf(element)));
        }
        if (entity.isNode() != (callee == Callee.OfElement.LABELS)) {
            return new Failure(
                    entity.isNode()
                            ? "a node has no type, start node or end node"
                            : "a relationship has no labels; use type()");
        }
        return switch ((Callee.OfElement) callee) {
            case LABELS -> labelsOf(element).stream().sorted().toList();
            case TYPE -> typeOf(element);
            case START_NODE -> valueOf(true, ends()[2 * element]);
            case END_NODE -> valueOf(true, ends()[2 * element + 1]);
        };
    }

    private Set<String> labelsOf(int vertex) {
        return graphs.groups().labels(graphs.groups().vertexKind[vertex]);
    }

    private String typeOf(int relationship) {
        return graphs.types().get(graphs.adjacency().relationshipTypes()[relationship]);
    }

    /** The start and the end of each relationship in turn. */
    private int[] ends() {
        int[] known = ends;
        return known != null ? known : findEnds();
    }

    private synchronized int[] findEnds() {
        int[] found = ends;
        if (found != null) {
            return found;
        }
        Guard guard = CurrentGuard.get();
        guard.reserve(2L * Integer.BYTES * graphs.relationshipCount());
        found = new int[2 * graphs.relationshipCount()];
        Adjacency adjacency = graphs.adjacency();
        for (int vertex = 0; vertex < graphs.vertexCount(); vertex++) {
            guard.checkAtStep(vertex);
            for (int slot = adjacency.start[vertex]; slot < adjacency.start[vertex + 1]; slot++) {
                Bundle bundle = adjacency.bundle(adjacency.edgeKind[slot]);
                int relationship = adjacency.firstRelationship[slot];
                for (int run = 0; run < bundle.runCount(); run++) {
                    boolean leaves = bundle.leaves(run, adjacency.edgeKind[slot]);
                    for (int i = 0; i < bundle.count(run); i++, relationship++) {
                        found[2 * relationship] = leaves ? vertex : adjacency.neighbour[slot];
                        found[2 * relationship + 1] = leaves ? adjacency.neighbour[slot] : vertex;
                    }
                }
            }
        }
        ends = found;
        return found;
    }
}
