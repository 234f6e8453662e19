package dev.neo4jsip.solver.conditions;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.LayeredGraph;
import dev.neo4jsip.graph.OrderKeys;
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
    /** The same, with whatever lies over them. */
    public final LayeredGraph layered;
    /** Whether something does, so that the arrays alone do not tell. */
    public final boolean isLive;

    public final CallInputs inputs;
    // Threads that race lose a little of it.
    private long work;

    /** Ids are used only where they matter, since a graph from a file or a table may repeat them. */
    public ElementReader(GraphSet graphs, boolean byId) {
        this(new LayeredGraph(graphs), false, byId, CallInputs.NONE);
    }

    public ElementReader(LayeredGraph layered, boolean isLive, boolean byId, CallInputs inputs) {
        graphs = layered.base;
        this.layered = layered;
        this.isLive = isLive;
        this.byId = byId;
        this.inputs = inputs;
    }

    /** Counts the work of all searches that use it, in large steps. */
    public void spend(long units) {
        work += units;
        if (work > inputs.mostWork()) {
            throw new LayeredGraph.TooWide();
        }
    }

    /** An element's place in a column, whose keys it may lie beyond. */
    public double keyOf(boolean isNode, int element, OrderKeys column) {
        return !isNode && element < column.keys.length
                ? column.keys[element]
                : OrderKeys.keyOf(propertyOf(isNode, element, column.name));
    }

    private @Nullable Object propertyOf(boolean isNode, int element, String key) {
        return layered.valueOf(isNode, element, key, graphs.properties(isNode).column(key));
    }

    public StoredEntity valueOf(boolean isNode, int element) {
        long id = byId ? layered.idOf(isNode, element) : element;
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
            return propertyOf(entity.isNode(), element, key.key());
        }
        if (callee instanceof Callee.Labels test) {
            return test.labels().accepts(entity.isNode() ? layered.labelsOf(element) : Set.of(typeOf(element)));
        }
        if (entity.isNode() != (callee == Callee.OfElement.LABELS)) {
            return new Failure(
                    entity.isNode()
                            ? "a node has no type, start node or end node"
                            : "a relationship has no labels; use type()");
        }
        return switch ((Callee.OfElement) callee) {
            case LABELS -> layered.labelsOf(element).stream().sorted().toList();
            case TYPE -> typeOf(element);
            case START_NODE -> valueOf(true, layered.linkOf(element).start());
            case END_NODE -> valueOf(true, layered.linkOf(element).end());
        };
    }

    private String typeOf(int relationship) {
        return isLive
                ? layered.linkOf(relationship).type()
                : graphs.types().get(graphs.adjacency().relationshipTypes()[relationship]);
    }
}
