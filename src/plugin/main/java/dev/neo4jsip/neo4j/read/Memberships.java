package dev.neo4jsip.neo4j.read;

import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.pattern.values.Values;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** Which graphs a node belongs to. Adds each graph to a builder when it first meets it. */
final class Memberships {
    private static final int UNWANTED = -1;
    private static final int UNKNOWN = -2;

    private final Scope scope;
    private final GraphSetBuilder builder;
    private final Object2IntOpenHashMap<Object> graphs = new Object2IntOpenHashMap<>();
    private final IntArrayList found = new IntArrayList();
    private @Nullable Object lastValue;
    private int newGraphs;

    Memberships(Scope scope, GraphSetBuilder builder) {
        this.scope = scope;
        this.builder = builder;
        graphs.defaultReturnValue(UNKNOWN);
        if (!scope.isCollection()) {
            found.add(builder.addGraph(null));
        }
    }

    /** The node's graphs that are in scope. The list is valid until the next call. */
    IntList of(Node node) {
        if (scope.graphRelationship() != null) {
            found.clear();
            scope.ownersOf(node).forEach(this::include);
        } else if (scope.graphProperty() != null) {
            Object value = node.getProperty(scope.graphProperty(), null);
            // The nodes of a graph are usually stored together.
            if (value == null || !value.equals(lastValue)) {
                lastValue = value;
                found.clear();
                include(value);
            }
        }
        return found;
    }

    /** The number of graphs added since this was last asked. */
    int takeNewGraphs() {
        int added = newGraphs;
        newGraphs = 0;
        return added;
    }

    static int compareKeys(@Nullable Object a, @Nullable Object b) {
        return a instanceof OwnerKey x && b instanceof OwnerKey y
                ? Long.compare(x.id(), y.id())
                : Values.sortOrder(a, b);
    }

    private void include(@Nullable Object value) {
        Object key = Scope.keyOf(value);
        int graph = key == null ? UNWANTED : graphs.getInt(key);
        if (graph == UNKNOWN) {
            boolean wanted = scope.graphKeys() == null || scope.graphKeys().contains(key);
            graph = wanted ? builder.addGraph(Values.asList(value)) : UNWANTED;
            graphs.put(key, graph);
            newGraphs++;
        }
        if (graph != UNWANTED) {
            found.add(graph);
        }
    }
}
