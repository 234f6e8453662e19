package dev.neo4jsip.spark.pack;

import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.spark.read.ElementTable;
import dev.neo4jsip.spark.read.PackConfig;
import dev.neo4jsip.spark.read.PropertyColumn;
import dev.neo4jsip.spark.read.TableLayout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;

/** Collects what is in scope of one graph after another, for a {@link Block}. */
final class BlockBuilder {
    private static final int OUT_OF_SCOPE = -1;

    private final PackConfig config;
    private final List<PropertyColumn> nodeProperties;
    private final List<PropertyColumn> relationshipProperties;
    private final GraphSetBuilder builder = new GraphSetBuilder();
    private final Map<List<String>, Integer> labelSets = new HashMap<>();
    private final List<String> nodeIds = new ArrayList<>();
    private final List<String> relationshipIds = new ArrayList<>();
    private long elements;

    BlockBuilder(TableLayout layout, List<PropertyColumn> nodeProperties, List<PropertyColumn> relationshipProperties) {
        config = layout.config();
        this.nodeProperties = nodeProperties;
        this.relationshipProperties = relationshipProperties;
    }

    /** The nodes and relationships so far. */
    long elements() {
        return elements;
    }

    /** As in the procedures, a graph exists only if one of its nodes is in scope. */
    void add(GraphRows rows) {
        List<Row> nodes = rows.sortedNodes();
        List<GraphRows.Relationship> relationships = rows.sortedRelationships(relationshipProperties);
        int graph = OUT_OF_SCOPE;
        int[] vertices = new int[nodes.size()];
        for (int i = 0; i < vertices.length; i++) {
            int labelSet = labelSets.computeIfAbsent(
                    rows.labels(nodes.get(i)),
                    labels -> config.scope().includesNode(labels) ? builder.labelSet(labels) : OUT_OF_SCOPE);
            if (labelSet != OUT_OF_SCOPE && graph == OUT_OF_SCOPE) {
                graph = builder.addGraph(rows.key);
            }
            vertices[i] = labelSet == OUT_OF_SCOPE ? OUT_OF_SCOPE : addNode(rows, nodes.get(i), graph, labelSet);
        }
        for (GraphRows.Relationship relationship : relationships) {
            int source = vertices[relationship.source()];
            int target = vertices[relationship.target()];
            if (source != OUT_OF_SCOPE
                    && target != OUT_OF_SCOPE
                    && config.scope().includesType(relationship.type())) {
                addRelationship(rows, relationship.row(), source, target, builder.type(relationship.type()));
            }
        }
    }

    Block build(Guard guard) {
        return new Block(builder.build(Values::sortOrder, guard), nodeIds, relationshipIds);
    }

    private int addNode(GraphRows rows, Row row, int graph, int labelSet) {
        elements++;
        int vertex = builder.addVertex(graph, labelSet, number(row.get(ElementTable.NODE), nodeIds));
        for (PropertyColumn property : nodeProperties) {
            Object value = rows.value(row, property);
            if (value != null) {
                builder.setVertexProperty(vertex, property.key(), value);
            }
        }
        return vertex;
    }

    private void addRelationship(GraphRows rows, Row row, int source, int target, int type) {
        elements++;
        Object given = row.get(ElementTable.RELATIONSHIP_ID);
        // Conditions that order relationships tell them apart by their ids.
        long id = given == null ? elements : number(given, relationshipIds);
        int relationship = builder.addRelationship(source, target, type, id);
        for (PropertyColumn property : relationshipProperties) {
            Object value = rows.value(row, property);
            if (value != null) {
                builder.setRelationshipProperty(relationship, property.key(), value);
            }
        }
    }

    private static long number(Object id, List<String> texts) {
        if (id instanceof String text) {
            texts.add(text);
            return texts.size() - 1L;
        }
        return (Long) id;
    }
}
