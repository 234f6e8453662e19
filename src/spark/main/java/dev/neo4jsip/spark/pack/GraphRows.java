package dev.neo4jsip.spark.pack;

import static dev.neo4jsip.spark.read.ElementTable.GRAPH;
import static dev.neo4jsip.spark.read.ElementTable.IS_NODE;
import static dev.neo4jsip.spark.read.ElementTable.LABELS;
import static dev.neo4jsip.spark.read.ElementTable.NAME;
import static dev.neo4jsip.spark.read.ElementTable.NODE;
import static dev.neo4jsip.spark.read.ElementTable.RELATIONSHIP_ID;
import static dev.neo4jsip.spark.read.ElementTable.TARGET;

import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.spark.read.IdType;
import dev.neo4jsip.spark.read.PropertyColumn;
import dev.neo4jsip.spark.read.TableLayout;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * One graph's rows, checked. A shuffle delivers them in any order, so they are sorted: a block that is packed again after a
 * failure must give the same matches.
 */
final class GraphRows {
    final Object key;

    private final TableLayout layout;
    private final List<Row> nodes = new ArrayList<>();
    private final List<Row> relationships = new ArrayList<>();

    /** The ends are positions in {@link #sortedNodes}. */
    record Relationship(int source, int target, String type, Row row) {}

    GraphRows(Row first, TableLayout layout) {
        if (first.isNullAt(GRAPH)) {
            throw new IllegalArgumentException(
                    "The graph key '" + layout.config().graphProperty() + "' is null for " + describe(first)
                            + ". Give every row a key, or filter out those without");
        }
        this.layout = layout;
        key = first.get(GRAPH);
        add(first);
    }

    /** False if the row is another graph's. */
    boolean accept(Row row) {
        boolean belongs = key.equals(row.get(GRAPH));
        if (belongs) {
            add(row);
        }
        return belongs;
    }

    private void add(Row row) {
        (row.getBoolean(IS_NODE) ? nodes : relationships).add(row);
    }

    List<Row> sortedNodes() {
        if (nodes.stream().anyMatch(node -> node.isNullAt(NODE))) {
            throw fault("a node's id is null");
        }
        nodes.sort((a, b) -> layout.nodeIdType().compare(a.get(NODE), b.get(NODE)));
        return nodes;
    }

    /** After {@link #sortedNodes}. */
    List<Relationship> sortedRelationships(List<PropertyColumn> properties) {
        Object2IntOpenHashMap<Object> positions = new Object2IntOpenHashMap<>(nodes.size());
        positions.defaultReturnValue(-1);
        for (Row node : nodes) {
            if (positions.put(node.get(NODE), positions.size()) >= 0) {
                throw fault(describe(node) + " is listed twice");
            }
        }
        Set<Object> ids = new HashSet<>();
        List<Relationship> checked = new ArrayList<>(relationships.size());
        for (Row row : relationships) {
            if (row.isNullAt(NAME)) {
                throw fault(describe(row) + " has a null type");
            }
            if (layout.relationshipIdType() != null
                    && (row.isNullAt(RELATIONSHIP_ID) || !ids.add(row.get(RELATIONSHIP_ID)))) {
                throw fault(describe(row)
                        + (row.isNullAt(RELATIONSHIP_ID)
                                ? " has a null id"
                                : " repeats the id " + quoted(row.get(RELATIONSHIP_ID))));
            }
            checked.add(
                    new Relationship(end(row, NODE, positions), end(row, TARGET, positions), row.getString(NAME), row));
        }
        checked.sort(Comparator.comparingInt(Relationship::source)
                .thenComparingInt(Relationship::target)
                .thenComparing(Relationship::type)
                .thenComparing((a, b) -> compareParallel(a.row(), b.row(), properties)));
        return checked;
    }

    List<String> labels(Row node) {
        if (node.isNullAt(LABELS)) {
            return node.isNullAt(NAME) ? List.of() : List.of(node.getString(NAME));
        }
        List<String> labels = new ArrayList<>(node.getList(LABELS));
        if (labels.contains(null)) {
            throw fault(describe(node) + " has a null among its labels");
        }
        return labels;
    }

    @Nullable
    Object value(Row row, PropertyColumn property) {
        try {
            return property.read(row);
        } catch (IllegalArgumentException e) {
            throw fault("the property '" + property.key() + "' of " + describe(row) + " " + e.getMessage());
        }
    }

    private int end(Row row, int column, Object2IntOpenHashMap<Object> positions) {
        int position = positions.getInt(row.get(column));
        if (position < 0) {
            throw fault(describe(row) + " needs node " + quoted(row.get(column)) + ", which the graph does not have");
        }
        return position;
    }

    private int compareParallel(Row a, Row b, List<PropertyColumn> properties) {
        IdType idType = layout.relationshipIdType();
        int order = idType == null ? 0 : idType.compare(a.get(RELATIONSHIP_ID), b.get(RELATIONSHIP_ID));
        for (int i = 0; order == 0 && i < properties.size(); i++) {
            order = Values.sortOrder(value(a, properties.get(i)), value(b, properties.get(i)));
        }
        return order;
    }

    private IllegalArgumentException fault(String problem) {
        return new IllegalArgumentException("In graph " + quoted(key) + ", " + problem);
    }

    private static String describe(Row row) {
        return row.getBoolean(IS_NODE)
                ? "node " + quoted(row.get(NODE))
                : "the relationship from " + quoted(row.get(NODE)) + " to " + quoted(row.get(TARGET));
    }

    private static String quoted(@Nullable Object id) {
        return id instanceof String ? "'" + id + "'" : String.valueOf(id);
    }
}
