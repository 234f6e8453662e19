package dev.neo4jsip.spark.read;

import static org.apache.spark.sql.functions.lit;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.spark.read.PropertyColumn.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/**
 * Nodes and relationships as rows of one table, so that one shuffle brings each graph together. The fixed columns are
 * followed by the nodes' properties, and then the relationships'.
 */
public record ElementTable(
        Dataset<Row> rows,
        TableLayout layout,
        List<PropertyColumn> nodeProperties,
        List<PropertyColumn> relationshipProperties) {
    public static final int GRAPH = 0;
    public static final int IS_NODE = 1;
    /** A node's id, or that of a relationship's source. */
    public static final int NODE = 2;

    public static final int TARGET = 3;
    /** A relationship's type, or a node's label where the table gives each node just one. */
    public static final int NAME = 4;

    public static final int LABELS = 5;
    public static final int RELATIONSHIP_ID = 6;

    /** From the tables that a user gives. */
    public static ElementTable of(Dataset<Row> nodes, Dataset<Row> relationships, PackConfig config) {
        if (config.scope().graphRelationship() != null) {
            throw new IllegalArgumentException("'graphRelationship' applies to a Neo4j database. In tables, list a node"
                    + " once for each of its graphs, and name the key's column with 'graphProperty'");
        }
        return new Builder(nodes, relationships, config, new ColumnConvention.Named(config.graphProperty())).build();
    }

    /** From the tables that {@link ScopeCypher} gives. */
    static ElementTable ofNeo4j(Dataset<Row> nodes, Dataset<Row> relationships, PackConfig config) {
        return new Builder(nodes, relationships, config, new ColumnConvention.Numbered()).build();
    }

    public static String columnName(int position) {
        return "c" + position;
    }

    private static final class Builder {
        private final InputTable nodes;
        private final InputTable relationships;
        private final PackConfig config;
        private final ColumnConvention convention;
        private final List<Column> ofNodes = new ArrayList<>();
        private final List<Column> ofRelationships = new ArrayList<>();

        Builder(Dataset<Row> nodes, Dataset<Row> relationships, PackConfig config, ColumnConvention convention) {
            this.convention = convention;
            this.nodes = new InputTable("node", nodes);
            this.relationships = new InputTable("relationship", relationships);
            this.config = config;
        }

        ElementTable build() {
            String key = convention.keyColumn();
            IdType keyType = nodes.idType(nodes.require(key));
            IdType idType = nodes.idType(nodes.require("id"));
            add(nodes.reference(keyType, key), relationships.reference(keyType, key));
            add(lit(true), lit(false));
            add(nodes.reference(idType, "id"), relationships.reference(idType, "source", "src"));
            add(nothing(idType.inSpark()), relationships.reference(idType, "target", "dst"));
            Optional<StructField> labels = nodes.find("labels", "label");
            Optional<StructField> type = relationships.find("type");
            addNames(labels, type);
            IdType relationshipIdType =
                    relationships.find("id").map(relationships::idType).orElse(null);
            add(
                    nothing(DataTypes.NullType),
                    relationshipIdType == null
                            ? nothing(DataTypes.NullType)
                            : relationships.reference(relationshipIdType, "id"));
            List<PropertyColumn> nodeProperties = addProperties(nodes, config.nodeProperties());
            List<PropertyColumn> relationshipProperties = addProperties(relationships, config.relationshipProperties());
            return new ElementTable(
                    nodes.rows
                            .select(ofNodes.toArray(Column[]::new))
                            .union(relationships.rows.select(ofRelationships.toArray(Column[]::new))),
                    new TableLayout(config, keyType, idType, relationshipIdType, labels.isPresent(), type.isPresent()),
                    nodeProperties,
                    relationshipProperties);
        }

        private void addNames(Optional<StructField> labels, Optional<StructField> type) {
            Optional<StructField> single =
                    labels.filter(field -> field.dataType().equals(DataTypes.StringType));
            Optional<StructField> several = labels.filter(field -> field.dataType() instanceof ArrayType array
                    && array.elementType().equals(DataTypes.StringType));
            if (labels.isPresent() && single.isEmpty() && several.isEmpty()) {
                throw nodes.wrongType(labels.get(), "strings or arrays of strings");
            }
            if (type.isPresent() && !type.get().dataType().equals(DataTypes.StringType)) {
                throw relationships.wrongType(type.get(), "strings");
            }
            add(
                    single.map(nodes::column).orElse(nothing(DataTypes.StringType)),
                    type.map(relationships::column).orElse(lit(FileGraph.PLAIN_EDGE)));
            add(several.map(nodes::column).orElse(nothing(DataTypes.NullType)), nothing(DataTypes.NullType));
        }

        private List<PropertyColumn> addProperties(InputTable table, List<String> keys) {
            List<PropertyColumn> properties = new ArrayList<>();
            for (String key : keys) {
                String column = convention.propertyColumn(key, properties.size());
                StructField field = table.find(FileColumns.PREFIX + column)
                        .filter(found -> found.metadata().contains(FileColumns.IS_RENAMED))
                        .orElseGet(() -> table.require(column));
                Form form = convention.formOf(table, field);
                properties.add(new PropertyColumn(key, ofNodes.size(), form));
                Column absent = nothing(field.dataType());
                add(table == nodes ? table.column(field) : absent, table == nodes ? absent : table.column(field));
            }
            return properties;
        }

        private void add(Column ofNode, Column ofRelationship) {
            String name = columnName(ofNodes.size());
            ofNodes.add(ofNode.as(name));
            ofRelationships.add(ofRelationship.as(name));
        }

        private static Column nothing(DataType type) {
            return lit(null).cast(type);
        }
    }
}
